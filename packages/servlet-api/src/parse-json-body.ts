import { HttpException } from './exceptions.ts';

/** Throws 400 if a request's body is not JSON. */
export function parseJsonBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new HttpException(400, `The request body is not JSON: ${(error as Error).message}`, error);
  }
}
