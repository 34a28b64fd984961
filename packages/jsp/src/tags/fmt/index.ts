import type { AttributeInfo, StandardTags } from '../tag-library.ts';
import { FormatDateTag, ParseDateTag } from './date-tags.ts';
import { MessageTag, ParamTag } from './message-tags.ts';
import { FormatNumberTag, ParseNumberTag } from './number-tags.ts';
import {
  BundleTag,
  RequestEncodingTag,
  SetBundleTag,
  SetLocaleTag,
  SetTimeZoneTag,
  TimeZoneTag,
} from './setting-tags.ts';

export { Config, type ConfigScope } from './config.ts';

const OPTIONAL: AttributeInfo = {};
const REQUIRED: AttributeInfo = { isRequired: true };
const LITERAL: AttributeInfo = { isLiteral: true, type: 'java.lang.String' };
const PAGE_TEXT: AttributeInfo = { keepsPageText: true };

const RESULT = { var: LITERAL, scope: LITERAL };
const NUMBER = { ...RESULT, value: OPTIONAL, type: OPTIONAL, pattern: PAGE_TEXT };
const DATE = { ...NUMBER, dateStyle: OPTIONAL, timeStyle: OPTIONAL, timeZone: OPTIONAL };

/** The tags of `jakarta.tags.fmt`. */
export const FMT_TAGS: StandardTags = {
  requestEncoding: { handler: RequestEncodingTag, body: 'empty', attributes: { value: OPTIONAL } },
  setLocale: {
    handler: SetLocaleTag,
    body: 'empty',
    attributes: { value: REQUIRED, variant: OPTIONAL, scope: LITERAL },
  },
  timeZone: { handler: TimeZoneTag, body: 'JSP', attributes: { value: REQUIRED } },
  setTimeZone: { handler: SetTimeZoneTag, body: 'empty', attributes: { ...RESULT, value: REQUIRED } },
  bundle: { handler: BundleTag, body: 'JSP', attributes: { basename: REQUIRED, prefix: OPTIONAL } },
  setBundle: { handler: SetBundleTag, body: 'empty', attributes: { ...RESULT, basename: REQUIRED } },
  message: {
    handler: MessageTag,
    bodyAttribute: 'key',
    body: 'JSP',
    attributes: { ...RESULT, key: OPTIONAL, bundle: OPTIONAL },
  },
  param: { handler: ParamTag, bodyAttribute: 'value', body: 'JSP', attributes: { value: PAGE_TEXT } },
  formatNumber: {
    handler: FormatNumberTag,
    bodyAttribute: 'value',
    body: 'JSP',
    attributes: {
      ...NUMBER,
      currencyCode: OPTIONAL,
      currencySymbol: PAGE_TEXT,
      groupingUsed: OPTIONAL,
      maxIntegerDigits: OPTIONAL,
      minIntegerDigits: OPTIONAL,
      maxFractionDigits: OPTIONAL,
      minFractionDigits: OPTIONAL,
    },
  },
  parseNumber: {
    handler: ParseNumberTag,
    bodyAttribute: 'value',
    body: 'JSP',
    attributes: { ...NUMBER, parseLocale: OPTIONAL, integerOnly: OPTIONAL },
  },
  formatDate: { handler: FormatDateTag, body: 'empty', attributes: { ...DATE, value: REQUIRED } },
  parseDate: {
    handler: ParseDateTag,
    bodyAttribute: 'value',
    body: 'JSP',
    attributes: { ...DATE, parseLocale: OPTIONAL },
  },
};
