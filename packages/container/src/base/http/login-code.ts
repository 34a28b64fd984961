/** Hides the `code` of an OAuth callback, which has a `state` too, and the tokens that some clients put in a query. */
export function maskLoginCode(url: string, mask: string): string {
  if (!url.includes('code=') && !url.includes('_token')) return url;
  const secrets = /[?&]state=/.test(url)
    ? /([?&](?:code|access_token|id_token_hint)=)[^&]*/g
    : /([?&](?:access_token|id_token_hint)=)[^&]*/g;
  return url.replace(secrets, `$1${mask}`);
}
