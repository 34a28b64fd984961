import { ActionError, type Call } from '../actions/action.ts';
import type { Field } from '../wire/field.ts';
import { loadQueryLibraries } from './body-queries.ts';
import { compileJavaScript } from './javascript.ts';
import { withLimits } from './limits.ts';
import { compileMustache } from './mustache.ts';
import { JsonOutput, Output } from './output.ts';
import { modelOf } from './request-model.ts';
import { compileVelocity } from './velocity/render.ts';

const LANGUAGES = {
  MUSTACHE: { title: 'Mustache', compile: compileMustache },
  VELOCITY: { title: 'Velocity', compile: compileVelocity },
  JAVASCRIPT: { title: 'JavaScript', compile: compileJavaScript },
};

export type Language = keyof typeof LANGUAGES;

/** Compiles a template to a function that renders it for a request. `makesJson` protects the JSON from inserted values. */
export function compileTemplate(language: Language, template: Field, makesJson: boolean): (call: Call) => string {
  if (language === 'JAVASCRIPT' && !template.source.allowsScripts) {
    template.fail(
      'is JavaScript, which can run any code, so it is taken only from an expectations file. ' +
        'Start the mock with -Dmock.allowScriptTemplates=true to accept it from the control API and the persisted file',
    );
  }
  const text = template.text();
  const { title, compile } = LANGUAGES[language];
  loadQueryLibraries(text);
  const render = template.parseAs(`a ${title} template that can run`, () => compile(text));
  return (call) => {
    if (!call.entry.request.isBodyWhole && /body|Path\b/i.test(text))
      throw new ActionError(413, 'the body is larger than maxBodySize');
    const model = modelOf(call);
    const output = makesJson ? new JsonOutput() : new Output();
    // The log is written afterwards, because the time limit may interrupt a template anywhere.
    const messages: string[] = [];
    withLimits(() => render(model, output, (message) => messages.length < 100 && messages.push(message)));
    for (const message of messages) call.mock.log.info(message);
    return output.text;
  };
}
