export type { MultipartConfig } from './multipart-config.ts';
