import { checked } from './access.ts';
import { add, divide, multiply, negate, remainder, subtract } from './arithmetic.ts';
import { staticClass } from './built-ins/statics.ts';
import { toBoolean, toInteger, toJavaScript, toNumber } from './coerce.ts';
import { equals, greater, greaterOrEqual, isEmpty, less, lessOrEqual } from './comparison.ts';
import { callFunction, callLambda, lambda } from './lambda.ts';
import { newMap, newSet } from './maps.ts';
import { escapeXml, markup } from './markup.ts';
import { callMethod } from './methods.ts';
import { concat, toHtml, toText } from './print.ts';
import { getProperty, PropertySite, setProperty } from './properties.ts';
import { double } from './whole-double.ts';

/** What generated code knows as `el`. */
// prettier-ignore
export const elRuntime = Object.freeze({
  add, subtract, multiply, divide, remainder, negate, double,
  equals, less, greater, lessOrEqual, greaterOrEqual, isEmpty,
  toBoolean, toInteger, toNumber, toJavaScript, toText, toHtml, escapeXml, markup, concat,
  checked, getProperty, setProperty, staticClass, newMap, newSet,
  callMethod, callFunction, callLambda, lambda,
  propertySite: (name: string): PropertySite => new PropertySite(name),
});
