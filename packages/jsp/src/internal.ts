// What the `tureen` command needs beyond the public API.
export { checkPages } from './servlet/check-pages.ts';
export { JspServlet } from './servlet/jsp-servlet.ts';
export { keepSnapshotsIn } from './servlet/snapshot.ts';
