import { DeploymentError, HttpException, type HttpServletRequest } from 'tureen';
import type { View } from '../view/render-page.ts';
import { actionOf, FormPageServlet, type Outcome } from './page-servlet.ts';

/** Lists, stops and starts applications, and explains where a URL goes. */
export class ApplicationsServlet extends FormPageServlet {
  readonly #ownPath: string;

  constructor(ownPath: string) {
    super();
    this.#ownPath = ownPath;
  }

  async view(request: HttpServletRequest): Promise<View> {
    const url = request.getParameter('url')?.trim() ?? '';
    const data = {
      url,
      explanation: url === '' ? null : await this.manager.explain(url),
      applications: await this.manager.getApplications(),
      ownPath: this.#ownPath,
    };
    return { template: 'applications', title: 'Applications', data };
  }

  protected async act(request: HttpServletRequest): Promise<Outcome> {
    const action = actionOf(request, 'start', 'stop');
    const path = request.getPostParameter('context') ?? '';
    const found = (await this.manager.getApplications()).find(({ contextPath }) => (contextPath || '/') === path);
    if (!found) throw new HttpException(404, `There is no application at "${path}".`);
    if (found.contextPath === this.#ownPath)
      throw new HttpException(409, 'The back-office cannot stop or start itself.');
    try {
      await (action === 'stop' ? this.manager.stopApplication(path) : this.manager.startApplication(path));
    } catch (error) {
      throw error instanceof DeploymentError ? new HttpException(500, error.message, error) : error;
    }
    const text = action === 'stop' ? `${path} has stopped, and answers 503.` : `${path} is running.`;
    this.log(`${text} (asked from ${request.getRemoteAddr()})`);
    return { tone: 'good', text };
  }
}
