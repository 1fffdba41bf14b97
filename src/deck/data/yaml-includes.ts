import { digestOf } from '../../files/reader';
import { SourceText } from '../../xml/source-text';
import type { XmlAttribute, XmlDocument } from '../../xml/tree';

// hypredrive reads its YAML line by line with a parser of its own, so this does the same.

const INCLUDE_KEY = /^[ \t]*(?:- +)?include[ \t]*:/;
const LIST_ITEM = /^[ \t]*- /;
const PATH = /"([^"]*)"|'([^']*)'|([^\s,[\]"'](?:[^,[\]]*[^\s,[\]])?)/g;

/** The files that a YAML file names under `include:`, as if each were an attribute. Undefined if it names none. */
export function parseYamlIncludes(
  bytes: Buffer,
  name: string,
): { document: XmlDocument; paths: XmlAttribute[]; outline: string } | undefined {
  const text = bytes.toString();
  const paths: XmlAttribute[] = [];
  let inList = false;
  for (const { 0: whole, index: lineStart } of text.matchAll(/[^\r\n]+/g)) {
    const line = whole.replace(/(^|\s)#.*/, '');
    if (line.trim() === '') continue;
    const key: string | undefined = INCLUDE_KEY.exec(line)?.[0];
    const opening: string | undefined =
      key ?? (inList && !/:( |$)/.test(line) ? LIST_ITEM.exec(line)?.[0] : undefined);
    inList = opening !== undefined && (key === undefined || line.trim().endsWith(':'));
    if (opening === undefined) continue;
    for (const match of line.slice(opening.length).matchAll(PATH)) {
      const value = match[1] ?? match[2] ?? match[0];
      const offset = lineStart + opening.length + match.index + match[0].indexOf(value);
      paths.push({ name: 'include', value, raw: value, lead: '', opening: '', offset });
    }
  }
  if (paths.length === 0) return undefined;
  const root = {
    kind: 'element' as const,
    tag: 'yaml',
    attributes: paths,
    content: [],
    lead: '',
    tail: '',
    endLead: '',
    offset: 0,
  };
  const document: XmlDocument = {
    source: new SourceText(name, text),
    encoding: 'utf-8',
    root,
    prolog: [],
    epilog: [],
    nodeCount: 0,
    warnings: [],
  };
  return {
    document,
    paths,
    outline: digestOf(withYamlPaths(text, new Map(paths.map((path) => [path, () => ''])))).sha256,
  };
}

export function withYamlPaths(
  text: string,
  edits: Map<XmlAttribute, (old: string) => string>,
): string {
  const lastFirst = [...edits].sort(([a], [b]) => b.offset - a.offset);
  return lastFirst.reduce(
    (edited, [{ offset, value }, edit]) =>
      edited.slice(0, offset) + edit(value) + edited.slice(offset + value.length),
    text,
  );
}
