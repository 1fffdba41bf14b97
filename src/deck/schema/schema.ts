import { disk } from '../../files/disk';
import { against } from '../../files/paths';
import { FileReader } from '../../files/reader';
import type { FoundFile } from '../../files/source';
import { releaseWith } from '../../geos/catalogue/catalogue';
import { periodOfSchema } from '../../geos/landmarks';
import { nearestMonthIn } from '../../geos/releases';
import { ROOT_TAG, SECTIONS, TOOL_SECTIONS } from '../../geos/sections';
import type { AttributeFacts, ElementFacts, Vocabulary } from '../../geos/vocabulary';
import { fail, Failure } from '../../problems/failure';
import { entryOf, once } from '../../text/remember';
import { readDocument } from '../../xml/read-document';
import { allElements, valueOf, type XmlElement } from '../../xml/tree';
import { lookupProblem } from '../locate/locator';
import { localName, SimpleTypes } from './simple-types';

/** What the user's own GEOS says of its input. */
export interface Schema extends Vocabulary {
  file: FoundFile;
  reader: FileReader;
}

/** An element that is declared with one of these, as GEOS's never are, may allow more than we list. */
const NOT_FOLLOWED = [
  'any',
  'anyAttribute',
  'group',
  'attributeGroup',
  'complexContent',
  'simpleContent',
];

/** Declarations of one kind within an element, not those of the elements declared inside it. */
function declared(holder: XmlElement, kind: string): XmlElement[] {
  return holder.content.flatMap((child) => {
    if (child.kind !== 'element') return [];
    if (localName(child.tag) === kind) return [child];
    return localName(child.tag) === 'element' ? [] : declared(child, kind);
  });
}

const declaredName = (declaration: XmlElement): string =>
  valueOf(declaration, 'name') ?? localName(valueOf(declaration, 'ref') ?? '');

function compile(type: XmlElement, simpleTypes: SimpleTypes): ElementFacts {
  const attributes = declared(type, 'attribute').map((attribute): [string, AttributeFacts] => [
    declaredName(attribute),
    {
      type: localName(valueOf(attribute, 'type') ?? ''),
      default: valueOf(attribute, 'default'),
      required: valueOf(attribute, 'use') === 'required',
      ...simpleTypes.checkFor(attribute),
    },
  ]);
  const isUntyped = localName(type.tag) === 'element' && declared(type, 'complexType').length === 0;
  return {
    attributes: new Map(attributes),
    children: new Set(declared(type, 'element').map(declaredName)),
    isOpen: isUntyped || NOT_FOLLOWED.some((kind) => declared(type, kind).length > 0),
  };
}

/** Reads the schema that `geosx -s` writes. Each element is compiled once, when it is first asked for. */
export async function parseSchema(reader: FileReader, file: FoundFile): Promise<Schema> {
  const { root, source } = await readDocument(reader, file);
  if (localName(root.tag) !== 'schema') {
    fail('bad-schema', 'this is not an XML schema', {
      ...source.placeAt(root.offset),
      hint: 'write one with "geosx -s schema.xsd"',
    });
  }
  const all = allElements(root);
  const ofKind = (kind: string): XmlElement[] => all.filter(({ tag }) => localName(tag) === kind);
  const complexTypes = new Map(ofKind('complexType').map((type) => [valueOf(type, 'name'), type]));
  const simpleTypes = new SimpleTypes(ofKind('simpleType'), source);
  const types = new Map<string, XmlElement>();
  // GEOS names each type after its element.
  for (const [name, type] of complexTypes) {
    if (name?.endsWith('Type')) types.set(name.slice(0, -'Type'.length), type);
  }
  const typeOf = (element: XmlElement): XmlElement =>
    complexTypes.get(localName(valueOf(element, 'type') ?? '')) ?? element;
  for (const element of ofKind('element')) {
    const tag = valueOf(element, 'name');
    if (tag !== undefined) types.set(tag, typeOf(element));
  }
  const childTypes = new Map<XmlElement, Map<string, XmlElement>>();
  const typeUnder = (parent: XmlElement, tag: string): XmlElement | undefined =>
    entryOf(childTypes, parent, () => {
      const own = declared(parent, 'element').filter(
        (child) => valueOf(child, 'name') !== undefined,
      );
      return new Map(own.map((child) => [declaredName(child), typeOf(child)]));
    }).get(tag);
  const compiled = new Map<XmlElement, ElementFacts>();
  const element = (tag: string, parentTag: string = ''): ElementFacts | undefined => {
    const parent = types.get(parentTag);
    const type = (parent && typeUnder(parent, tag)) ?? types.get(tag);
    return type && entryOf(compiled, type, () => compile(type, simpleTypes));
  };
  const ownSections = [...(element(ROOT_TAG)?.children ?? [])].filter(
    (tag) => tag !== 'Included' && !TOOL_SECTIONS.has(tag),
  );
  const attribute = (tag: string, name: string): AttributeFacts | undefined =>
    element(tag)?.attributes.get(name);
  const period = once(() => periodOfSchema({ element, attribute }));
  return {
    file,
    reader,
    isSchema: true,
    release: once(() => nearestMonthIn(period(), releaseWith([...types.keys()]))),
    period,
    sections: [...new Set([...SECTIONS, ...ownSections])],
    tags: () => [...types.keys()],
    element,
    attribute,
  };
}

/** A schema that the user names is the user's own file, so `--root` does not apply to it. */
export function readSchema(path: string): Promise<Schema> {
  const file = disk.lookup(against(process.cwd(), path));
  if (file.kind !== 'file') {
    throw new Failure([{ ...lookupProblem(file, path), code: 'bad-schema' }]);
  }
  return parseSchema(new FileReader(disk), file);
}
