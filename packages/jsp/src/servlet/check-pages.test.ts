import { withIdleContext } from '@tureen/container/internal';
import { loadWebXml, ServerConfig } from 'tureen';
import { JspServlet } from 'tureen/jsp';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../test/support/temp-folder.ts';
import { tag, webApp } from '../../../../test/support/web-xml.ts';
import { checkPages } from './check-pages.ts';

test('each page, tag file and tag library is compiled, and each error is reported once', async () => {
  const jspFile = (name) => tag('servlet', { 'servlet-name': name, 'jsp-file': `/${name}` });
  const root = tempFolder({
    'WEB-INF/web.xml': webApp(jspFile('lost.jsp'), jspFile('a.jsp'), jspFile('b.page')),
    'WEB-INF/broken.tld': '<taglib>\n<tag>',
    'WEB-INF/tags/sub/unused.tag': '\n\n${1 +}',
    'WEB-INF/unused.jspf': '${',
    'a.jsp': '${1 +}',
    'b.page': '\n${1 +}',
    'good.jsp': '${1}',
  });
  const [context] = (await loadWebXml(root, { jspServlet: JspServlet })).contexts;
  const servlets = context.servlets.filter(({ servlet }) => servlet === JspServlet);
  const errors = await withIdleContext(context, ServerConfig.fromProperties({}), (idle) => checkPages(idle, servlets));
  expect(errors.map((message) => message.replace(root, '').replace(/: .*/s, '')).sort()).toEqual([
    '/WEB-INF/broken.tld:2',
    '/WEB-INF/tags/sub/unused.tag:3',
    '/WEB-INF/web.xml:2',
    '/a.jsp:1',
    '/b.page:2',
  ]);
});
