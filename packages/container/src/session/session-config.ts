export type SessionConfig = object;
export function findSessionFaults(_config: SessionConfig): string[] {
  return [];
}
