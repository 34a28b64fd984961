import type { HttpServletResponse, SendFileOptions } from '@tureen/servlet-api';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
export function sendFile(
  _cycle: RequestCycle,
  _response: HttpServletResponse,
  _path: string,
  _options: SendFileOptions,
): Promise<void> {
  throw new Error('not built');
}
