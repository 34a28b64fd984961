import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type { Part, UploadedFile } from '@tureen/servlet-api';
import type { ServletDefinition } from '../descriptor/definitions.ts';
export class MultipartBody {
  constructor(readonly owner: RequestCycle) {}
  /** Called after the last filter, in each dispatch whose servlet takes uploads. */
  async readFor(_servlet: ServletDefinition): Promise<void> {}
  getParts(): Promise<Part[]> {
    throw new Error('not built');
  }
  getUploadedFiles(): Promise<UploadedFile[]> {
    throw new Error('not built');
  }
}
