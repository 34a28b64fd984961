import { readFileSync } from 'node:fs';
import { ConfigurationError, ServerConfig } from 'tureen';
import type { MockServerOptions } from 'tureen/mock';
import { messageOf, nearestWord } from '@tureen/container/internal';

type Environment = Readonly<Record<string, string | undefined>>;

/** The mock's own keys, each with the form of its value and its meaning. */
// prettier-ignore
export const MOCK_KEYS = {
  'mock.watch': ['true|false', 'Reload the file when it changes (true).'],
  'mock.persist': ['FILE', 'Keep expectations added at run time in this file.'],
  'mock.upstream': ['URL', 'Forward what no expectation matches to this server.'],
  'mock.upstreamCa': ['FILE', 'Trust these PEM certificates when forwarding.'],
  'mock.upstreamTimeout': ['MS', 'How long another server may be silent (60000).'],
  'mock.record': ['FILE', 'Save forwarded requests as expectations.'],
  'mock.recordCredentials': ['true|false', 'Keep passwords, tokens and cookies in recordings (false).'],
  'mock.cors': ['true|ORIGINS', 'Let pages of any origin, or of these, call the mocks.'],
  'mock.token': ['TOKEN', 'Open the control API and the page to callers with this token.'],
  'mock.journalSize': ['COUNT', 'Requests that the journal keeps (10000).'],
  'mock.journalBytes': ['BYTES', 'Bytes of bodies that the journal keeps (134217728).'],
  'mock.maxBodySize': ['BYTES', 'Bytes of one body that are matched and kept (10485760).'],
} as const;

/** MockServer's properties and options, and the key here that each stands for. */
const ALIASES = new Map([
  ['mockserver.serverPort', 'server.port'],
  ['mockserver.watchInitializationJson', 'mock.watch'],
  ['mockserver.maxLogEntries', 'mock.journalSize'],
  ['mockserver.enableCORSForAllResponses', 'mock.cors'],
]);
const FLAGS = ['serverPort', 'proxyRemoteHost', 'proxyRemotePort', 'logLevel'];
const KEYS = [
  ...Object.keys(MOCK_KEYS),
  ...ALIASES.keys(),
  ...[...FLAGS, 'initializationJsonPath', 'persistExpectations', 'persistedExpectationsPath'].map(
    (name) => `mockserver.${name}`,
  ),
];
const LOG_LEVELS = new Map(
  Object.entries({ TRACE: 'debug', DEBUG: 'debug', INFO: 'info', WARN: 'warn', ERROR: 'error', OFF: 'off' }),
);

function fail(message: string): never {
  throw new ConfigurationError([message]);
}

const squash = (name: string): string => name.replace(/[._]/g, '').toLowerCase();

/** `TUREEN_MOCK_TOKEN` sets `mock.token`, and `MOCKSERVER_LOG_LEVEL` sets `mockserver.logLevel`. */
function keyOfVariable(variable: string): string | undefined {
  if (!/^(?:TUREEN_MOCK|MOCKSERVER)_/.test(variable)) return undefined;
  return KEYS.find((key) => squash(key) === squash(variable.replace(/^TUREEN_/, '')));
}

function readArguments(args: readonly string[]): [key: string, value: string][] {
  const assignments: [string, string][] = [];
  const rest = [...args];
  let file: string | undefined;
  for (let argument; (argument = rest.shift()) !== undefined;) {
    const [, name, value] = /^-{1,2}([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
    if (name === undefined) {
      if (file !== undefined) fail(`tureen mock takes one file, but got ${file} and ${argument}.`);
      file = argument;
    } else if (name.startsWith('D')) {
      assignments.push([name.slice(1), value ?? fail(`${argument} has no value. Write ${argument}=VALUE.`)]);
    } else if (FLAGS.includes(name)) {
      assignments.push([`mockserver.${name}`, value ?? rest.shift() ?? fail(`${argument} needs a value.`)]);
    } else {
      fail(`The option -${name} is not supported. See tureen mock --help.`);
    }
  }
  return file === undefined ? assignments : [...assignments, ['mockserver.initializationJsonPath', file]];
}

/** The settings of the mock and of its server, from the command line and then the environment. */
export function readMockArguments(
  args: readonly string[],
  environment: Environment,
): MockServerOptions & { config: ServerConfig } {
  const values = new Map<string, string>();
  const serverVariables = Object.fromEntries(
    Object.entries(environment).filter(([variable]) => keyOfVariable(variable) === undefined),
  );
  let config = ServerConfig.fromProperties({ 'server.port': 1080 }).withEnvironment(serverVariables);

  const assign = (given: string, value: string, source: string): void => {
    const key = ALIASES.get(given) ?? given;
    if (key === 'mockserver.logLevel') {
      const level =
        LOG_LEVELS.get(value.toUpperCase()) ??
        fail(`logLevel is "${value}", but it must be one of ${[...LOG_LEVELS.keys()].join(', ')}.`);
      config = config.with({ 'server.log.level': level }, source);
    } else if (key.startsWith('server.')) {
      config = config.with({ [key]: value }, source);
    } else if (KEYS.includes(key)) {
      values.set(key, value);
    } else {
      const nearest = nearestWord(key, KEYS);
      fail(`${key} is not supported by tureen mock.${nearest ? ` Did you mean ${nearest}?` : ''}`);
    }
  };
  for (const [variable, value] of Object.entries(environment)) {
    const key = keyOfVariable(variable);
    if (key !== undefined && value) assign(key, value, variable);
  }
  for (const [key, value] of readArguments(args))
    assign(key, value, key === 'mockserver.serverPort' ? '-serverPort' : '-D');
  return { ...toOptions(values), config };
}

function toOptions(values: ReadonlyMap<string, string>): MockServerOptions {
  const read = <Value>(
    key: string,
    form: RegExp,
    what: string,
    convert: (text: string) => Value,
  ): Value | undefined => {
    const text = values.get(key);
    if (text === undefined) return undefined;
    return form.test(text) ? convert(text) : fail(`${key} is "${text}", but it must be ${what}.`);
  };
  const flag = (key: string): boolean | undefined =>
    read(key, /^(?:true|false)$/i, 'true or false', (text) => /true/i.test(text));
  const count = (key: string): number | undefined => read(key, /^[1-9]\d*$/, 'a whole number from 1 up', Number);
  const path = (key: string): string | undefined => read(key, /./, 'a file', String);

  const host = values.get('mockserver.proxyRemoteHost');
  const port = count('mockserver.proxyRemotePort');
  if (host !== undefined && port === undefined) fail('-proxyRemoteHost needs -proxyRemotePort.');
  const remote =
    port === undefined
      ? undefined
      : `${port === 443 ? 'https' : 'http'}://${host?.replace(/^[\da-f]*:.*/i, '[$&]') ?? 'localhost'}:${port}`;
  const persisted = flag('mockserver.persistExpectations')
    ? (path('mockserver.persistedExpectationsPath') ?? 'persistedExpectations.json')
    : undefined;
  const cors = values.get('mock.cors') ?? 'false';
  return {
    file: path('mockserver.initializationJsonPath'),
    watch: flag('mock.watch'),
    persist: path('mock.persist') ?? persisted,
    upstream: values.get('mock.upstream') ?? remote,
    upstreamCa: read('mock.upstreamCa', /./, 'a file', readCertificates),
    upstreamTimeout: count('mock.upstreamTimeout'),
    record: path('mock.record'),
    recordCredentials: flag('mock.recordCredentials'),
    cors: cors.includes('://') ? cors.split(',').map((origin) => origin.trim()) : flag('mock.cors'),
    token: values.get('mock.token'),
    journalSize: count('mock.journalSize'),
    journalBytes: count('mock.journalBytes'),
    maxBodySize: count('mock.maxBodySize'),
  };
}

function readCertificates(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    return fail(`mock.upstreamCa cannot be read: ${messageOf(error)}`);
  }
}
