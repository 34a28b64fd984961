export type MultipartConfig = object;
export function findMultipartFaults(_config: MultipartConfig): string[] {
  return [];
}
