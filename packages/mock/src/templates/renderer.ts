import type { Output } from './output.ts';
import type { RequestModel } from './request-model.ts';

/** A compiled template. It writes its text for one request. */
export type Renderer = (request: RequestModel, output: Output, log: (message: string) => void) => void;
