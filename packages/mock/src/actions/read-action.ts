import { readForwardCallback, readResponseCallback } from '../callbacks/callback-action.ts';
import { readAddress } from '../proxy/forward-target.ts';
import { readOverride } from '../proxy/override-action.ts';
import { readForwardTemplate, readResponseTemplate } from '../templates/template-action.ts';
import type { Field } from '../wire/field.ts';
import { type Action, delayed, readDelay } from './action.ts';
import { readResponse } from './canned-response.ts';

const READERS = {
  httpResponse: readResponse,
  httpForward: readForward,
  httpError: readError,
  httpResponseTemplate: readResponseTemplate,
  httpForwardTemplate: readForwardTemplate,
  httpOverrideForwardedRequest: readOverride,
  httpResponseObjectCallback: readResponseCallback,
  httpForwardObjectCallback: readForwardCallback,
  httpResponseClassCallback: refuseClassCallback,
  httpForwardClassCallback: refuseClassCallback,
};

export const ACTION_NAMES = Object.keys(READERS) as (keyof typeof READERS)[];

/** Reads an expectation's action. Throws unless the expectation has exactly one action. */
export function readAction(expectation: Field): Action {
  const [name, second] = ACTION_NAMES.filter((key) => !expectation.get(key).isAbsent);
  if (name === undefined) {
    const supported = ACTION_NAMES.filter((key) => READERS[key] !== refuseClassCallback);
    return expectation.fail(`has no action: give it one of ${supported.join(', ')}`);
  }
  if (second !== undefined)
    expectation.get(second).fail(`cannot be combined with ${name}: an expectation has one action`);
  return READERS[name](expectation.get(name));
}

export function forwardTo(target: URL): Action {
  return { streams: true, run: (call) => call.mock.forward(call, target) };
}

function readForward(field: Field): Action {
  field.only('host', 'port', 'scheme', 'delay');
  return delayed(forwardTo(readAddress(field)), readDelay(field.get('delay')));
}

function readError(field: Field): Action {
  field.only('dropConnection', 'responseBytes', 'delay');
  const bytes = field.get('responseBytes').isBlank ? undefined : field.get('responseBytes').base64();
  const drops = field.get('dropConnection').flag() ?? bytes !== undefined;
  const action: Action = {
    streams: false,
    run({ request, response }) {
      if (drops || (bytes && !request.getProtocol().startsWith('HTTP/1'))) response.abort(bytes);
      else if (bytes) response.writeUnframed?.(bytes);
      // Without `dropConnection` or `responseBytes`, no response is sent and the client waits until it gives up.
      else request.startAsync().setTimeout(0);
    },
  };
  return delayed(action, readDelay(field.get('delay')));
}

function refuseClassCallback(field: Field): never {
  return field.fail("is not supported: it names a Java class. Use a template, or the client's mockWithCallback");
}
