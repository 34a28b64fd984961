/** A client with one cookie, as a browser would keep it. */
export function visitor(url: string, cookie = '') {
  const self = {
    cookie,
    url,
    get id() {
      return self.cookie.split('=')[1];
    },
    async fetch(path: string, init: RequestInit = {}) {
      const headers = { ...(self.cookie && { cookie: self.cookie }), ...init.headers };
      const response = await fetch(self.url + path, { redirect: 'manual', ...init, headers });
      self.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? self.cookie;
      return response;
    },
    text: async (path: string, init?: RequestInit) => (await self.fetch(path, init)).text(),
    json: async (path: string, init?: RequestInit) => (await self.fetch(path, init)).json(),
    post: (path: string, form: Record<string, string>, headers = {}) =>
      self.fetch(path, { method: 'POST', body: new URLSearchParams(form), headers }),
  };
  return self;
}
