import { randomUUID } from 'node:crypto';
import type { Action } from '../actions/action.ts';
import { ACTION_NAMES, readAction } from '../actions/read-action.ts';
import { RequestMatcher } from '../matching/request-matcher.ts';
import { readOpenApiExpectations } from '../openapi/openapi-expectations.ts';
import type { Field } from '../wire/field.ts';
import type { ExpectationDefinition } from '../wire/types.ts';

/** A compiled expectation, with its remaining uses and its expiry time. */
export class Expectation {
  readonly id: string;
  readonly priority: number;
  readonly matcher: RequestMatcher;
  readonly action: Action;
  /** Whether the expectation is left out of the persisted file: its action is code, or only code may add it. */
  isCode: boolean;
  readonly expiresAt: number;
  remaining: number;
  /** Among expectations of equal priority, the lowest `order` takes precedence. The store sets this field. */
  order = 0;
  /** Whether the expectation belongs to the expectations file, and is therefore replaced when the file is reloaded. */
  isFromFile = false;
  readonly #definition: ExpectationDefinition;

  constructor(field: Field, action?: Action) {
    if (field.isAbsent) field.mustBe('an object');
    field.only('id', 'priority', 'httpRequest', ...ACTION_NAMES, 'times', 'timeToLive');
    this.#definition = field.value as ExpectationDefinition;
    this.id = field.get('id').optionalText() ?? randomUUID();
    this.priority = field.get('priority').integer(-(2 ** 31), 2 ** 31 - 1) ?? 0;
    this.matcher = new RequestMatcher(field.get('httpRequest'));
    this.action = action ?? readAction(field);
    this.isCode = action !== undefined;

    const times = field.get('times').only('remainingTimes', 'unlimited');
    const remaining = times.get('remainingTimes');
    this.remaining = isLimited(times, remaining) ? (remaining.integer(0) ?? remaining.mustBe('a number')) : Infinity;
    const timeToLive = field.get('timeToLive').only('timeUnit', 'timeToLive', 'unlimited', 'endDate');
    this.expiresAt = isLimited(timeToLive, timeToLive.get('timeToLive'))
      ? (timeToLive.get('endDate').integer(0) ?? Date.now() + timeToLive.duration('timeToLive'))
      : Infinity;
  }

  get isActive(): boolean {
    return this.remaining > 0 && (this.expiresAt === Infinity || Date.now() < this.expiresAt);
  }

  takesPrecedenceOver(other: Expectation): boolean {
    return this.priority === other.priority ? this.order < other.order : this.priority > other.priority;
  }

  toJSON(): ExpectationDefinition & { readonly id: string } {
    const { id, priority, remaining } = this;
    const times = remaining === Infinity ? { unlimited: true } : { remainingTimes: remaining, unlimited: false };
    return { ...this.#definition, id, priority, times, timeToLive: this.#definition.timeToLive ?? { unlimited: true } };
  }

  toString(): string {
    return `${String(this.matcher)} (${this.id})`;
  }
}

function isLimited(limit: Field, amount: Field): boolean {
  return !(limit.get('unlimited').flag() ?? amount.isAbsent);
}

/** Reads an expectation, or an OpenAPI description that stands for one expectation for each of its operations. */
export function readItem(item: Field): Expectation[] {
  if (item.get('specUrlOrPayload').isAbsent) return [new Expectation(item)];
  return readOpenApiExpectations(item).map(({ definition, action }) =>
    Object.assign(new Expectation(definition, action), { isCode: false }),
  );
}

/**
 * Reads one expectation or an array of expectations. Throws if any expectation is invalid.
 * In a file, as in MockServer, the first of the expectations with one id counts.
 */
export function readExpectations(document: Field): Expectation[] {
  if (document.isAbsent) document.mustBe('an expectation or an array of them');
  const ids = new Set<string>();
  return document.items().flatMap((item) => {
    const expectations = readItem(item);
    if (expectations.every(({ id }) => ids.size < ids.add(id).size)) return expectations;
    const problem = 'is also the id of an earlier expectation in this list';
    if (!document.source.isTrusted) item.get('id').fail(problem);
    item.get('id').warn(`${problem}, so this expectation is left out`);
    return [];
  });
}
