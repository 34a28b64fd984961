import fc from 'fast-check';
import { IllegalArgumentException } from 'tureen';
import { expect, test } from 'vitest';
import { compileEl, htmlOf } from '../../../../test/support/el.ts';
import { ELException, ELSyntaxError, markup, parseExpression } from './index.ts';

// FUZZ_RUNS=200000 runs longer, and from a new seed, which a failure prints.
const { FUZZ_RUNS } = process.env;
const SETTINGS = FUZZ_RUNS ? { numRuns: Number(FUZZ_RUNS) } : { numRuns: 1500, seed: 1 };
const OPTIONS = { timeout: 30_000 + SETTINGS.numRuns * 5 };

const oneOf = (text) => fc.constantFrom(...text.split(' '));

const pieces = fc.oneof(
  oneOf(
    `a b el fn:trim( ( ) [ ] { } . , : ; ? = -> += + - * / % ! == < && || not empty div null true 1 2.5 1e 1e999 ' " \\ 'x' \${`,
  ),
  fc.constantFrom(' ', '\n'),
  fc.string({ unit: 'binary', maxLength: 2 }),
);

test('any text gives an error within the text, or JavaScript that compiles', OPTIONS, () => {
  const check = (parts) => {
    const text = `\${${parts.join('')}}`;
    let end;
    try {
      ({ end } = parseExpression(text, 0));
    } catch (error) {
      if (!(error instanceof ELSyntaxError)) throw error;
      return void expect(error.offset).toBeLessThan(text.length);
    }
    expect(text[end - 1]).toBe('}');
    compileEl(text.slice(2, end - 1));
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 10 }), check), SETTINGS);
});

const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const filled = (templates) =>
    fc
      .tuple(oneOf(templates), inner, inner, inner)
      .map(([template, ...parts]) => template.replace(/_/g, () => `(${parts.pop()})`));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      oneOf(
        `evil evil page page fn:escapeXml(evil) list map bean day null 0 1 7 2.0 '' 'b' '&lt;' 'constructor' '__proto__' 'call' (x->x) Math`,
      ),
      filled('_+=_ _+=_ _+_ _/_ _%_ _==_ _<_ _?_:_ _;_ -_ empty_ [_,_] {_} {_:_} _[_] _[_](_) _(_) _[_]=_'),
      filled(
        '_.concat(_) _.replace(_,_) _.replaceAll(_,_) _.substring(_) _.trim() _.toUpperCase() _.split(_)[0] _.toString() _.repeat(2) _.stream().toList() _.name',
      ),
      filled(
        'fn:replace(_,_,_) fn:join([_,_],_) fn:substring(_,1,9) fn:substringAfter(_,_) fn:split(_,_)[0] fn:trim(_) fn:escapeXml(_) String.format(_,_)',
      ),
    ),
  };
});

test("no expression crashes, writes a client's tag or changes a prototype", OPTIONS, () => {
  const check = (source) => {
    const evil = `<x y="'>`;
    const bean = new (class Bean {
      name = evil;
    })();
    const variables = {
      evil,
      page: markup(`<b>${evil}</b>`, '<b>&lt;x y=&#034;&#039;&gt;</b>'),
      list: [evil],
      map: { b: evil },
      bean,
      day: new Date(0),
    };
    try {
      expect(htmlOf(source, variables).replaceAll(/<\/?b>/g, '')).not.toMatch(/[<>"']/);
    } catch (error) {
      if (!(error instanceof ELException || error instanceof IllegalArgumentException)) throw error;
    }
    expect(Object.keys(Object.prototype)).toEqual([]);
    expect(Object.getPrototypeOf(variables.map)).toBe(Object.prototype);
  };
  fc.assert(fc.property(expression, check), SETTINGS);
});
