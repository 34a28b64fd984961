import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mockServerClient } from 'mockserver-client';
import { describe, expect, test } from 'vitest';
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

  test.each([
    ['a.json b.json', 'one file'],
    ['-jvmOptions x', '-jvmOptions is not supported'],
    ['-serverPort', 'needs a value'],
    ['-serverPort 1,2', '-serverPort: server.port is "1,2"'],
    ['-logLevel LOUD', 'one of TRACE'],
    ['-Dmock.token', 'has no value'],
    ['-Dmock.tokn=a', 'Did you mean mock.token?'],
    ['-Dmockserver.nioEventLoopThreadCount=1', 'nioEventLoopThreadCount is not supported'],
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

  test('has help', async () => {
    expect((await runTureen(['mock', '--help'])).stdout).toContain(MOCK_USAGE);
  });
});
