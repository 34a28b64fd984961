import { EventStream, HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tureen';

export class ClockServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
    const events = EventStream.open(request, response);
    let id = Number(events.lastEventId) || 0;
    const tick = (): void => void events.send({ id: ++id, data: new Date().toISOString() });
    const timer = setInterval(tick, 1000);
    events.signal.addEventListener('abort', () => clearInterval(timer));
    tick();
  }
}
