/**
 * Jakarta Expression Language 5.
 *
 * To compile: `parseExpression(text, offset)` reads one `${…}`, and `generate(expression, scope)` gives JavaScript
 * source for it. That source needs `elRuntime` in a variable named `el`, and never awaits.
 *
 * At run time a value is a JavaScript value or one of two boxes: `Markup` (a string that holds HTML of the page's own)
 * and `WholeDouble` (2.0 as opposed to 2). Pass a value through `toJavaScript` before the application's code or a
 * session gets it, and use the coercions below instead of `String(value)` and its kin.
 */
export { derive, replaceValue, trimValue } from './built-ins/markup-operations.ts';
export { isStaticClass } from './built-ins/statics.ts';
export { cannotConvert, toBoolean, toInteger, toJavaScript, toNumber, toNumeric } from './coerce.ts';
export { iterate, MapEntry, MapView, unbox } from './collections.ts';
export { ELException, ELSyntaxError } from './errors.ts';
export { generate, generateCondition, generateOutput, type Scope } from './generate.ts';
export { callFunction } from './lambda.ts';
export { escapeXml, Markup, markup } from './markup.ts';
export { parseExpression } from './parser.ts';
export { concat, join, toHtml, toText } from './print.ts';
export { getProperty, setProperty } from './properties.ts';
export { elRuntime } from './runtime.ts';
export type { Expression } from './syntax.ts';
