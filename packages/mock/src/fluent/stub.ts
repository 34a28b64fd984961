import type { Engine } from '../engine.ts';
import { Expectation } from '../expectations/expectation.ts';
import type { MockRequest } from '../journal/mock-request.ts';
import { type Times, verifyCount } from '../journal/verification.ts';
import { Field } from '../wire/field.ts';
import { codeSource, controlSource } from '../wire/source.ts';

/** A handle to an active expectation. */
export interface Stub {
  /** The expectation's id. */
  readonly id: string;
  /** Returns the requests in the journal that this expectation answered, oldest first. */
  requests(): MockRequest[];
  /** Throws a `VerificationError` unless this expectation answered `times` requests. The default is exactly one. */
  verify(times?: Times): void;
  /** Removes the expectation. */
  remove(): void;
}

export function addStub(engine: Engine, expectation: Expectation): Stub {
  const { id, matcher } = expectation;
  engine.add([expectation]);
  engine.saveSoon();
  return {
    id,
    requests: () => engine.journal.entries().flatMap((entry) => (entry.expectation?.id === id ? entry.request : [])),
    verify: (times) => verifyCount(engine.journal, { matcher, answeredBy: id }, new Field(times, ['times'])),
    remove() {
      engine.store.remove(id);
      engine.saveSoon();
    },
  };
}

/** As `snapshot`, for a definition that may use files and scripts. */
export function fieldFromCode({ settings, log }: Engine, definition: unknown): Field {
  return snapshot(definition).from(codeSource(settings, log.warn));
}

export function expectationFromCode(engine: Engine, definition: unknown): Expectation {
  const expectation = new Expectation(fieldFromCode(engine, definition));
  if (engine.settings.persist === undefined) return expectation;
  try {
    new Expectation(snapshot(definition).from(controlSource(engine.settings, () => undefined)));
  } catch {
    // The persisted file has only the rights of the control API, so it could not be loaded with this expectation.
    expectation.isCode = true;
  }
  return expectation;
}

/** Makes a deep copy of a caller's value, so that later changes to the original have no effect. */
export function snapshot(value: unknown): Field {
  const refuseRegExp = (key: string, item: unknown): unknown =>
    item instanceof RegExp ? new Field(item, [key]).fail('is a RegExp: give its source as a string') : item;
  return new Field(JSON.parse(JSON.stringify(value ?? null, refuseRegExp)));
}
