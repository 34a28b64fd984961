import type { JspTag } from './tag-support.ts';

export interface AttributeInfo {
  /** The default is false. */
  readonly isRequired?: boolean;
  /** Whether the value must be plain text, as with `rtexprvalue` false. The default is false. */
  readonly isLiteral?: boolean;
  /** The Java type that the value is coerced to, such as `int` or `java.lang.String`. Without one it stays as it is. */
  readonly type?: string;
  readonly isFragment?: boolean;
  /** Whether the literal text of the value is passed as `markup(text)`, as in `currencySymbol="&euro;"`. */
  readonly keepsPageText?: boolean;
}

/** A variable that a tag gives to the page. */
export interface VariableInfo {
  /** The variable's name, or with `isNamedByAttribute` the attribute that holds the name. */
  readonly name: string;
  readonly isNamedByAttribute: boolean;
  readonly scope: 'NESTED' | 'AT_BEGIN' | 'AT_END';
}

/** What a page must know to check the use of a tag. */
export interface TagSignature {
  readonly body: 'empty' | 'JSP' | 'scriptless' | 'tagdependent';
  readonly attributes: Readonly<Record<string, AttributeInfo>>;
  /** The attribute that the body can stand for, so that one of the two must be there. */
  readonly bodyAttribute?: string;
  readonly hasDynamicAttributes?: boolean;
  readonly variables?: readonly VariableInfo[];
}

/**
 * A tag of a standard library that has a handler: a `TagSupport` or a `BodyTagSupport`, whose methods never wait.
 * Unlike an application's handler, it gets `Markup` as it is in an attribute that has no `type`.
 */
export interface StandardTag extends TagSignature {
  readonly handler: new () => JspTag;
}

/** The tags of a standard library, by name. */
export type StandardTags = Readonly<Record<string, StandardTag>>;
