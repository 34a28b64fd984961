import { dirname } from 'node:path';
import { findSetting } from '../base/config/keys/index.ts';
import { messageOf } from '../base/logging/logger.ts';
import { nearestWord } from '../base/text/nearest-word.ts';
import { TOKEN_LOGIN_SHAPES, type TokenLoginConfig } from '../model/token-login-config.ts';
import type { Element } from './element.ts';

const PREFIX = 'tureen.login.';

/** The context parameters that configure a BEARER or OPENID login. */
export function loginParametersOf(root: Element): Element[] {
  return root.all('context-param').filter((parameter) => parameter.text('param-name')?.startsWith(PREFIX));
}

/** Reads the options of a login. Each is parsed as the key of the same name is. */
export function readTokenLogin(root: Element, authMethod: TokenLoginConfig['authMethod']): TokenLoginConfig {
  const names = Object.keys(TOKEN_LOGIN_SHAPES[authMethod]).filter(
    (name) => name !== 'authMethod' && name !== 'realmName',
  );
  const options: Record<string, unknown> = {};
  for (const parameter of loginParametersOf(root)) {
    const name = parameter.text('param-name')?.slice(PREFIX.length) ?? '';
    const setting = names.includes(name) ? findSetting(`server.login.${name}`) : undefined;
    const text = parameter.text('param-value');
    try {
      if (!setting)
        parameter.error(
          `${authMethod} login has no ${PREFIX}${name}: use ${nearestWord(name, names) ?? names.join(', ')}.`,
        );
      else if (text === undefined) parameter.error(`${PREFIX}${name} is empty. Give it a value, or remove it.`);
      else options[name] = setting.type.parse(text, dirname(root.origin));
    } catch (error) {
      parameter.error(`${PREFIX}${name} must be ${messageOf(error)}.`);
    }
  }
  return { ...options, authMethod };
}
