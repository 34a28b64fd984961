import type { Attributes } from 'tureen';
import { Markup, toJavaScript } from '../el/index.ts';
import { SessionScope } from './session-scope.ts';

// The application's code shares the request, session and application scopes, and must find plain strings and numbers
// there. So a value in one of EL's boxes is stored plain, and its box goes in a second attribute.

const BOX_PREFIX = 'tureen.jsp.box.';

/** An attribute as EL sees it, or `null`. */
export function readShared(scope: Attributes, name: string): unknown {
  const value = scope.getAttribute(name);
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  const stored = scope.getAttribute<Markup>(BOX_PREFIX + name);
  if (stored === null) return value;
  const box = scope instanceof SessionScope ? new Markup(stored.text, stored.html) : stored;
  return toJavaScript(box) === value ? box : value;
}

export function writeShared(scope: Attributes, name: string, value: unknown): void {
  const plain = toJavaScript(value);
  scope.setAttribute(name, plain);
  let box = typeof value === 'object' && typeof plain !== 'object' ? value : null;
  // Session storage takes only plain objects.
  if (scope instanceof SessionScope) box = box instanceof Markup ? { text: box.text, html: box.html } : null;
  if (box !== null || scope.getAttribute(BOX_PREFIX + name) !== null) scope.setAttribute(BOX_PREFIX + name, box);
}

export function sharedNames(scope: Attributes): string[] {
  return scope.getAttributeNames().filter((name) => !name.startsWith(BOX_PREFIX));
}
