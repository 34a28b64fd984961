// These tests run the command with default limits, in a heap of 256 MiB.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashPassword } from 'tureen';
import { expect, onTestFinished, test } from 'vitest';
import { startTureen, tempFolder } from './support/index.ts';
import { runProcess } from './support/processes.ts';
import { builtPackage } from './support/built-package.ts';
import { visitor } from './support/visitor.ts';

const HASH = await hashPassword('right');
const SITE = {
  'WEB-INF/users.properties': `ann = ${HASH}`,
  'WEB-INF/classes/Orders.mjs': `export default class {
    service(request, response) { response.getWriter().print(request.getMethod() + request.getParameter('x')?.length); }
  }`,
  'login.html': 'log in',
  'WEB-INF/web.xml': `<web-app>
    <servlet><servlet-name>s</servlet-name><servlet-class>Orders</servlet-class></servlet>
    <servlet-mapping><servlet-name>s</servlet-name><url-pattern>/orders</url-pattern></servlet-mapping>
    <security-constraint>
      <web-resource-collection><url-pattern>/*</url-pattern></web-resource-collection>
      <auth-constraint><role-name>**</role-name></auth-constraint>
    </security-constraint>
    <login-config><auth-method>FORM</auth-method><form-login-config>
      <form-login-page>/login.html</form-login-page><form-error-page>/login.html</form-error-page>
    </form-login-config></login-config>
  </web-app>`,
};

test('anonymous forms and long URLs take bounded room on disk, and real users resume in any worker', async () => {
  const [cwd, sessions] = [tempFolder(SITE), tempFolder()];
  const args = ['-Dserver.workers=2', `-Dserver.session.path=${sessions}`, '-Dserver.keepAlive.enabled=false'];
  const server = await startTureen(args, { cwd, env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  onTestFinished(() => server.stop());
  const post = async (path, x) => {
    const user = visitor(server.url);
    expect(await (await user.post(path, { x })).text()).toBe('log in');
    return user;
  };
  const large = 'x'.repeat(65_000);
  const before = await post('/orders', large);
  const flood = async () => {
    for (let count = 0; count < 75; count++) {
      await post('/orders', large);
      await post(`/orders?${large.slice(0, 16_000)}`, '');
    }
  };
  await Promise.all(Array.from({ length: 8 }, flood));
  const after = await post('/orders', large);
  const bytesIn = (folder) =>
    readdirSync(join(sessions, folder)).reduce(
      (sum, name) => sum + (statSync(join(sessions, folder, name), { throwIfNoEntry: false })?.size ?? 0),
      0,
    );
  // The clients sent 46 MiB. Each worker keeps 12 MiB of large requests, and the journal holds the latest once more.
  expect(bytesIn('%2F')).toBeLessThan(25 * 2 ** 20);
  expect(bytesIn('journal')).toBeLessThan(8 * 2 ** 20);
  for (const user of [before, after]) {
    await user.post('/j_security_check', { j_username: 'ann', j_password: 'right' });
    expect(await user.text('/orders')).toBe('POST65000');
  }
}, 120_000);

test('a users file that changed while the process had no file handles admits nobody, and is read afterwards', async () => {
  const cwd = tempFolder({ users: `ann = ${HASH}\nbob = ${HASH}` });
  const script = `import { closeSync, openSync, writeFileSync } from 'node:fs';
    import { setTimeout } from 'node:timers/promises';
    import { UsersFileRealm } from ${JSON.stringify(join(await builtPackage(), 'dist/index.js'))};
    const realm = new UsersFileRealm('users', { error() {} });
    const find = (name) => { try { return realm.findUser(name); } catch (error) { return error.status; } };
    writeFileSync('users', ${JSON.stringify(`ann = ${HASH}`)});
    await setTimeout(600);
    const handles = [];
    try { for (;;) handles.push(openSync('users')); } catch {}
    const during = find('bob');
    handles.forEach((handle) => closeSync(handle));
    console.log(JSON.stringify({ during, bob: find('bob'), ann: find('ann') }));`;
  writeFileSync(join(cwd, 'script.mjs'), script);
  const { stdout } = await runProcess('sh', ['-c', 'ulimit -n 128 && exec "$0" script.mjs', process.execPath], { cwd });
  expect(JSON.parse(stdout)).toEqual({ during: 503, bob: null, ann: { name: 'ann', roles: [] } });
});
