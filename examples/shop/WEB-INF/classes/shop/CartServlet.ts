import { HttpException, HttpServlet, type HttpServletRequest, type HttpServletResponse, WebServlet } from 'tureen';
import { Cart } from './Cart.ts';
import { Store } from './Store.ts';
import { redirect, show } from './views.ts';

@WebServlet('/cart')
export class CartServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return show(request, response, 'cart');
  }

  override async doPost(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const soup = Store.of(request).getSoup(Number(request.getParameter('soup')));
    if (!soup) throw new HttpException(404);
    const change = request.getParameter('change');
    const session = await request.getSession();
    // Unlike getAttribute and setAttribute, this loses no portion when two requests come at once.
    await session.updateAttribute<Cart>('cart', (cart) => (cart ?? new Cart()).add(soup, change === 'less' ? -1 : 1));
    redirect(request, response, change === null ? `/#soup-${soup.id}` : '/cart');
  }
}
