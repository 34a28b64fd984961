import { type Action, type Call, delayed, dynamic, readDelay } from '../actions/action.ts';
import { readResponse, RESPONSE_FIELDS } from '../actions/canned-response.ts';
import { readFields } from '../actions/header-fields.ts';
import { decodeFields } from '../wire/content.ts';
import type { Field } from '../wire/field.ts';
import { groupPairs } from '../wire/name-values.ts';
import { editCookies, readEdit, without } from './pair-edits.ts';
import { receivedRequest, RequestOverride } from './request-override.ts';
import type { ResponseHead, Rewrite, UpstreamResponse } from './rewrite.ts';

/** Reads `httpOverrideForwardedRequest`, whose older form says `httpRequest` and `httpResponse`. */
export function readOverride(field: Field): Action {
  const isOlderForm = !field.get('httpRequest').isAbsent || !field.get('httpResponse').isAbsent;
  const [request, response] = isOlderForm ? ['httpRequest', 'httpResponse'] : ['requestOverride', 'responseOverride'];
  field.only(request, 'requestModifier', response, 'responseModifier', 'delay');
  const override = new RequestOverride(field.get(request), field.get('requestModifier'));
  const changesFor = readResponseChanges(field.get(response), field.get('responseModifier'));
  const forward = async (call: Call): Promise<Action> => {
    // The journal shows the client's body even when another is forwarded.
    if (!field.get(request).get('body').isAbsent) await call.body?.drain();
    return override.toForward(call, receivedRequest(call), changesFor(call));
  };
  return delayed(dynamic('Forwarding', forward, true), readDelay(field.get('delay')));
}

function readResponseChanges(override: Field, modifier: Field): (call: Call) => Omit<Rewrite, 'request'> {
  if (!override.only(...RESPONSE_FIELDS).isAbsent) readResponse(override);
  modifier.only('headers', 'cookies');
  const status = override.get('statusCode').integer(200, 999);
  const reason = override.get('reasonPhrase').optionalText();
  const headerEdit = readEdit(override.get('headers'), modifier.get('headers'), readFields);
  const cookieEdit = readEdit(override.get('cookies'), modifier.get('cookies'), readFields, true);
  const editHead = (head: ResponseHead): ResponseHead => ({
    status: status ?? head.status,
    reason: reason ?? (status === undefined ? head.reason : undefined),
    headers: editCookies(headerEdit?.(head.headers) ?? head.headers, 'Set-Cookie', cookieEdit),
  });
  if (['body', 'delay', 'connectionOptions'].every((name) => override.get(name).isAbsent)) return () => ({ editHead });
  return (call) => ({
    respond: async (upstream) => dynamic('Forwarding', () => toResponse(upstream, override, editHead)).run(call),
  });
}

function toResponse(
  upstream: UpstreamResponse,
  override: Field,
  editHead: (head: ResponseHead) => ResponseHead,
): Action {
  const keepsBody = override.get('body').isAbsent;
  if (keepsBody && !upstream.body.isWhole) throw new Error("the upstream's body is larger than maxBodySize");
  const outdated = new Set(keepsBody ? [] : ['content-encoding', 'content-length']);
  const { status, reason, headers } = editHead({ ...upstream, headers: without(upstream.headers, outdated) });
  return readResponse(
    override.withValue({
      ...(override.value as object),
      statusCode: status,
      reasonPhrase: reason,
      headers: groupPairs(decodeFields(headers)),
      cookies: undefined,
      ...(keepsBody && { body: { type: 'BINARY', base64Bytes: upstream.body.bytes.toString('base64') } }),
    }),
  );
}
