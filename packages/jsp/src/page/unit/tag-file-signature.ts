import type { AttributeInfo, TagSignature, VariableInfo } from '../../tags/tag-library.ts';
import { isTrue, toVariableScope } from '../libraries/tld.ts';
import type { Directive } from '../syntax/nodes.ts';
import { TranslationError } from '../syntax/problems.ts';
import type { UnitAttributes } from './directives.ts';

export interface TagFileVariable extends VariableInfo {
  /** The variable's name inside the tag file. */
  readonly alias: string;
}

/** What the directives of a tag file say about its use. */
export class TagFileSignature implements TagSignature {
  readonly attributes = Object.create(null) as Record<string, AttributeInfo>;
  readonly variables: TagFileVariable[] = [];
  readonly #unit: UnitAttributes;

  constructor(unit: UnitAttributes) {
    this.#unit = unit;
  }

  get body(): TagSignature['body'] {
    const body = this.#unit.text('body-content')?.toLowerCase();
    return body === 'empty' || body === 'tagdependent' ? body : 'scriptless';
  }

  /** The name of the map that holds the dynamic attributes. */
  get dynamicName(): string | undefined {
    return this.#unit.text('dynamic-attributes');
  }

  get hasDynamicAttributes(): boolean {
    return this.dynamicName !== undefined;
  }

  addAttribute({ attributes, at }: Directive): void {
    const name = attributes.get('name');
    if (!name) throw new TranslationError(at, 'The attribute directive needs a name');
    if (name in this.attributes) throw new TranslationError(at, `The attribute ${name} is declared twice`);
    this.attributes[name] = {
      isRequired: isTrue(attributes.get('required')),
      isLiteral: !isTrue(attributes.get('rtexprvalue') ?? 'true'),
      isFragment: isTrue(attributes.get('fragment')),
      type: attributes.get('type') ?? 'String',
    };
  }

  addVariable(directive: Directive): void {
    const [given, attribute, alias] = ['name-given', 'name-from-attribute', 'alias'].map((key) =>
      directive.attributes.get(key),
    );
    const scope = toVariableScope(directive.attributes.get('scope'), directive);
    if (given && !attribute && !alias)
      this.variables.push({ name: given, alias: given, isNamedByAttribute: false, scope });
    else if (attribute && alias && !given)
      this.variables.push({ name: attribute, alias, isNamedByAttribute: true, scope });
    else
      throw new TranslationError(
        directive.at,
        'The variable directive needs name-given, or else name-from-attribute and alias',
      );
  }
}
