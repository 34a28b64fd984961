import type { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import { findConstraintErrors, isDoubtfulRole } from '../model/validate-security.ts';
import type { Element } from './element.ts';
import { loginParametersOf, readTokenLogin } from './read-token-login.ts';

export const SECURITY_ELEMENTS = [
  'security-constraint',
  'security-role',
  'login-config',
  'deny-uncovered-http-methods',
];

export function readSecurity(root: Element, context: ServletContextBuilder): void {
  for (const role of root.all('security-role'))
    context.withSecurityRole(...role.rejectUnknown('role-name').texts('role-name'));
  for (const constraint of root.all('security-constraint')) readConstraint(constraint, context);
  warnOfRoleNames(root);
  const deny = root.one('deny-uncovered-http-methods');
  if (deny) context.withDenyUncoveredHttpMethods();
  if (deny && !/^(?:true)?$/i.test(deny.value))
    deny.warn(`<${deny.name}> is on whatever its text says. Remove the element to turn it off.`);
  const login = root.one('login-config')?.rejectUnknown('auth-method', 'realm-name', 'form-login-config');
  const method = login?.text('auth-method')?.toUpperCase();
  if (login && (method === 'BEARER' || method === 'OPENID')) {
    const realmName = method === 'BEARER' ? login.text('realm-name') : undefined;
    context.withLoginConfig({ ...readTokenLogin(root, method), ...(realmName && { realmName }) });
    return;
  }
  loginParametersOf(root)[0]?.error('the parameters tureen.login.* need a <login-config> with BEARER or OPENID.');
  if (!login || method === undefined || method === 'NONE') return;
  if (method === 'BASIC') {
    context.withLoginConfig({ authMethod: 'BASIC', realmName: login.text('realm-name') });
  } else if (method === 'FORM') {
    const form = login.one('form-login-config')?.rejectUnknown('form-login-page', 'form-error-page');
    const [loginPage, errorPage] = [form?.text('form-login-page'), form?.text('form-error-page')];
    if (loginPage && errorPage) context.withLoginConfig({ authMethod: 'FORM', loginPage, errorPage });
    else login.error('FORM login needs a <form-login-config> with a <form-login-page> and a <form-error-page>.');
  } else {
    login.all('auth-method')[0]?.error(`login by ${method} cannot be enforced: use BASIC, FORM, BEARER or OPENID.`);
  }
}

function warnOfRoleNames(root: Element): void {
  const declared = root.all('security-role').flatMap((role) => role.all('role-name'));
  const required = root
    .all('security-constraint')
    .flatMap((constraint) => constraint.all('auth-constraint'))
    .flatMap((auth) => auth.all('role-name'));
  const linked = root
    .all('servlet')
    .flatMap((servlet) => servlet.all('security-role-ref'))
    .flatMap((reference) => reference.all('role-link'));
  const names = declared.map(({ value }) => value);
  for (const role of [...declared, ...required, ...linked]) {
    if (isDoubtfulRole(role.value, names))
      role.warn(
        `"${role.value}" is read as the name of one role. Give each role a <role-name> of its own, without quotes.`,
      );
  }
}

function readConstraint(element: Element, context: ServletContextBuilder): void {
  element.rejectUnknown('web-resource-collection', 'auth-constraint', 'user-data-constraint');
  const roles = element.one('auth-constraint')?.rejectUnknown('role-name').texts('role-name');
  const transport = element.one('user-data-constraint')?.rejectUnknown('transport-guarantee');
  const guarantee = transport?.required('transport-guarantee')?.toUpperCase() ?? 'NONE';
  if (!['NONE', 'INTEGRAL', 'CONFIDENTIAL'].includes(guarantee)) {
    transport?.error(`the guarantee ${guarantee} cannot be enforced: use NONE, INTEGRAL or CONFIDENTIAL.`);
  }
  const collections = element.all('web-resource-collection');
  if (collections.length === 0) element.error('<security-constraint> needs a <web-resource-collection>.');
  for (const collection of collections) {
    collection.rejectUnknown('web-resource-name', 'url-pattern', 'http-method', 'http-method-omission');
    const constraint = {
      urlPatterns: collection.texts('url-pattern'),
      methods: collection.texts('http-method'),
      omittedMethods: collection.texts('http-method-omission'),
      ...(roles && { roles }),
      confidential: guarantee !== 'NONE',
    };
    const unresolved = constraint.urlPatterns.filter((pattern) => pattern.includes('${'));
    const errors = [
      ...unresolved.map((pattern) => `the pattern "${pattern}" would guard nothing: its variable has no value.`),
      ...findConstraintErrors(constraint),
    ];
    for (const message of errors) collection.error(message);
    if (errors.length === 0) context.withSecurityConstraint(constraint);
  }
}
