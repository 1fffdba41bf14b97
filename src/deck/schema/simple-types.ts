import { shapeOfSchemaType, syntaxFault, trimSpaces } from '../../geos/attributes/value-syntax';
import type { AttributeFacts } from '../../geos/vocabulary';
import { fail } from '../../problems/failure';
import { excerpt } from '../../text/words';
import type { SourceText } from '../../xml/source-text';
import { allElements, valueOf, type XmlElement } from '../../xml/tree';
import { isPunctuation, splitList } from '../meaning/spelling';

type ValueCheck = Pick<AttributeFacts, 'faultOf' | 'options'>;

/** GEOS starts each pattern with this, to let the preprocessor's input through. By now that is expanded. */
const PREPROCESSOR_BRANCH = '.*[\\[\\]`$].*|';

/** XML Schema's own number types, by the name of GEOS's type with the same syntax. */
const BUILT_IN_NUMBERS: Readonly<Record<string, string>> = {
  int: 'integer',
  long: 'integer',
  double: 'real64',
  float: 'real32',
  decimal: 'real64',
};

const ANYTHING: ValueCheck = { faultOf: () => undefined };

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/**
 * Checks values by a schema's simple types. Numbers and lists go by GEOS's own parsers and not by their patterns,
 * which let faults through and take exponential time to fail.
 */
export class SimpleTypes {
  private readonly definitions: Map<string | undefined, XmlElement>;
  private readonly checks = new Map<string, ValueCheck>();

  constructor(
    definitions: XmlElement[],
    private readonly source: SourceText,
  ) {
    this.definitions = new Map(definitions.map((type) => [valueOf(type, 'name'), type]));
  }

  checkFor(attribute: XmlElement): ValueCheck {
    const type = valueOf(attribute, 'type');
    return type === undefined ? this.byFacets(attribute, 'value') : this.named(localName(type));
  }

  private named(type: string): ValueCheck {
    if (!this.checks.has(type)) this.checks.set(type, this.compile(type));
    return this.checks.get(type) as ValueCheck;
  }

  private compile(type: string): ValueCheck {
    const definition = this.definitions.get(type);
    const shape = shapeOfSchemaType(
      Object.hasOwn(BUILT_IN_NUMBERS, type) ? (BUILT_IN_NUMBERS[type] as string) : type,
    );
    if (!shape) return definition ? this.byFacets(definition, type) : ANYTHING;
    const item = shape.item === 'word' ? this.named(type.replace(/_array.*/, '')) : undefined;
    const itemFault = (value: string): string | undefined =>
      item &&
      splitList(value)
        .map((word) => (isPunctuation(word) ? undefined : item.faultOf(word)))
        .find(Boolean);
    return { faultOf: (value) => syntaxFault(value, shape) ?? itemFault(value) };
  }

  private byFacets(definition: XmlElement, type: string): ValueCheck {
    const facets = (kind: string): string[] =>
      allElements(definition).flatMap((facet) =>
        localName(facet.tag) === kind ? (valueOf(facet, 'value') ?? []) : [],
      );
    const pattern = facets('pattern').join('|').replace(PREPROCESSOR_BRANCH, '');
    const options = /^\w[\w|.-]*\|[\w|-]*$|^\w+$/.test(pattern)
      ? pattern.split('|')
      : facets('enumeration');
    if (options.length > 0) {
      const faultOf = (value: string): string | undefined =>
        options.includes(value)
          ? undefined
          : `is "${excerpt(value)}", but takes ${options.join(', ')}`;
      return { faultOf, options };
    }
    if (pattern === '') return ANYTHING;
    const regex = this.regexOf(pattern, definition);
    const faultOf = (value: string): string | undefined => {
      if (regex.test(value)) return undefined;
      if (trimSpaces(value) === '') return 'is empty';
      const refused = [...value].find((char) => regex.test('a') && !regex.test(`a${char}a`));
      return refused === undefined
        ? `holds "${excerpt(value)}", which is not a valid ${type}`
        : `holds "${excerpt(value)}", and cannot have "${refused}" in it`;
    };
    return { faultOf };
  }

  private regexOf(pattern: string, definition: XmlElement): RegExp {
    try {
      return new RegExp(`^(?:${pattern})$`);
    } catch {
      return fail(
        'bad-schema',
        `the pattern "${excerpt(pattern)}" cannot be used`,
        this.source.placeAt(definition.offset),
      );
    }
  }
}
