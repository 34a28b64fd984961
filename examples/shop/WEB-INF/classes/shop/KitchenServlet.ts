import {
  HttpServlet,
  type HttpServletRequest,
  type HttpServletResponse,
  MultipartConfig,
  ServletSecurity,
  WebServlet,
} from 'tureen';
import { type Photo, Store } from './Store.ts';
import { redirect, show } from './views.ts';

/** How the files of each type begin. The type that the browser names is only the client's word. */
const SIGNATURES = { 'image/png': /^\x89PNG/, 'image/jpeg': /^\xff\xd8\xff/, 'image/webp': /^RIFF.{4}WEBP/s };

/** Lets a cook add a soup, with a photo. */
@WebServlet('/kitchen')
@ServletSecurity({ roles: ['cook'] })
@MultipartConfig({ maxFileSize: 5e6 })
export class KitchenServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return show(request, response, 'kitchen');
  }

  override async doPost(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const field = (name: string): string => request.getParameter(name)?.trim() ?? '';
    const soup = {
      name: field('name'),
      en: field('en'),
      de: field('de'),
      cents: Math.round(Number(field('price')) * 100),
    };
    const photo = await readPhoto(request);
    const isComplete = soup.name && soup.en && soup.de && soup.cents > 0 && soup.cents < 100_000;
    if (!photo || !isComplete) {
      response.setStatus(422);
      return show(request, response, 'kitchen', { problem: photo ? 'kitchen.incomplete' : 'kitchen.noPhoto' });
    }
    Store.of(request).addSoup(soup, photo);
    redirect(request, response, '/');
  }
}

async function readPhoto(request: HttpServletRequest): Promise<Photo | null> {
  const part = await request.getPart('photo');
  if (!part) return null;
  const bytes = await part.readBytes();
  const start = bytes.toString('latin1', 0, 12);
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  return type === undefined ? null : { type, bytes };
}
