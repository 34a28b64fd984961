import type { Field } from '../wire/field.ts';
import type { Pairs } from '../wire/name-values.ts';

/** A change to headers, parameters or cookies. */
export type PairEdit = (pairs: Pairs) => Pairs;

const namesOf = (pairs: Pairs): Set<string> => new Set(pairs.map(([name]) => name.toLowerCase()));

export function without(pairs: Pairs, names: ReadonlySet<string>): Pairs {
  return pairs.filter(([name]) => !names.has(name.toLowerCase()));
}

/** Replaces all values of each name in `given`, or adds them. Names are compared in any case. */
export function withPairs(pairs: Pairs, given: Pairs): Pairs {
  return [...without(pairs, namesOf(given)), ...given];
}

/**
 * Reads an override and a modifier as one change, or as `null` if there is neither. The override applies first, and
 * then the modifier's `replace` (of names that are there), `add` and `remove`.
 */
export function readEdit(
  override: Field,
  modifier: Field,
  read: (field: Field) => Pairs,
  isSingleValued = false,
): PairEdit | null {
  const given = read(override);
  if (given.length === 0 && modifier.isAbsent) return null;
  modifier.only('add', 'replace', 'remove');
  const [added, replaced] = [read(modifier.get('add')), read(modifier.get('replace'))];
  const removed = new Set(
    modifier
      .get('remove')
      .items()
      .map((name) => name.text().toLowerCase()),
  );
  return (original) => {
    const overridden = withPairs(original, given);
    const present = namesOf(overridden);
    const pairs = withPairs(
      overridden,
      replaced.filter(([name]) => present.has(name.toLowerCase())),
    );
    return without(isSingleValued ? withPairs(pairs, added) : [...pairs, ...added], removed);
  };
}

/** Applies a change of cookies to the `Cookie` header of a request, or to the `Set-Cookie` headers of a response. */
export function editCookies(headers: Pairs, header: 'Cookie' | 'Set-Cookie', edit: PairEdit | null): Pairs {
  if (!edit) return headers;
  const texts = headers.flatMap(([name, value]) => (name.toLowerCase() === header.toLowerCase() ? value : []));
  const cookies = (header === 'Cookie' ? texts.flatMap((text) => text.split(';')) : texts).flatMap((cookie) => {
    const at = cookie.indexOf('=');
    return at < 0 ? [] : [[cookie.slice(0, at).trim(), cookie.slice(at + 1)] as const];
  });
  const edited = edit(cookies).map((cookie) => cookie.join('='));
  const values = header === 'Cookie' && edited.length > 0 ? [edited.join('; ')] : edited;
  return [...without(headers, new Set([header.toLowerCase()])), ...values.map((value) => [header, value] as const)];
}
