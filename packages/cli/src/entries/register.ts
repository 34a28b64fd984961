import { registerLoader } from '../loader/import-module.ts';

await registerLoader();
