import type { ContextDefinition } from '../descriptor/definitions.ts';
export function findSecurityFaults(_context: ContextDefinition): string[] {
  return [];
}
