import { HttpException } from '@tureen/servlet-api';
import { AuthorizationResponseError, ResponseBodyError, WWWAuthenticateChallengeError } from 'oauth4webapi';
import { messageOf } from '../../../base/logging/logger.ts';
import { providerUnavailable } from '../tokens/cached-document.ts';
import { NoUserError } from '../tokens/claims.ts';
import { ProviderDownError } from '../tokens/provider-fetch.ts';

/** Why a callback did not log its user in. */
export interface LoginFailure {
  /** What the user gets. It has no cause, because the library's errors hold tokens. */
  readonly answer: HttpException;
  /** What the operator should know, or `null` if the failure is the user's. */
  readonly warning: string | null;
}

export function describeLoginFailure(error: unknown): LoginFailure {
  if (error instanceof HttpException) return { answer: error, warning: null };
  if (error instanceof ProviderDownError) return { answer: providerUnavailable(), warning: error.message };
  if (error instanceof NoUserError) return { answer: new HttpException(403, error.message), warning: error.message };
  if (error instanceof AuthorizationResponseError)
    return { answer: new HttpException(403, `The provider refused the login: ${codeOf(error)}`), warning: null };
  if (error instanceof ResponseBodyError && error.error === 'invalid_grant')
    return {
      answer: new HttpException(400, 'This login has expired or was used before. Start it again'),
      warning: null,
    };
  if (error instanceof ResponseBodyError || error instanceof WWWAuthenticateChallengeError) {
    const code = error instanceof ResponseBodyError ? codeOf(error) : 'invalid_client';
    const answer = new HttpException(502, 'The login provider does not accept this application');
    return { answer, warning: `the provider answered ${code}. Check clientId, clientSecret and redirectUri` };
  }
  return { answer: new HttpException(403, "The provider's answer is not valid"), warning: messageOf(error) };
}

/** Anybody can write a callback's query, so only what looks like an error code is repeated. */
function codeOf({ error }: { error: string }): string {
  return /^\w{1,40}$/.test(error) ? error : 'an unknown error';
}
