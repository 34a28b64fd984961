import { decodeText } from 'tureen';
import { type Action, ActionError, type Call, delayed, dynamic, readDelay } from '../actions/action.ts';
import { readResponse } from '../actions/canned-response.ts';
import { EMPTY_REQUEST, RequestOverride } from '../proxy/request-override.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { type Field, shorten } from '../wire/field.ts';
import { readDocument } from '../wire/json-document.ts';
import { confineFile, locateFile, readRegularFile } from '../wire/local-file.ts';
import { checkParseSize } from '../wire/parse-limits.ts';
import { compileTemplate } from './template.ts';

/** Reads `httpResponseTemplate`, whose output is an `httpResponse`. */
export function readResponseTemplate(field: Field): Action {
  return readTemplate(field, readResponse);
}

/** Reads `httpForwardTemplate`, whose output is the request to forward. */
export function readForwardTemplate(field: Field): Action {
  return readTemplate(field, (output, call) => new RequestOverride(output).toForward(call, EMPTY_REQUEST));
}

function readTemplate(field: Field, toAction: (output: Field, call: Call) => Action): Action {
  const type = field.only('templateType', 'template', 'templateFile', 'delay').get('templateType');
  const language = type.oneOf('MUSTACHE', 'VELOCITY', 'JAVASCRIPT') ?? type.mustBe('MUSTACHE, VELOCITY or JAVASCRIPT');
  const render = compileTemplate(language, readText(field), true);
  const action = dynamic('The template', (call) => {
    const text = render(call);
    // The status is MockServer's.
    if (/^\s*(?:null\s*)?$/.test(text)) throw new ActionError(404, 'it gave nothing');
    try {
      // The output has no source, so a client's text in it cannot name a file.
      return readDocument(checkParseSize(text, 'JSON'), 'output', (output) => toAction(output, call));
    } catch (error) {
      if (error instanceof ActionError) throw error;
      throw new Error(`${messageOf(error)}. The output is: ${shorten(text, 1000)}`, { cause: error });
    }
  });
  return delayed(action, readDelay(field.get('delay')));
}

function readText(field: Field): Field {
  const file = field.get('templateFile');
  if (file.isBlank) return field.get('template');
  if (!field.get('template').isBlank) file.fail('cannot be combined with template');
  const path = locateFile(file.text(), file.source);
  file.source.onRead?.(path);
  return file.withValue(
    file.parseAs('a file that can be read', () => decodeText(readRegularFile(confineFile(path, file.source)))),
  );
}
