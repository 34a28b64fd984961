import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { whenListening } from './command.ts';
import { modelsSource } from './jasper-models.ts';
import { runProcess, startProcess } from './processes.ts';
import { RawClient, rawRequest } from './raw-client.ts';
import { systemProgram } from './requirements.ts';

/** The folder of Debian's example application, whose WEB-INF/lib has the JSTL jars. */
export const EXAMPLES = '/usr/share/tomcat10-examples/examples';

export const needsJasper = [
  await systemProgram('javac', 'default-jdk-headless'),
  await systemProgram('/usr/share/tomcat10/lib/jasper.jar', 'tomcat10-common'),
  await systemProgram(`${EXAMPLES}/WEB-INF/lib`, 'tomcat10-examples'),
];

const LIBRARIES = '/usr/share/tomcat10/lib/*:/usr/share/tomcat10/bin/tomcat-juli.jar';
const JAVA_OPTIONS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
const LOCALE = ['-Duser.language=en', '-Duser.country=US', '-Duser.timezone=UTC'];

/** Starts Tomcat on the applications in `cwd`/webapps. Their `.java` files and the models of `cases` are compiled. */
export async function startJasper(cwd: string, cases = []) {
  const options = { cwd, timeout: 240_000 };
  writeFileSync(join(cwd, 'Models.java'), modelsSource(cases));
  cpSync(new URL('../fixtures/jasper/JasperLauncher.java', import.meta.url), join(cwd, 'JasperLauncher.java'));
  cpSync(`${EXAMPLES}/WEB-INF/lib`, join(cwd, 'lib'), { recursive: true, dereference: true });
  const sources = ['Models.java', 'JasperLauncher.java'];
  const own = listOwnFiles(join(cwd, 'webapps')).filter((name) => name.endsWith('.java'));
  const path = `${LIBRARIES}:lib/*:classes`;
  const javac = [...JAVA_OPTIONS.map((option) => `-J${option}`), '-nowarn', '-encoding', 'UTF-8', '-d', 'classes'];
  const compiled = await runProcess('javac', [...javac, '-cp', path, ...sources, ...own], options);
  expect(compiled.code, compiled.output).toBe(0);
  const java = [...JAVA_OPTIONS, ...LOCALE, '-cp', path, 'JasperLauncher', join(cwd, 'webapps')];
  return whenListening(startProcess('java', java, options));
}

/** The files below a folder. Links are not followed, so an application that is linked in is not compiled. */
function listOwnFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? listOwnFiles(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

/**
 * Sends one request, and gives what is compared. The body's bytes are read as Latin-1. A server's own error page is
 * left out, as is the rest of a response that breaks off.
 */
export async function ask(port: number, line: string, headers: string[] = [], body = '') {
  const client = await RawClient.connect(port);
  client.send(rawRequest(line, [...headers, ...(body ? [`Content-Length: ${body.length}`] : [])], body));
  try {
    const {
      status,
      headers: got,
      body: text = '',
    } = await (line.startsWith('HEAD') ? client.head() : client.response());
    const isOwnPage = status >= 400 && /^<!doctype html>\s*<html lang="en">/i.test(text);
    const compared = Object.entries(got).filter(([name]) => /^(?:x-(?!content-type-o)|location$|allow$)/.test(name));
    return {
      status,
      type: isOwnPage ? undefined : got['content-type']?.toLowerCase().replaceAll('; ', ';'),
      headers: Object.fromEntries(compared.map(([name, value]) => [name, withoutSessionId(value)])),
      body: isOwnPage ? 'its own error page' : withoutSessionId(text),
      detail: isOwnPage ? text.replace(/<style.*<\/style>|<[^>]*>/gs, ' ').slice(0, 900) : '',
    };
  } catch (error) {
    if (!client.ended) throw error;
    return { status: 'broken', detail: '' };
  } finally {
    client.socket.destroy();
  }
}

/** Jasper makes a session for each page, and so rewrites the URLs for a client that has no cookie yet. */
const withoutSessionId = (text) => text.replace(/;jsessionid=[\dA-F]{32}/g, '');
