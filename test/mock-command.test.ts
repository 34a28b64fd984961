import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mockServerClient } from 'mockserver-client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readMockArguments } from '../packages/cli/src/mock-arguments.ts';
import { MOCK_USAGE, startMock } from '../packages/cli/src/mock-command.ts';
import { runTureen, startTureen, tempFolder } from './support/index.ts';
import { send, startMockServer } from './support/mock.ts';

const read = (line: string, environment = {}) => readMockArguments(line.split(' ').filter(Boolean), environment);

describe('the arguments', () => {
  test('set the port: 1080, the environment, then the command line', () => {
    const environment = { TUREEN_SERVER_PORT: '1' };
    const ports = [
      read(''),
      read('', environment),
      read('-serverPort 2', environment),
      read('-Dserver.port=3', environment),
    ];
    expect(ports.map(({ config }) => config.get('server.port'))).toEqual([1080, 1, 2, 3]);
    expect(read('-logLevel WARN').config.get('server.log.level')).toBe('warn');
  });

  test.each([
    ['a.json -Dmock.watch=false', { file: 'a.json', watch: false }],
    ['-Dmockserver.initializationJsonPath=a.json -Dmockserver.maxLogEntries=5', { file: 'a.json', journalSize: 5 }],
    ['-Dmockserver.persistExpectations=true', { persist: 'persistedExpectations.json' }],
    ['-Dmockserver.persistExpectations=true -Dmockserver.persistedExpectationsPath=p.json', { persist: 'p.json' }],
    ['-Dmock.journalBytes=1MiB -Dmock.maxBodySize=2k', { journalBytes: 1_048_576, maxBodySize: 2048 }],
    ['-Dmock.upstreamTimeout=5s -Dmock.watch=off', { upstreamTimeout: 5000, watch: false }],
    ['a.json b.json -serverPort 1,2,3', { file: 'a.json', files: ['b.json'], extraPorts: [2, 3] }],
    ['-Dmockserver.enableCORSForAllResponses=http://a.test', { cors: ['http://a.test'] }],
    ['-Dmockserver.maxSocketTimeout="300"', { upstreamTimeout: 300 }],
    ['-jvmOptions -Dmockserver.initializationJsonPath="a.json"', { file: 'a.json', lacksInitializer: true }],
    ['-Dmockserver.initializationJsonPath=none/*.json', { lacksInitializer: false }],
    ['-Dmockserver.initializationJsonPath=a.json -Dmock.persist=./a.json', { lacksInitializer: false }],
    ['a.json', { lacksInitializer: false }],
    ['-jvmOptions=-Xmx1g', { warnings: [expect.stringContaining('are for a JVM')] }],
    ['-Dfile.encoding=UTF-8', { warnings: ['-Dfile.encoding is ignored: it is for a JVM.'] }],
    ['-proxyRemotePort 81', { upstream: 'http://localhost:81' }],
    ['-proxyRemoteHost api.test -proxyRemotePort=443', { upstream: 'https://api.test:443' }],
    ['-proxyRemoteHost ::1 -proxyRemotePort 81', { upstream: 'http://[::1]:81' }],
    ['-Dmock.cors=http://a.test,http://b.test', { cors: ['http://a.test', 'http://b.test'] }],
  ])('%s', (line, options) => {
    expect(read(line)).toMatchObject(options);
  });

  test('come from variables too', () => {
    const options = read('', { TUREEN_MOCK_TOKEN: 't', MOCKSERVER_INITIALIZATION_JSON_PATH: 'a.json' });
    expect(options).toMatchObject({ token: 't', file: 'a.json', config: { warnings: [] } });
  });

  test('come from the properties file, which beats the variables but not those for ports', () => {
    const folder = tempFolder({
      'm.properties':
        '\ufeffmockserver.maxLogEntries = 7\r\nmockserver.serverPort=1\r\nmockserver.forwardHttpProxy=\r\n',
    });
    const environment = { MOCKSERVER_PROPERTY_FILE: join(folder, 'm.properties'), MOCKSERVER_MAX_LOG_ENTRIES: '5' };
    expect(read('', environment).journalSize).toBe(7);
    expect(read('', { ...environment, JAVA_TOOL_OPTIONS: '-Xmx1g -Dmockserver.maxLogEntries=8' }).journalSize).toBe(8);
    expect(read('-Dmockserver.maxLogEntries=9', environment).journalSize).toBe(9);
    expect(read('', environment).config.get('server.port')).toBe(1);
    expect(read('', { ...environment, SERVER_PORT: '2' }).config.get('server.port')).toBe(2);
  });

  test.each([
    [{ LOG_LEVEL: 'warning' }, 'server.log.level', 'warn'],
    [{ MOCKSERVER_DISABLE_LOGGING: 'true' }, 'server.log.level', 'off'],
    [{ MOCKSERVER_ALWAYS_CLOSE_SOCKET_CONNECTIONS: 'true' }, 'server.keepAlive.enabled', false],
    [{ MOCKSERVER_MAX_HEADER_SIZE: '100000' }, 'server.limits.headers', 100_000],
    [{ TUREEN_MOCK_ALLOW_REMOTE_CONTROL: 'true' }, 'server.host', '0.0.0.0'],
    [{ TUREEN_MOCK_ALLOW_REMOTE_CONTROL: 'true', MOCKSERVER_LOCAL_BOUND_IP: '127.0.0.2' }, 'server.host', '127.0.0.2'],
  ])('%j sets %s', (environment, key, value) => {
    expect(read('', environment).config.get(key)).toBe(value);
  });

  test.each([
    [{ MOCKSERVER_NIO_EVENT_LOOP_THREAD_COUNT: '1' }, 'MOCKSERVER_NIO_EVENT_LOOP_THREAD_COUNT: mockserver.nio'],
    [{ MOCKSERVER_INITIALIZATION_CLASS: 'a.B' }, 'a Java class needs a JVM'],
    [{ MOCKSERVER_PORT: '1' }, 'MOCKSERVER_PORT is not a known setting'],
    [{ MOCKSERVER_PROPERTY_FILE: 'none.properties' }, 'there is no file none.properties'],
    [{ MOCKSERVER_CORS_ALLOW_ORIGIN: '*' }, 'corsAllowOrigin is ignored without'],
    [{ MOCKSERVER_CORS_ALLOW_ORIGIN: '*', TUREEN_MOCK_CORS: 'true' }, 'ignored beside mock.cors'],
    [{ LOG_LEVEL: 'verbose' }, 'LOG_LEVEL: logLevel is "verbose"'],
    [{ SERVER_PORT: '1080', KUBERNETES_SERVICE_HOST: 'a' }, 'MockServer listens on every address'],
  ])('%j is warned of', (environment, warning) => {
    expect(read('', environment).warnings.join('\n')).toContain(warning);
  });

  test("Kubernetes' own variables, and guards that are off, need no warning", () => {
    const environment = {
      MOCKSERVER_SERVICE_HOST: 'a',
      MOCKSERVER_PORT: 'tcp://a:1',
      MOCKSERVER_FORWARD_HTTP_PROXY: '""',
      MOCKSERVER_PORT_1080_TCP_ADDR: 'a',
      MOCKSERVER_TLS_MUTUAL_AUTHENTICATION_REQUIRED: 'false',
    };
    expect(read('-Dserver.host=127.0.0.1', environment).warnings).toEqual([]);
  });

  test.each([
    ['-Dmockserver.controlPlaneJWTAuthenticationRequired=true', 'callers would go unchecked'],
    ['-Dmock.token=a -Dmock.allowRemoteControl=true', 'cannot be combined with a token'],
    ['-Dmock.livenessPath=up', 'starts with /'],
    ['-jvmOptions x', '-jvmOptions is not supported'],
    ['-jvmOptions', 'needs a value'],
    ['-serverPort', 'needs a value'],
    ['-serverPort 1,x', '-serverPort: server.port is "x"'],
    ['-logLevel LOUD', 'one of TRACE'],
    ['-Dmock.token', 'has no value'],
    ['-DcorsAllowOrigin=a', 'Did you mean mockserver.corsAllowOrigin?'],
    ['-Dmock.tokn=a', 'Did you mean mock.token?'],
    ['-Dmockserver.threads=1', 'mockserver.threads is not supported'],
    ['-Dmock.watch=maybe', 'true or false'],
    ['-Dmock.port=some', 'server.port is "some"'],
    ['-Dmock.persist=', 'must be a file'],
    ['-Dmock.journalBytes=none', 'mock.journalBytes is "none", but it must be finite'],
    ['-Dmock.upstreamCa=none.pem', 'cannot be read'],
    ['-proxyRemoteHost a', 'needs -proxyRemotePort'],
    ['-Dserver.workers=2', 'must be 1'],
  ])('refuse %s', async (line, reason) => {
    await expect(startMock(line.split(' '))).rejects.toThrow(reason);
  });
});

describe('tureen mock', () => {
  test("starts without the missing file that MockServer's property names", async () => {
    const mock = await startMock(['-serverPort', '0', '-Dmockserver.initializationJsonPath=none.json']);
    onTestFinished(() => mock.stop());
    expect((await send(`${mock.url}/mockserver/status`, { method: 'PUT' })).status).toBe(200);
  });

  test('serves a file, the client and an upstream, and saves its recordings when it stops', async () => {
    const upstream = await startMockServer();
    upstream.mock.get('/real').reply(200, 'real');
    const cwd = tempFolder({
      'mocks.json': '[{"httpRequest":{"body":{"type":"XPATH","xpath":"/a"}},"httpResponse":{"body":"file"}}]',
    });
    const server = await startTureen(
      [
        'mock',
        'mocks.json',
        '-proxyRemoteHost',
        '127.0.0.1',
        '-proxyRemotePort',
        String(upstream.mock.port),
        '-Dmock.record=out.json',
      ],
      { cwd },
    );
    await mockServerClient('127.0.0.1', server.port).mockSimpleResponse('/client', 1);
    expect((await send(server.url, { body: '<a/>' })).text).toBe('file');
    expect((await send(`${server.url}/client`)).text).toBe('1');
    expect((await send(`${server.url}/mockserver/dashboard`)).text).toContain('<title>Tureen mock');
    expect((await send(`${server.url}/real`)).text).toBe('real');
    await server.stop();
    expect(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))).toMatchObject([{ httpResponse: { body: 'real' } }]);
  });

  test('names the line and field of a broken file, without a trace', async () => {
    const cwd = tempFolder({ 'mocks.json': '[\n  { "httpResponse": { "statusCode": "ok" } }\n]' });
    const { code, stderr } = await runTureen(['mock', 'mocks.json', '-serverPort', '0'], { cwd });
    expect(code).not.toBe(0);
    expect(stderr).toContain('mocks.json:2:37: [0].httpResponse.statusCode is "ok"');
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("runs a container's set-up, and exits when it is told to stop", async () => {
    const cwd = tempFolder({
      'mockserver.properties': [
        'mockserver.initializationJsonPath=config/*.json',
        'mockserver.enableCORSForAllResponses=true',
        'mockserver.corsAllowOrigin=http://app.test',
        'mockserver.maxExpectation=5',
      ].join('\n'),
      'config/a.json': "[{'httpRequest':{'path':'/a'},'httpResponse':{'body':'one\ntwo'}}]",
      'config/b.json': '{"httpRequest":{"path":"/b"},"httpResponse":{"headers":{"Access-Control-Allow-Origin":"*"}}}',
    });
    const env = { MOCKSERVER_SERVER_PORT: '0,0', MOCKSERVER_LIVENESS_HTTP_GET_PATH: '/up', LOG_LEVEL: 'OFF' };
    const server = await startTureen(['mock'], { cwd, env });
    const { ports } = JSON.parse((await send(`${server.url}/up`)).text);
    expect(await send(`http://127.0.0.1:${ports[1]}/a`)).toMatchObject({
      text: 'one\ntwo',
      headers: { 'access-control-allow-origin': 'http://app.test' },
    });
    expect((await send(`${server.url}/b`)).headers).toMatchObject({ 'access-control-allow-origin': '*' });
    expect(server.output()).toContain('mockserver.properties:4: mockserver.maxExpectation is not a known setting');
    await send(`${server.url}/stop`, { method: 'PUT' });
    await expect.poll(() => server.process.exitCode, { timeout: 10_000 }).toBe(0);
  });

  test('check reports the problems of every file, and exits with 1 only for errors', async () => {
    const cwd = tempFolder({
      'a.json': '[{"httpRequest":{"path":"/a?b=1"},"httpResponse":{}}]',
      'b.json': '[{"httpResponse":{"statusCode":"ok"}},\n{}]',
    });
    expect(await runTureen(['mock', 'check', 'a.json'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^warning: .*a\.json.*has a query.*\n0 errors, 1 warning\n$/),
    });
    expect(await runTureen(['mock', 'check', 'b.json', 'none.json'], { cwd })).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/b\.json:1:32: .*\n.*b\.json:2:1: .*\n.*no such file\n3 errors/),
    });
    expect((await runTureen(['mock', 'check'])).stderr).toContain('needs a file');
  });

  test('has help', async () => {
    expect((await runTureen(['mock', '--help'])).stdout).toContain(MOCK_USAGE);
  });
});
