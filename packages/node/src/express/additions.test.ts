import { once } from 'node:events';
import cookieParser from 'cookie-parser';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { behind } from '../../../../test/support/node.ts';
import { RawClient, rawRequest } from '../../../../test/support/raw-client.ts';

const HEADERS = [
  'Referer: /from',
  'Accept: text/html;q=0.5, application/json',
  'Accept-Language: pl',
  'Accept-Encoding: br',
];
const REQUEST = rawRequest('POST /a/b?x=1&x=2', [...HEADERS, 'Content-Type: text/plain', 'Content-Length: 1'], 'x');

const USES = {
  properties: (req, res) => {
    const names = ['path', 'query', 'protocol', 'secure', 'ip', 'ips', 'host', 'hostname', 'xhr', 'params', 'baseUrl'];
    res.json([...names.map((name) => req[name]), req.get('Referrer'), req.header('Content-Type'), res.locals]);
  },
  negotiation: (req, res) =>
    res.send([
      req.is('json', 'text/*'),
      req.accepts(['html', 'json']),
      req.acceptsLanguages('en', 'pl'),
      req.acceptsEncodings('gzip'),
      req.acceptsCharsets('utf-8'),
    ]),
  application: (req, res) => res.send([Boolean(req.app.get('trust proxy')), res.app.enabled('trust proxy')]),
  text: (_req, res) => res.status(201).send('żur'),
  bytes: (_req, res) => res.send(Buffer.from('x')),
  nothing: (_req, res) => res.send(),
  status: (_req, res) => res.sendStatus(403),
  unknownStatus: (_req, res) => res.set('X-Status', 599).status(200).type('unheard-of').send(Buffer.from('x')),
  type: (_req, res) =>
    res.contentType('png').set('X-Type', res.get('content-type')).header('Content-Type', 'text/csv').json(1),
  headers: (_req, res) =>
    res
      .set({ A: 1, B: [1, 2] })
      .append('A', '2')
      .vary('Origin')
      .vary('Accept')
      .vary('Origin')
      .end(),
  location: (_req, res) => res.location('/ż a%20%?b=<c>').end(),
  cookies: (_req, res) =>
    res.cookie('a', { b: 1 }, { httpOnly: true }).cookie('s', 1, { signed: true }).clearCookie('c').end(),
};

test.each(Object.keys(USES))('"%s" gives what Express gives', async (name) => {
  const middleware = [cookieParser('secret'), USES[name]];
  const peer = express().disable('etag').disable('x-powered-by').use(middleware).listen(0, '127.0.0.1');
  onTestFinished(() => void peer.close().closeAllConnections());
  await once(peer, 'listening');
  const expected = await (await RawClient.connect(peer.address().port)).send(REQUEST).response();
  const { date, connection, 'keep-alive': _, ...headers } = expected.headers;
  const actual = await (await behind(middleware)).raw(REQUEST);
  expect(actual).toEqual({ ...expected, headers: { ...headers, date: expect.any(String) } });
});

test('redirect takes a status, maxAge is in milliseconds, and the properties can be assigned', async () => {
  const { raw } = await behind([
    (req, res) => {
      req.ip = 'assigned';
      res.cookie('a', req.ip, { maxAge: 5000 }).redirect(...(req.query.to ? [301, req.query.to] : ['/home']));
    },
  ]);
  expect(await raw(rawRequest('GET /'))).toMatchObject({
    status: 302,
    headers: { location: '/home', 'set-cookie': expect.stringMatching(/^a=assigned; Max-Age=5; Path=\/; Expires=/) },
  });
  expect(await raw(rawRequest('GET /?to=/a%0Db'))).toMatchObject({ status: 301, headers: { location: '/a%0Db' } });
});

test.each([
  [(_req, res) => res.render('page'), 'res.render needs Express itself'],
  [(_req, res) => res.cookie('a', '1', { signed: true }), 'needs cookieParser(secret)'],
])('what is missing is named', async (middleware, message) => {
  const { fetch, errors } = await behind([middleware]);
  expect((await fetch('/')).status).toBe(500);
  expect(errors()[0].err.message).toContain(message);
});
