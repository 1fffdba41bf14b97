import { disk } from '../../files/disk';
import { against } from '../../files/paths';
import { FileReader } from '../../files/reader';
import type { FoundFile } from '../../files/source';
import { ROOT_TAG } from '../../geos/sections';
import { fail, Failure } from '../../problems/failure';
import { readDocument } from '../../xml/read-document';
import { allElements, valueOf, type XmlElement } from '../../xml/tree';
import { lookupProblem } from '../locate/locator';
import { localName, SimpleTypes, type ValueCheck } from './simple-types';

export interface SchemaAttribute extends ValueCheck {
  type: string;
  default?: string;
  required: boolean;
}

export interface SchemaElement {
  attributes: ReadonlyMap<string, SchemaAttribute>;
  children: ReadonlySet<string>;
  /** It is declared in a way that GEOS's schemas never use, so it may allow more than is listed. */
  isOpen: boolean;
}

/** What the user's own GEOS says of its input. */
export interface Schema {
  file: FoundFile;
  reader: FileReader;
  sections: string[];
  tags: string[];
  element(tag: string): SchemaElement | undefined;
  attribute(tag: string, name: string): SchemaAttribute | undefined;
}

const NOT_FOLLOWED = ['any', 'anyAttribute', 'group', 'attributeGroup', 'complexContent', 'simpleContent'];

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

function compile(type: XmlElement, simpleTypes: SimpleTypes): SchemaElement {
  const attributes = declared(type, 'attribute').map((attribute): [string, SchemaAttribute] => [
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
  if (localName(root.tag) !== 'schema')
    fail('bad-schema', 'this is not an XML schema', {
      ...source.placeAt(root.offset),
      hint: 'write one with "geosx -s schema.xsd"',
    });
  const all = allElements(root);
  const ofKind = (kind: string): XmlElement[] => all.filter(({ tag }) => localName(tag) === kind);
  const complexTypes = new Map(ofKind('complexType').map((type) => [valueOf(type, 'name'), type]));
  const simpleTypes = new SimpleTypes(ofKind('simpleType'), source);
  const types = new Map<string, XmlElement>();
  // GEOS names each type after its element.
  for (const [name, type] of complexTypes) if (name?.endsWith('Type')) types.set(name.slice(0, -'Type'.length), type);
  for (const element of ofKind('element')) {
    const tag = valueOf(element, 'name');
    if (tag !== undefined) types.set(tag, complexTypes.get(localName(valueOf(element, 'type') ?? '')) ?? element);
  }
  const compiled = new Map<string, SchemaElement>();
  const element = (tag: string): SchemaElement | undefined => {
    const type = types.get(tag);
    if (type && !compiled.has(tag)) compiled.set(tag, compile(type, simpleTypes));
    return compiled.get(tag);
  };
  const sections = [...(element(ROOT_TAG)?.children ?? [])];
  return {
    file,
    reader,
    sections,
    tags: [...types.keys()],
    element,
    attribute: (tag, name) => element(tag)?.attributes.get(name),
  };
}

/** A schema that the user names is the user's own file, so `--root` does not apply to it. */
export function readSchema(path: string): Promise<Schema> {
  const file = disk.lookup(against(process.cwd(), path));
  if (file.kind !== 'file') throw new Failure([{ ...lookupProblem(file, path), code: 'bad-schema' }]);
  return parseSchema(new FileReader(disk), file);
}
