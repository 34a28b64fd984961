export { JspException, JspTagException, SkipPageException } from '../runtime/exceptions.ts';
export type { JspFragment } from '../runtime/fragment.ts';
export type { BodyContent, JspWriter, TextWriter } from '../runtime/jsp-writer.ts';
export { type ErrorData, type JspContext, PageContext } from '../runtime/page-context.ts';
export { StringWriter } from '../runtime/string-writer.ts';
export { type DynamicAttributes, SimpleTagSupport } from './simple-tag-support.ts';
export { BodyTagSupport, type JspTag, TagSupport } from './tag-support.ts';
