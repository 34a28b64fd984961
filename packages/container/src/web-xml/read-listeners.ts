import type { ApplicationListener } from '@tureen/servlet-api';
import type { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import type { ClassLoader } from './class-loader.ts';
import type { Element } from './element.ts';

/** Jetty's and Spring's listeners whose only job is to empty caches of the JVM. */
const JVM_CLEANERS =
  /^org\.(?:eclipse\.jetty|springframework)\..*\.(?:ELContextCleaner|IntrospectorClean(?:er|upListener))$/;

export async function readListeners(
  root: Element,
  context: ServletContextBuilder,
  classes: ClassLoader,
): Promise<void> {
  const seen = new Set<unknown>();
  for (const element of root.all('listener')) {
    const name = element.warnUnknown('listener-class').text('listener-class') ?? '';
    if (JVM_CLEANERS.test(name) && !classes.files.has(name)) {
      element.warn(`${name} is ignored: it cleans up after Java's classes.`);
      continue;
    }
    const listenerClass = await classes.load<ApplicationListener>(element, 'listener-class');
    if (!listenerClass) continue;
    if (seen.has(listenerClass)) element.warn(`the listener ${name} is listed more than once, and runs once.`);
    else context.withListenerClass(listenerClass);
    seen.add(listenerClass);
  }
}
