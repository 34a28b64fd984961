import type { Filter, FilterChain, HttpServletRequest, HttpServletResponse } from 'tureen';

export class RequireLogin implements Filter {
  async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    const session = await request.getSession(false);
    if (session?.getAttribute('user')) await chain.doFilter(request, response);
    else response.sendRedirect(`${request.getContextPath()}/login`);
  }
}
