import { registerLoader } from '../loader/import-module.ts';

registerLoader();
