import type { View } from '../view/render-page.ts';
import { PageServlet } from './page-servlet.ts';

/** Totals, charts and the figures of each servlet. */
export class ServerStatsServlet extends PageServlet {
  async view(): Promise<View> {
    const data = { statistics: await this.manager.getStatistics() };
    return { template: 'serverStats', title: 'Statistics', data, scripts: ['uplot.js', 'charts.js'] };
  }
}
