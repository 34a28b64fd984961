// The thread of xml-schema.ts. It is given to Node as text, so it is plain JavaScript.
const MAX_SCHEMAS = 100;

import('node:worker_threads').then(async ({ workerData: { library, port, hasAnswered } }) => {
  const { ParseOption, XmlDocument, XsdValidator } = await import(library);
  const compiled = new Map();

  // The text has been decoded, so the encoding that it declares no longer holds.
  const parse = (text) =>
    XmlDocument.fromString(text.trim().replace(/^<\?xml\s[^>]*>/, ''), { option: ParseOption.XML_PARSE_NO_XXE });

  function validatorOf(schema) {
    if (compiled.has(schema)) return compiled.get(schema).validator;
    if (compiled.size === MAX_SCHEMAS) {
      for (const parts of compiled.values()) for (const part of Object.values(parts)) part.dispose();
      compiled.clear();
    }
    const document = parse(schema);
    const validator = XsdValidator.fromDoc(document);
    compiled.set(schema, { validator, document });
    return validator;
  }

  port.on('message', ({ schema, xml }) => {
    let document;
    try {
      const validator = validatorOf(schema);
      if (xml !== undefined) validator.validate((document = parse(xml)));
      port.postMessage({ error: null });
    } catch (error) {
      port.postMessage({ error: error.message.split('\n', 1)[0].slice(0, 500) });
    } finally {
      document?.dispose();
      Atomics.store(hasAnswered, 0, 1);
      Atomics.notify(hasAnswered, 0);
    }
  });
});
