import { WebSocketServlet, type WebSocketSession } from 'tureen';

export class ChatServlet extends WebSocketServlet {
  override onMessage(sender: WebSocketSession, message: string | Buffer): void {
    const name = sender.httpSession?.getAttribute<string>('user') ?? 'Guest';
    for (const session of this.getOpenSessions()) void session.send(`${name}: ${message.toString()}`);
  }
}
