import { FLAG, LIST, neverServed, oneOf, optional, PATH, secret, setting, TEXT, TIME, URL_PATH } from './setting.ts';

/**
 * Except for `urlPatterns` and `roles`, the last part of each key is also an option of `withLoginConfig`, and the last
 * part of a `tureen.login.` context parameter.
 */
// prettier-ignore
export const LOGIN_KEYS = {
  'server.login.authMethod': optional(oneOf('BEARER', 'OPENID'), 'The login of each application that declares none.'),
  'server.login.urlPatterns': setting(LIST, '', 'The paths that need a login, such as /*, for applications without security constraints.'),
  'server.login.roles': setting(LIST, '**', 'The roles that may reach those paths. ** is any user.'),
  'server.login.issuer': optional(TEXT, "The iss claim of tokens, which is also the provider's URL."),
  'server.login.rolesClaim': setting(LIST, 'roles', 'The claims that hold roles, such as groups, realm_access.roles or scope.'),
  'server.login.nameClaim': setting(TEXT, 'sub', "The claim that holds the user's name."),
  'server.login.clockTolerance': setting(TIME, '5s', "How far the issuer's clock may differ from this one."),
  'server.login.allowHttp': setting(FLAG, 'false', 'Allows plain http to a provider that is not on this machine.'),
  'server.login.audience': optional(LIST, 'BEARER: the aud claim must have one of these. * accepts any.'),
  'server.login.jwksUri': optional(TEXT, "BEARER: the URL of the issuer's keys, in place of discovery."),
  'server.login.key': secret(optional(TEXT, "BEARER: the issuer's public key as PEM, JWK or JWKS.")),
  'server.login.keyFile': neverServed(optional(PATH, 'BEARER: a file that holds that key.')),
  'server.login.secret': secret(optional(TEXT, 'BEARER: the shared secret of HS256 tokens, of at least 32 bytes.')),
  'server.login.algorithms': optional(LIST, 'BEARER: the signature algorithms to accept, in place of all that fit the key.'),
  'server.login.clientId': optional(TEXT, "OPENID: the application's id at the provider."),
  'server.login.clientSecret': secret(optional(TEXT, 'OPENID: its secret. A public client has none.')),
  'server.login.scope': setting(TEXT, 'openid profile email', 'OPENID: the scopes to ask for.'),
  'server.login.redirectUri': setting(TEXT, '/j_security_check', 'OPENID: where the provider sends the user back to: a path in the application, or its whole URL.'),
  'server.login.logoutPath': optional(URL_PATH, 'OPENID: a path in the application that logs the user out, here and at the provider.'),
  'server.login.postLogoutRedirectUri': optional(TEXT, 'OPENID: where the user goes after that: a path in the application, or a URL.'),
};
