import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { failureOf, render, tldOf } from '../../../../test/support/jsp-pages.ts';
import { BodyTagSupport, SimpleTagSupport, SkipPageException, StringWriter, TagSupport } from './index.ts';

class Show extends SimpleTagSupport {
  count = 0;
  isOn = false;
  more = [];
  setDynamicAttribute(_uri, name, value) {
    this.more.push(name, value);
  }
  doTag() {
    this.getJspContext().getOut().print(JSON.stringify(this));
  }
}

class Guard extends TagSupport {
  doStartTag() {
    return TagSupport.EVAL_BODY_INCLUDE;
  }
  doCatch(error) {
    this.pageContext.getOut().print(`caught ${error.name}`);
  }
  async doFinally() {
    await nextTurn();
    this.pageContext.getOut().print(' finally');
  }
}

const simple = (doTag) =>
  class extends SimpleTagSupport {
    doTag() {
      return doTag(this, this.getJspContext(), this.getJspBody());
    }
  };

const handlers = {
  Show,
  Guard,
  Nothing: SimpleTagSupport,
  Skip: TagSupport,
  Swallow: BodyTagSupport,
  Upper: simple(async (_tag, context, body) => {
    const writer = new StringWriter();
    await body.invoke(writer);
    context.getOut().print(writer.toString().toUpperCase());
  }),
  Hasty: simple((_tag, _context, body) => {
    body.invoke(body.getJspContext().getOut());
    body.getJspContext().getOut().print('.');
  }),
  Inner: simple((tag, context) => context.getOut().print(SimpleTagSupport.findAncestorWithClass(tag, Guard)?.getId())),
  Stop: simple(() => {
    throw new SkipPageException();
  }),
  Remember: simple((_tag, context) => context.getSession().setAttribute('a', 'kept')),
  Silent: class extends TagSupport {
    doStartTag() {}
  },
  Twice: class extends BodyTagSupport {
    doEndTag() {
      for (let round = 0; round < 2; round++) this.getBodyContent()?.writeOut(this.getPreviousOut());
      return TagSupport.EVAL_PAGE;
    }
  },
};
const tld = tldOf({
  ...Object.fromEntries(Object.keys(handlers).map((name) => [name, {}])),
  Show: {
    attributes: ['count', 'isOn', 'text'],
    more: `<dynamic-attributes>true</dynamic-attributes>${['long', 'char', 'java.lang.Number'].map((type) => `<attribute><name>${type.at(-1)}${type[0]}</name><rtexprvalue>yes</rtexprvalue><type>${type}</type></attribute>`).join('')}`,
  },
  Guard: { attributes: ['id'] },
});
const files = {
  'WEB-INF/my.tld': tld,
  'part.jsp': '${"part"}',
  'WEB-INF/tags/box.tag': '<%@ taglib prefix="my" uri="my" %><my:Inner/>',
};
const options = {
  classes: Object.fromEntries(Object.entries(handlers).map(([name, type]) => [`my.${name}`, type])),
  model: { x: '<' },
};
const MY = '<%@ taglib prefix="my" uri="my" %>';

test.each([
  [
    '<my:Show count="2" isOn="true" text="${x}" other="${4 / 2}"/>',
    '{"count":2,"isOn":true,"more":["other",2],"text":"<"}',
  ],
  ['<my:Show gl="7" rc="xy" rj="1.5"/>', '{"count":0,"isOn":false,"more":[],"gl":7,"rc":"x","rj":1.5}'],
  ['<my:Show gl="<%= null %>" rc="" rj="${1}"/>', '{"count":0,"isOn":false,"more":[],"gl":null,"rc":"\\u0000","rj":1}'],
  [
    '<my:Show><jsp:attribute name="text"><b>${x}</b></jsp:attribute></my:Show>',
    '{"count":0,"isOn":false,"more":[],"text":"<b>&lt;</b>"}',
  ],
  ['<my:Nothing>a</my:Nothing><my:Skip>b</my:Skip><my:Swallow>c</my:Swallow>d', 'd'],
  ['<my:Upper>a<jsp:include page="part.jsp"/></my:Upper>b', 'APARTb'],
  ['<my:Upper><my:Upper><my:Upper>a<jsp:include page="part.jsp"/></my:Upper></my:Upper></my:Upper>', 'APART'],
  ['<my:Hasty>a</my:Hasty>', 'a.'],
  ['<my:Guard>a<my:Swallow>${"a" * 2}</my:Swallow>b</my:Guard>!', 'acaught ELException finally!'],
  [
    '<my:Guard id="g"><c:if test="true"><my:Upper><t:box/></my:Upper></c:if></my:Guard><my:Inner/>',
    'G finallyundefined',
  ],
  ['a<my:Guard><c:catch><my:Stop/></c:catch></my:Guard>b', 'a finally'],
  ['<my:Remember/>${sessionScope.a}', 'kept'],
  ['<c:set var="v"><my:Twice><i>${x}</my:Twice><my:Twice/></c:set>${v}${fn:length(v)}', '<i>&lt;<i>&lt;8'],
])('%s writes %s', async (page, expected) => {
  expect(await render(MY + page, files, options)).toBe(expected);
});

test.each([
  ['<my:Hasty><jsp:include page="part.jsp"/></my:Hasty>', 'The handler of <my:Hasty> did not wait for a fragment'],
  ['<my:Silent/>', 'doStartTag of <my:Silent> must return a constant of TagSupport'],
])('%s fails clearly', async (page, message) => {
  expect((await failureOf(MY + page, files, options)).message).toContain(message);
});
