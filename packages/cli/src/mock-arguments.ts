import { readFileSync } from 'node:fs';
import { ConfigurationError, ServerConfig } from 'tureen';
import type { MockServerOptions } from 'tureen/mock';
import { messageOf, nearestWord, parseBoolean, parseCount, parseDuration, parseSize } from '@tureen/container/internal';
import { KEY_OPTIONS } from './arguments.ts';

type Environment = Readonly<Record<string, string | undefined>>;

/** The `mock.*` keys, each with the syntax of its value and its help text. */
// prettier-ignore
export const MOCK_KEYS = {
  'mock.watch': ['true|false', 'Reload the file when it changes (true).'],
  'mock.persist': ['FILE', 'Keep expectations added at run time in this file.'],
  'mock.upstream': ['URL', 'Forward what no expectation matches to this server.'],
  'mock.upstreamCa': ['FILE', 'Trust these PEM certificates when forwarding.'],
  'mock.upstreamTimeout': ['TIME', 'How long to wait for data from an upstream server (60s).'],
  'mock.record': ['FILE', 'Save forwarded requests as expectations.'],
  'mock.recordCredentials': ['true|false', 'Keep passwords, tokens and cookies in recordings (false).'],
  'mock.cors': ['true|ORIGINS', 'Let pages of any origin, or of the listed origins, call the mocks.'],
  'mock.token': ['TOKEN', 'Open the control API and the page to callers with this token.'],
  'mock.journalSize': ['COUNT', 'Requests that the journal keeps (10000).'],
  'mock.journalBytes': ['SIZE', 'Bytes of bodies that the journal keeps (128MiB).'],
  'mock.maxBodySize': ['SIZE', 'Bytes of one body that are matched and kept (10MiB).'],
} as const;

/** Maps each alias to its Tureen key. Most aliases are MockServer's property names. */
const ALIASES = new Map([
  ['mock.port', 'server.port'],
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

const normalizeKey = (name: string): string => name.replace(/[._]/g, '').toLowerCase();

/** `TUREEN_MOCK_TOKEN` sets `mock.token`, and `MOCKSERVER_LOG_LEVEL` sets `mockserver.logLevel`. */
function keyOfVariable(variable: string): string | undefined {
  if (!/^(?:TUREEN_MOCK|MOCKSERVER)_/.test(variable)) return undefined;
  return KEYS.find((key) => normalizeKey(key) === normalizeKey(variable.replace(/^TUREEN_/, '')));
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
    } else if (FLAGS.includes(name) || KEY_OPTIONS.has(`--${name}`)) {
      const key = KEY_OPTIONS.get(`--${name}`)?.key ?? `mockserver.${name}`;
      assignments.push([key, value ?? rest.shift() ?? fail(`${argument} needs a value.`)]);
    } else {
      fail(`The option -${name} is not supported. See tureen mock --help.`);
    }
  }
  return file === undefined ? assignments : [...assignments, ['mockserver.initializationJsonPath', file]];
}

/** Reads the settings of the mock and its server. The command line overrides the environment. */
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
  const read = <Value>(key: string, parse: (text: string) => Value): Value | undefined => {
    const text = values.get(key);
    return text === undefined ? undefined : parseOption(key, text, parse);
  };
  const flag = (key: string): boolean | undefined => read(key, parseBoolean);
  const count = (key: string): number | undefined => read(key, (text) => parseCount(text, 1));
  const path = (key: string): string | undefined => read(key, parseFile);
  const caFile = path('mock.upstreamCa');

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
    upstreamCa: caFile && readCertificates(caFile),
    upstreamTimeout: read('mock.upstreamTimeout', parseDuration),
    record: path('mock.record'),
    recordCredentials: flag('mock.recordCredentials'),
    cors: cors.includes('://') ? cors.split(',').map((origin) => origin.trim()) : flag('mock.cors'),
    token: values.get('mock.token'),
    journalSize: count('mock.journalSize'),
    journalBytes: read('mock.journalBytes', parseSize),
    maxBodySize: read('mock.maxBodySize', parseSize),
  };
}

/** Parses the value of a key. The mock's limits cannot be `none`, unlike the server's. */
function parseOption<Value>(key: string, text: string, parse: (text: string) => Value): Value {
  try {
    const value = parse(text);
    if (value === Infinity) throw new Error('finite');
    return value;
  } catch (error) {
    return fail(`${key} is "${text}", but it must be ${messageOf(error).replace(/, or none$/, '')}.`);
  }
}

function parseFile(text: string): string {
  if (text === '') throw new Error('a file');
  return text;
}

function readCertificates(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    return fail(`mock.upstreamCa cannot be read: ${messageOf(error)}`);
  }
}
