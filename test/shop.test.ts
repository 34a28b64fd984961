import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../scripts/workspace.js';
import { describeWith, launchChromium, needsChromium, runTureen, startTureen, tempFolder } from './support/index.ts';

const shop = join(root, 'examples/shop');

test('the shop has nothing for check to report', async () => {
  expect((await runTureen(['check', shop])).stdout).toContain('0 errors, 0 warnings');
});

describeWith(await needsChromium(), 'the shop, in Chromium', () => {
  const data = tempFolder();
  const start = (port = 0) =>
    startTureen([shop, `-Dserver.session.path=${data}/sessions`, `-Dserver.port=${port}`], {
      env: { SHOP_DATABASE: join(data, 'shop.db') },
    });
  let chromium, server;
  beforeAll(async () => ([chromium, server] = await Promise.all([launchChromium(), start()])));
  afterAll(() => chromium.close());

  async function visit(path, options = {}) {
    const page = await chromium.newPage({ locale: 'en-GB', ...options });
    await page.goto(server.url + path);
    return page;
  }

  const follow = (page, control) => Promise.all([page.waitForEvent('load'), control.click()]);
  const press = (page, name) => follow(page, page.getByRole('button', { name }).first());
  const open = (page, name) => follow(page, page.getByRole('link', { name }));

  async function logIn(page, name, password = 'soup') {
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Password').fill(password);
    await press(page, 'Log in');
  }

  test('a cart outlasts a restart, and becomes an order after a login', { timeout: 90_000 }, async () => {
    const page = await visit('/');
    expect(await page.context().cookies()).toEqual([]);
    for (const name of ['Phở', 'Laksa'])
      await follow(page, page.getByRole('article').filter({ hasText: name }).getByRole('button'));
    await server.stop();
    server = await start(server.port);
    await open(page, 'Cart 2');
    await press(page, 'One more');
    expect(await page.locator('.total').innerText()).toMatch(/3 portions\s+€31\.10/);
    await press(page, 'Place the order');
    await logIn(page, 'ann', 'stew');
    expect(await page.getByRole('alert').innerText()).toContain('wrong');
    await logIn(page, 'ann');
    expect(await page.getByRole('status').innerText()).toContain('Thank you, ann!');
    expect(await page.getByRole('listitem').innerText()).toContain('2 × Phở, 1 × Laksa');
    expect(chromium.errors).toEqual([]);
    await page.goto(`${server.url}/kitchen`);
    expect(await page.locator('.note').innerText()).toBe('This page is only for the kitchen.');
    await press(page, 'Log out');
    await open(page, 'Orders');
    expect(await page.title()).toBe('Log in · The Soup Shop');
  });

  test("the language is the browser's until the visitor chooses, and the page fits a phone", async () => {
    const page = await visit('/?q=%22%3E%3Cb%3E', { locale: 'de-DE', viewport: { width: 360, height: 640 } });
    expect(await page.locator('.note').innerText()).toBe('Keine Suppe passt zu „"><b>“.');
    expect(await page.getByRole('searchbox').inputValue()).toBe('"><b>');
    await open(page, 'Karte');
    expect(await page.getByRole('article').first().innerText()).toMatch(/Reife Tomaten.*6,50\s€/s);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
    await open(page, 'Korb');
    await open(page, 'English');
    expect(await page.title()).toBe('Cart · The Soup Shop');
  });

  test('a cook adds a soup with a photo', { timeout: 90_000 }, async () => {
    const page = await visit('/kitchen');
    await logIn(page, 'remy');
    const photo = await page.screenshot({ clip: { x: 0, y: 0, width: 32, height: 17 } });
    for (const [label, value] of Object.entries({ Name: '<i>Żurek', English: 'Rye', German: 'Roggen', Price: '8.25' }))
      await page.getByLabel(label).fill(value);
    for (const buffer of [Buffer.from('<script>'), photo]) {
      await page.getByLabel('Photo').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
      await press(page, 'Add to the menu');
      if (buffer !== photo) expect(await page.getByRole('alert').innerText()).toContain('must be a PNG');
    }
    const soup = page.getByRole('article').last();
    expect(await soup.innerText()).toMatch(/^<i>Żurek\s+Rye\s+€8\.25/);
    expect(await soup.locator('img').evaluate((image) => image.naturalWidth)).toBe(32);
  });
});
