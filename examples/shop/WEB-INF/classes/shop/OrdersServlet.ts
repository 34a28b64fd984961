import { HttpServlet, type HttpServletRequest, type HttpServletResponse, ServletSecurity, WebServlet } from 'tureen';
import type { Cart } from './Cart.ts';
import { Store } from './Store.ts';
import { redirect, show } from './views.ts';

/** A visitor who orders without having logged in gets the login page, and the order is placed after it. */
@WebServlet('/orders')
@ServletSecurity({ roles: ['customer'] })
export class OrdersServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return show(request, response, 'orders', { orders: Store.of(request).getOrders(request.getRemoteUser() ?? '') });
  }

  override async doPost(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const session = await request.getSession();
    const cart = session.getAttribute<Cart>('cart');
    if (!cart?.getCount()) {
      redirect(request, response, '/cart');
      return;
    }
    Store.of(request).addOrder(request.getRemoteUser() ?? '', cart);
    session.removeAttribute('cart');
    redirect(request, response, '/orders?placed=true');
  }
}
