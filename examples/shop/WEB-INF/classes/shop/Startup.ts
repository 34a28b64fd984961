import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type ServletContextEvent, WebListener } from 'tureen';
import { Store } from './Store.ts';

/** Keeps the database open while the application runs. */
@WebListener
export class Startup {
  contextInitialized(event: ServletContextEvent): void {
    const context = event.getServletContext();
    const file = resolve(context.getRealPath('/') ?? '', context.getInitParameter('database') ?? '');
    mkdirSync(dirname(file), { recursive: true });
    context.setAttribute('store', new Store(file));
  }

  contextDestroyed(event: ServletContextEvent): void {
    event.getServletContext().getAttribute<Store>('store')?.close();
  }
}
