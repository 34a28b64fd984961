import { HttpException, type HttpServletRequest } from 'tureen';
import { askedPage, PAGE_SIZE, pagingOf } from '../view/paging.ts';
import type { View } from '../view/render-page.ts';
import { actionOf, FormPageServlet, type Outcome } from './page-servlet.ts';

const GONE = 'That session has ended.';

/** Lists, shows and ends sessions. It knows them by their handles, never by their ids. */
export class SessionsServlet extends FormPageServlet {
  async view(request: HttpServletRequest): Promise<View> {
    const handle = request.getMethod() === 'POST' ? null : request.getParameter('handle');
    return handle === null ? this.#list(request) : this.#inspect(await this.#contextOf(request), handle);
  }

  protected async act(request: HttpServletRequest): Promise<Outcome> {
    actionOf(request, 'invalidate');
    const context = await this.#contextOf(request);
    const handle = request.getPostParameter('handle') ?? '';
    if (!(await this.manager.invalidateSession(context, handle))) throw new HttpException(404, GONE);
    return { tone: 'good', text: `The session ${handle} has been invalidated.`, query: { context } };
  }

  async #list(request: HttpServletRequest): Promise<View> {
    const tabs = [];
    for (const { contextPath, state } of await this.manager.getApplications()) {
      tabs.push({ path: contextPath || '/', state, total: (await this.manager.getSessions(contextPath, 0, 0)).total });
    }
    const context =
      request.getParameter('context') === null
        ? (tabs.toSorted((one, other) => other.total - one.total)[0]?.path ?? '/')
        : await this.#contextOf(request);
    const tab = tabs.find(({ path }) => path === context);
    const paging = pagingOf(askedPage(request), tab?.total ?? 0);
    const { sessions } = await this.manager.getSessions(context, paging.offset, PAGE_SIZE);
    return { template: 'sessions', title: 'Sessions', data: { tabs, context, state: tab?.state, sessions, paging } };
  }

  async #inspect(context: string, handle: string): Promise<View> {
    const session = await this.manager.getSession(context, handle);
    if (!session) throw new HttpException(404, GONE);
    return { template: 'session', title: `Session ${handle}`, data: { context, session } };
  }

  async #contextOf(request: HttpServletRequest): Promise<string> {
    const path = request.getParameter('context') ?? '/';
    const applications = await this.manager.getApplications();
    if (applications.some(({ contextPath }) => (contextPath || '/') === path)) return path;
    throw new HttpException(404, `There is no application at "${path}".`);
  }
}
