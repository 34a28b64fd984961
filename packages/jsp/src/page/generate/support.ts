import { ELException, setProperty, toText } from '../../el/index.ts';
import { forward, include } from '../../runtime/dispatch.ts';
import { JspException, SkipPageException } from '../../runtime/exceptions.ts';
import { Fragment } from '../../runtime/fragment.ts';
import { IMPLICIT_OBJECTS } from '../../runtime/implicit-objects.ts';
import { isThenable } from '../../runtime/steps.ts';
import {
  copyParameter,
  copyParameters,
  createBean,
  getBeanProperty,
  setBeanProperty,
} from '../../tags/actions/beans.ts';
import { itemsOf, Loop, LoopStatus, tokensOf } from '../../tags/core/loop.ts';
import { writeOut } from '../../tags/core/out.ts';
import { buildUrl, encodeMarkupInUrl, importUrl, queryOf, redirect, toReader } from '../../tags/core/urls.ts';
import { runSimpleTag, setHandlerProperty, toHandlerValue, toTagCode } from '../../tags/handlers.ts';
import { TagFileCall } from '../../tags/tag-file.ts';

/** What generated code knows as `$`. */
// prettier-ignore
export const SUPPORT = Object.freeze({
  implicit: IMPLICIT_OBJECTS, isThenable, include, forward, Fragment, SkipPageException, TagFileCall,
  createBean, getBeanProperty, setBeanProperty, copyParameter, copyParameters,
  Loop, LoopStatus, itemsOf, tokensOf, writeOut, buildUrl, encodeMarkupInUrl, importUrl, queryOf, redirect, toReader,
  runSimpleTag, setHandlerProperty, toHandlerValue, toTagCode,
  notFound, setTarget, toElementName, toScriptText,
});

function notFound(name: string): never {
  throw new ELException(`${name} is in no scope, and the page has errorOnELNotFound`);
}

/** What `c:set` does with a target. */
function setTarget(target: unknown, property: unknown, value: unknown): void {
  if (target instanceof Map && value === null) target.delete(toText(property));
  else setProperty(target, toText(property), value);
}

function toElementName(value: unknown): string {
  const name = toText(value);
  if (/^[\p{L}_][\p{L}\p{N}_:.-]*$/u.test(name)) return name;
  throw new JspException(`jsp:element cannot write an element named ${JSON.stringify(name.slice(0, 60))}`);
}

/** The text of a `<%= %>`, which is TypeScript's. */
function toScriptText(value: unknown): string {
  if (!isThenable(value)) return String(value);
  value.then(null, () => undefined);
  throw new JspException('The value of <%= %> is a promise. Put "await" before it');
}
