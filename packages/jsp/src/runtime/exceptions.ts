import { ServletException } from 'tureen';

/** An error in a page or a tag. */
export class JspException extends ServletException {
  override name = 'JspException';
}

/** An error in a tag. */
export class JspTagException extends JspException {
  override name = 'JspTagException';
}

/** Throw this from a simple tag to end the page without an error, as after a redirect. */
export class SkipPageException extends JspException {
  override name = 'SkipPageException';
}
