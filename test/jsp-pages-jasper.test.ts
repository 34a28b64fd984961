import * as jsp from 'tureen/jsp';
import { beans, includes, scriptlets } from './jsp-pages/actions.ts';
import { applications } from './jsp-pages/applications.ts';
import { conditions, loops, output, urls } from './jsp-pages/core-tags.ts';
import { attributeValues, documents, encodings, templateText } from './jsp-pages/syntax.ts';
import { customTags, tagFiles } from './jsp-pages/tag-files.ts';
import { compareWithJasper } from './support/jasper.ts';

// The handlers are in a temporary folder, from where the package cannot be imported.
globalThis.jspForTests = jsp;

compareWithJasper({
  'template text': templateText,
  'attribute values': attributeValues,
  encodings,
  'JSP documents': documents,
  'output and variables': output,
  conditions,
  loops,
  URLs: urls,
  'includes and forwards': includes,
  beans,
  scriptlets,
  'tag files': tagFiles,
  'custom tags': customTags,
  applications,
});
