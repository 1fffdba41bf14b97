import { disk } from '../files/disk';
import { against } from '../files/paths';
import { FileReader } from '../files/reader';
import type { FoundFile } from '../files/source';
import { fail, Failure } from '../problems/failure';
import { allElements, valueOf, type XmlElement } from '../xml/tree';
import { readDocument } from './documents';
import { ROOT_TAG } from './geos';
import { lookupProblem } from './locator';

export interface SchemaAttribute {
  type: string;
  default?: string;
}

/** What the user's own GEOS says of its input. */
export interface Schema {
  file: FoundFile;
  reader: FileReader;
  sections: string[];
  attribute(tag: string, name: string): SchemaAttribute | undefined;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Declarations of one kind within an element, not those of the elements declared inside it. */
function declared(holder: XmlElement, kind: string): XmlElement[] {
  return holder.content.flatMap((child) => {
    if (child.kind !== 'element') return [];
    if (localName(child.tag) === kind) return [child];
    return localName(child.tag) === 'element' ? [] : declared(child, kind);
  });
}

/** Reads the schema that `geosx -s` writes. It is the user's own file, so `--root` does not apply to it. */
export async function readSchema(path: string): Promise<Schema> {
  const file = disk.lookup(against(process.cwd(), path));
  if (file.kind !== 'file') throw new Failure([{ ...lookupProblem(file, path), code: 'bad-schema' }]);
  const reader = new FileReader(disk);
  const { root, source } = await readDocument(reader, file);
  if (localName(root.tag) !== 'schema') {
    fail('bad-schema', 'this is not an XML schema', {
      ...source.placeAt(root.offset),
      hint: 'write one with "geosx -s schema.xsd"',
    });
  }
  const ofKind = (kind: string): XmlElement[] => allElements(root).filter(({ tag }) => localName(tag) === kind);
  const types = new Map(ofKind('complexType').map((type) => [valueOf(type, 'name'), type]));
  const attributes = new Map<string, SchemaAttribute>();
  const sections: string[] = [];
  const learn = (tag: string | undefined, type: XmlElement): void => {
    if (tag === ROOT_TAG)
      sections.push(...declared(type, 'element').flatMap((section) => valueOf(section, 'name') ?? []));
    for (const attribute of declared(type, 'attribute')) {
      const facts = { type: localName(valueOf(attribute, 'type') ?? ''), default: valueOf(attribute, 'default') };
      attributes.set(`${tag}@${valueOf(attribute, 'name')}`, facts);
    }
  };
  // GEOS names each type after its element.
  for (const [name, type] of types) if (name?.endsWith('Type')) learn(name.slice(0, -'Type'.length), type);
  for (const element of ofKind('element')) {
    const [tag, type] = [valueOf(element, 'name'), localName(valueOf(element, 'type') ?? '')];
    if (type !== `${tag}Type`) learn(tag, types.get(type) ?? element);
  }
  return { file, reader, sections, attribute: (tag, name) => attributes.get(`${tag}@${name}`) };
}
