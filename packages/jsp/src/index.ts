export { JspServlet } from './servlet/jsp-servlet.ts';
export { Config, type ConfigScope } from './tags/fmt/index.ts';
export * from './tags/index.ts';
