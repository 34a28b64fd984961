import { HttpException } from '@tureen/servlet-api';

/** About what Zod, Valibot and ArkType allocate for one issue, in bytes. */
const ISSUE = 1024;

/**
 * Throws 413 if a schema's issues for a JSON text could outgrow `limit` bytes. Schemas collect all issues before they
 * return, and two bytes of JSON can cause one.
 */
export function checkValidationCost(value: unknown, limit: number): void {
  const maxValues = Math.floor(limit / ISSUE);
  const pending = [value];
  let values = 0;
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== 'object' || next === null) continue;
    const children: unknown[] = Array.isArray(next) ? next : Object.values(next);
    // An object has an issue for each property that it lacks, so a small one counts as if it had eight.
    values += Array.isArray(next) ? children.length : Math.max(children.length, 8);
    if (values > maxValues) throw new HttpException(413, `The JSON has more than ${maxValues} values to validate`);
    for (const child of children) if (typeof child === 'object') pending.push(child);
  }
}
