import type { AuthenticatedUser } from '../../../model/authenticator.ts';

export type Claims = Readonly<Record<string, unknown>>;

/** Which claims describe a user. */
export interface ClaimNames {
  readonly nameClaim: string;
  readonly rolesClaim: string | readonly string[];
}

/** Valid claims name no user. The message is fit for a client. */
export class NoUserError extends Error {}

export function userOf(claims: Claims, { nameClaim, rolesClaim }: ClaimNames): AuthenticatedUser {
  // A token that a program has got for itself may have no subject.
  const name = findClaim(claims, nameClaim) ?? (nameClaim === 'sub' ? claims.client_id : undefined);
  if ((typeof name !== 'string' && typeof name !== 'number') || name === '')
    throw new NoUserError(`The token has no ${nameClaim} claim`);
  // Some providers let anybody enter any address.
  if (nameClaim === 'email' && String(claims.email_verified) === 'false')
    throw new NoUserError('The email address is not verified');
  const roles = [rolesClaim].flat().flatMap((path) => rolesIn(claims, path));
  return { name: String(name), roles: [...new Set(roles)], claims };
}

function rolesIn(claims: Claims, path: string): string[] {
  const value = findClaim(claims, path);
  // Only scopes are split (RFC 8693 §4.2). A group such as "Former admin" must not grant "admin".
  const values: unknown[] =
    typeof value === 'string' && /^(?:scopes?|scp)$/.test(path) ? value.split(' ') : [value].flat();
  return values.filter((role): role is string => typeof role === 'string' && role !== '');
}

/** Follows a path such as `realm_access.roles`. A claim's own name may have dots, as `https://example.com/roles` has. */
export function findClaim(holder: unknown, path: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  if (Object.hasOwn(holder, path)) return (holder as Claims)[path];
  for (let dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
    const name = path.slice(0, dot);
    if (Object.hasOwn(holder, name)) return findClaim((holder as Claims)[name], path.slice(dot + 1));
  }
  return undefined;
}
