import type { HttpServletRequest, HttpServletResponse } from 'tureen';

/** Forwards to a page in `WEB-INF/views`, which gets the entries of `model` as variables. */
export async function show(
  request: HttpServletRequest,
  response: HttpServletResponse,
  view: string,
  model: Record<string, unknown> = {},
): Promise<void> {
  for (const [name, value] of Object.entries(model)) request.setAttribute(name, value);
  await request.getRequestDispatcher(`/WEB-INF/views/${view}.jsp`)?.forward(request, response);
}

/** Sends the browser on to a path of this application, so that reloading the page does not post a form again. */
export function redirect(request: HttpServletRequest, response: HttpServletResponse, path: string): void {
  response.sendRedirect(request.getContextPath() + path, 303);
}
