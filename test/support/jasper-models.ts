/** A value of a model that is spelled out for each side. */
class Twin {
  constructor(
    readonly java: string,
    readonly create: () => unknown,
  ) {}
}

class Bean {
  constructor(readonly properties: Record<string, unknown>) {}
}

/** A value that is the Java expression `java` on Jasper, and what `create` returns on Tureen. */
export const twin = (java: string, create: () => unknown) => new Twin(java, create);

/** An object with a getter and a setter for each property, on both sides. A boolean's getter is `isName`. */
export const bean = (properties: Record<string, unknown>) => new Bean(properties);

const capitalize = (name) => name[0].toUpperCase() + name.slice(1);
const getterOf = (name, value) => (typeof value === 'boolean' ? 'is' : 'get') + capitalize(name);
const mapValues = (record, change) => Object.fromEntries(Object.entries(record).map(([k, v]) => [k, change(v)]));
const isInt = (value) => Object.is(value | 0, value);

/** A fresh copy of a model's value, as Tureen's pages get it. */
export function toJavaScript(value) {
  if (value instanceof Twin) return value.create();
  if (value instanceof Bean) return createBean(value.properties);
  if (Array.isArray(value)) return value.map(toJavaScript);
  if (value instanceof Set) return new Set([...value].map(toJavaScript));
  if (value instanceof Map) return new Map([...value].map((entry) => entry.map(toJavaScript) as [unknown, unknown]));
  if (value instanceof Date) return new Date(value);
  return value && typeof value === 'object' ? mapValues(value, toJavaScript) : value;
}

function createBean(properties) {
  const values = mapValues(properties, toJavaScript);
  class Model {}
  for (const name of Object.keys(values)) {
    Model.prototype[getterOf(name, values[name])] = () => values[name];
    Model.prototype[`set${capitalize(name)}`] = (value) => void (values[name] = value);
  }
  return new Model();
}

/** The Java expression for a model's value. The classes of its beans are added to `classes`. */
export function toJava(value, classes: string[]): string {
  const list = (items) => `new Object[] {${[...items].map((item) => toJava(item, classes)).join()}}`;
  if (value === null || value === undefined) return 'null';
  if (value instanceof Twin) return value.java;
  if (value instanceof Bean) return declareBean(value.properties, classes);
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'boolean' || (typeof value === 'number' && isInt(value))) return String(value);
  if (typeof value === 'bigint') return `new java.math.BigInteger("${value}")`;
  if (Number.isSafeInteger(value) && value !== 0) return `${value}L`;
  if (typeof value === 'number') return `Double.parseDouble("${Object.is(value, -0) ? '-0' : value}")`;
  if (value instanceof Date) return `new Date(${value.getTime()}L)`;
  if (Array.isArray(value)) return `new ArrayList<>(Arrays.asList(${list(value)}))`;
  if (value instanceof Set) return `new LinkedHashSet<>(Arrays.asList(${list(value)}))`;
  return `map(${list([...(value instanceof Map ? value : Object.entries(value))].flat())})`;
}

function quote(text) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\uffff]/g, escape);
}

function typeOf(value) {
  if (typeof value === 'number') return isInt(value) ? 'int' : Number.isSafeInteger(value) ? 'long' : 'double';
  return { string: 'String', boolean: 'boolean' }[typeof value] ?? 'Object';
}

function declareBean(properties, classes) {
  const members = Object.entries(properties).map(([name, value]) => {
    const [type, field] = [typeOf(value), `_${name}`];
    return `${type} ${field} = ${toJava(value, classes)};
      public ${type} ${getterOf(name, value)}() { return ${field}; }
      public void set${capitalize(name)}(${type} value) { ${field} = value; }`;
  });
  classes.push(`public static class Bean${classes.length} { ${members.join('\n')} }`);
  return `new Bean${classes.length - 1}()`;
}

/** The source of `Models.java`, whose `fill` sets the attributes of the case with a given id. */
export function modelsSource(cases) {
  const classes = [];
  const methods = cases.map(({ model = {}, session = {}, application = {} }, index) => {
    const scopes = { request: model, 'request.getSession()': session, 'request.getServletContext()': application };
    const statements = Object.entries(scopes).flatMap(([scope, values]) =>
      Object.entries(values).map(
        ([name, value]) => `${scope}.setAttribute(${quote(name)}, ${toJava(value, classes)});`,
      ),
    );
    return `static void fill${index}(HttpServletRequest request) { ${statements.join('\n')} }`;
  });
  return `import jakarta.servlet.http.HttpServletRequest;
    import java.util.*;
    public class Models {
      public static void fill(String id, HttpServletRequest request) {
        ${cases.map(({ id }, index) => `if (id.equals("${id}")) fill${index}(request);`).join('\n')}
      }
      static Map<Object, Object> map(Object[] pairs) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int at = 0; at < pairs.length; at += 2) map.put(pairs[at], pairs[at + 1]);
        return map;
      }
      ${[...methods, ...classes].join('\n')}
    }`;
}
