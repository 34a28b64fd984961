import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';
import type { HttpServletResponse } from 'tureen';

// `<%= it.value %>` escapes. Only `<%~ it.value %>` writes HTML as it is.
const eta = new Eta({ views: fileURLToPath(new URL('../views', import.meta.url)), cache: true });

export function render(response: HttpServletResponse, view: string, model: object = {}): void {
  response.setContentType('text/html');
  response.getWriter().print(eta.render(view, model));
}
