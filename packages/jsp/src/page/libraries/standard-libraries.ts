import { CORE_TAGS, type CoreTagName } from '../../tags/core/signatures.ts';
import { FMT_TAGS } from '../../tags/fmt/index.ts';
import { FUNCTIONS } from '../../tags/fn.ts';
import type { TagLibrary } from './library.ts';

const STANDARD_URI =
  /^(?:jakarta\.tags\.|http:\/\/(?:java\.sun\.com|xmlns\.jcp\.org)\/(?:jsp\/)?jstl\/)([a-z]+)(?:_rt)?$/;

function mapOf<From, To>(
  record: Readonly<Record<string, From>>,
  convert: (value: From, name: string) => To,
): Map<string, To> {
  return new Map(Object.entries(record).map(([name, value]) => [name, convert(value, name)]));
}

const LIBRARIES = mapOf<Partial<TagLibrary>, TagLibrary>(
  {
    core: { tags: mapOf(CORE_TAGS, (signature, name) => ({ kind: 'core', name: name as CoreTagName, signature })) },
    fmt: { tags: mapOf(FMT_TAGS, (signature) => ({ kind: 'standard', signature })) },
    functions: { functions: mapOf(FUNCTIONS, (implementation) => ({ kind: 'standard', implementation })) },
    sql: { refusal: "JSTL's sql library is not supported. Run the query in a servlet, and pass its rows to the page" },
    xml: {
      refusal: "JSTL's x (xml) library is not supported. Parse the XML in a servlet, and pass its data to the page",
    },
  },
  (library, name) => ({ uri: `jakarta.tags.${name}`, tags: new Map(), functions: new Map(), ...library }),
);

/** One of JSTL's libraries, by any URI that it has had. */
export function findStandardLibrary(uri: string): TagLibrary | undefined {
  return LIBRARIES.get(STANDARD_URI.exec(uri)?.[1] ?? '');
}
