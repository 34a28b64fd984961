import { DeploymentError, HttpException, type HttpServletRequest } from 'tureen';
import type { View } from '../view/render-page.ts';
import { actionOf, FormPageServlet, type Outcome } from './page-servlet.ts';

/** Lists, stops and starts applications, and explains where a URL goes. */
export class ApplicationsServlet extends FormPageServlet {
  async view(request: HttpServletRequest): Promise<View> {
    const url = request.getParameter('url')?.trim() ?? '';
    const explanation = url === '' ? null : await this.manager.explain(url);
    const data = { url, explanation, applications: await this.listApplications() };
    return { template: 'applications', title: 'Applications', data };
  }

  protected async act(request: HttpServletRequest): Promise<Outcome> {
    const action = actionOf(request, 'start', 'stop');
    const { path, isSelf } = await this.findApplication(request);
    if (isSelf) throw new HttpException(409, 'The back-office cannot stop or start itself.');
    try {
      await (action === 'stop' ? this.manager.stopApplication(path) : this.manager.startApplication(path));
    } catch (error) {
      if (!(error instanceof DeploymentError)) throw error;
      this.log(`${path} did not start`, error);
      throw new HttpException(500, error.message);
    }
    const text = action === 'stop' ? `${path} has stopped, and answers 503.` : `${path} is running.`;
    this.log(`${text} (asked from ${request.getRemoteAddr()})`);
    return { tone: 'good', text };
  }
}
