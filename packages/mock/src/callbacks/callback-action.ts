import {
  type Action,
  ActionError,
  type Call,
  type CallbackClient,
  delayed,
  dynamic,
  readDelay,
} from '../actions/action.ts';
import { readResponse } from '../actions/canned-response.ts';
import { describeResponse } from '../proxy/recorded-expectation.ts';
import { EMPTY_REQUEST, RequestOverride } from '../proxy/request-override.ts';
import type { UpstreamResponse } from '../proxy/rewrite.ts';
import type { Field } from '../wire/field.ts';
import { groupPairs, type Pairs, readPairs } from '../wire/name-values.ts';

/** The header by which a client says which request it is replying to. */
export const CORRELATION_HEADER = 'WebSocketCorrelationId';
const REQUEST = 'org.mockserver.model.HttpRequest';
const REQUEST_AND_RESPONSE = 'org.mockserver.model.HttpRequestAndHttpResponse';
const SUBJECT = 'The callback';

/** Reads `httpResponseObjectCallback`. */
export function readResponseCallback(field: Field): Action {
  return readCallback(field, async (call, client) => {
    const reply = await client.ask(call, REQUEST, (id) => correlated(describeRequest(call), id));
    return readResponse(uncorrelated(reply));
  });
}

/** Reads `httpForwardObjectCallback`. With `responseCallback`, the client also gets to change the response. */
export function readForwardCallback(field: Field): Action {
  const seesResponse = field.get('responseCallback').flag() ?? false;
  return readCallback(field, async (call, client) => {
    const request = uncorrelated(await client.ask(call, REQUEST, (id) => correlated(describeRequest(call), id)));
    const askForResponse = async (upstream: UpstreamResponse): Promise<Action> => {
      if (!upstream.body.isWhole) throw new ActionError(502, "the upstream's body is larger than maxBodySize");
      const httpResponse = describeResponse(upstream, call.entry.request.method === 'HEAD');
      const toValue = (id: string): object => ({ httpRequest: correlated(request.value as object, id), httpResponse });
      return readResponse(uncorrelated(await client.ask(call, REQUEST_AND_RESPONSE, toValue)));
    };
    const respond = async (upstream: UpstreamResponse): Promise<void> =>
      dynamic(SUBJECT, () => askForResponse(upstream)).run(call);
    return new RequestOverride(request).toForward(call, EMPTY_REQUEST, seesResponse ? { respond } : {});
  });
}

function readCallback(field: Field, compute: (call: Call, client: CallbackClient) => Promise<Action>): Action {
  const clientId = field.only('clientId', 'responseCallback', 'delay').get('clientId').text();
  const ask = dynamic(SUBJECT, (call) => {
    const client = call.mock.callbackClients.get(clientId);
    // The status is MockServer's.
    if (!client) throw new ActionError(404, `its client, ${clientId}, is not connected`);
    if (!call.entry.request.isBodyWhole) throw new ActionError(413, 'the body is larger than maxBodySize');
    return compute(call, client);
  });
  const action = delayed(ask, readDelay(field.get('delay')));
  return {
    streams: false,
    clientId,
    async run(call) {
      const client = call.mock.callbackClients.get(clientId);
      if (client) client.users++;
      try {
        await action.run(call);
      } finally {
        if (client) client.users--;
      }
    },
  };
}

function describeRequest(call: Call): object {
  const { request, expectation } = call.entry;
  const parameters = expectation?.matcher.parametersOf(request) ?? [];
  return {
    ...request.toJSON(),
    pathParameters: parameters.length > 0 ? groupPairs(parameters) : undefined,
    keepAlive: request.keepAlive,
  };
}

const isOther = ([name]: Pairs[number]): boolean => name.toLowerCase() !== CORRELATION_HEADER.toLowerCase();

function correlated(message: { headers?: object }, id: string): object {
  const headers = Object.entries(message.headers ?? {}).filter(([name]) => isOther([name, '']));
  return { ...message, headers: { ...Object.fromEntries(headers), [CORRELATION_HEADER]: [id] } };
}

function uncorrelated(reply: Field): Field {
  const headers = groupPairs(readPairs(reply.get('headers')).filter(isOther));
  return reply.withValue({ ...(reply.value as object), headers });
}
