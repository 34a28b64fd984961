import { toText } from '../../el/index.ts';
import { JspTagException } from '../../runtime/exceptions.ts';
import { PageContext } from '../../runtime/page-context.ts';
import { bodyValueOf, writeValue } from '../../runtime/page-state.ts';
import { BodyTagSupport } from '../tag-support.ts';

const SCOPES = new Map<string, number>([
  ['page', PageContext.PAGE_SCOPE],
  ['request', PageContext.REQUEST_SCOPE],
  ['session', PageContext.SESSION_SCOPE],
  ['application', PageContext.APPLICATION_SCOPE],
]);

/** The base of the `fmt` tags that write a result or store it in `var`. An attribute that is left out is `undefined`. */
export abstract class ResultTag extends BodyTagSupport {
  var: string | undefined;
  scope: string | undefined;

  /** Does the tag's work, after its body has run. */
  protected abstract run(): void;

  override doEndTag(): number {
    this.run();
    return BodyTagSupport.EVAL_PAGE;
  }

  protected get scopeNumber(): number {
    return SCOPES.get(oneOf('scope', this.scope, [...SCOPES.keys()], 'page')) as number;
  }

  /** An attribute's value, or the trimmed body if the attribute is left out. */
  protected orBody(attribute: unknown): unknown {
    if (attribute !== undefined) return attribute;
    return this.bodyContent && bodyValueOf(this.bodyContent);
  }

  /** Writes the result, or stores it. A result of `null` removes the variable. */
  protected deliver(result: unknown): void {
    if (this.var === undefined) writeValue(this.pageContext, result);
    else this.pageContext.setAttribute(this.var, result, this.scopeNumber);
  }
}

/** Checks an attribute that names one of a few choices, in any case. */
export function oneOf<T extends string>(attribute: string, value: unknown, choices: readonly T[], fallback: T): T {
  const text = toText(value);
  const choice = text === '' ? fallback : choices.find((each) => each === text.toLowerCase());
  if (choice !== undefined) return choice;
  throw new JspTagException(`${attribute} must be one of ${choices.join(', ')}, not ${shown(text)}`);
}

/** Quotes a value, which may be a client's, for a message. */
export function shown(value: unknown): string {
  return JSON.stringify(toText(value).slice(0, 100));
}
