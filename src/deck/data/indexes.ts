import { digestOf } from '../../files/reader';
import { pieceAttribute } from '../../geos/input-files';
import { Failure } from '../../problems/failure';
import { enforce } from '../../problems/limits';
import { refusal, type Problem } from '../../problems/problem';
import { parseXml } from '../../xml/parse';
import { allElements, attributeOf, type XmlAttribute, type XmlDocument } from '../../xml/tree';
import { folderOf, type Locator } from '../locate/locator';
import { at, spotIn, type DeckAttribute, type InputFile, type Spot, type Target } from '../node';
import { parseYamlIncludes } from './yaml-includes';

/** A data file that names more files: a `.vtm`, `.vtpc` or `.pvt*` mesh, or a YAML file with includes. */
export interface FileIndex {
  role: 'mesh-piece' | 'data';
  pieces: { attribute: DeckAttribute; target: Target }[];
  /** A hash of all that the file says apart from where its pieces lie. */
  outline: string;
}

export interface ParsedIndex {
  document: XmlDocument;
  paths: XmlAttribute[];
  outline: string;
}

function parseMeshIndex(bytes: Buffer, name: string, pieceName: string): ParsedIndex {
  // VTK may append raw bytes, which are not XML.
  const end = bytes.indexOf('<AppendedData');
  const xml = end < 0 ? bytes : Buffer.concat([bytes.subarray(0, end), Buffer.from('</VTKFile>')]);
  const document = parseXml(xml, name);
  const elements = allElements(document.root);
  const outline = elements.map(({ tag, attributes, content }) => [
    tag,
    attributes
      .map(({ name, value }) =>
        JSON.stringify(name === pieceName && value !== '' ? name : [name, value]),
      )
      .sort(),
    content.flatMap((node) =>
      node.kind === 'comment' ? [] : node.kind === 'text' ? node.markup : 0,
    ),
  ]);
  const appended = bytes.subarray(end < 0 ? bytes.length : end);
  return {
    document,
    paths: elements
      .flatMap((element) => attributeOf(element, pieceName) ?? [])
      .filter(({ value }) => value !== ''),
    outline: digestOf(JSON.stringify([outline, digestOf(appended)])).sha256,
  };
}

/** Finds the files that data files name, and those that these name in turn. */
export class FileIndexes {
  /** By the index's `openedAs`. */
  readonly byPath = new Map<string, FileIndex>();

  constructor(
    private readonly locator: Locator,
    private readonly problems: Problem[],
  ) {}

  async add(file: InputFile, namedAt: Spot, isYaml: boolean, depth: number = 0): Promise<void> {
    if (this.byPath.has(file.openedAs) || !(isYaml || pieceAttribute(file.openedAs))) return;
    enforce('includeDepth', depth, () => at(namedAt));
    const parsed = await this.parse(file, isYaml);
    if (!parsed) return;
    const index: FileIndex = {
      role: isYaml ? 'data' : 'mesh-piece',
      pieces: [],
      outline: parsed.outline,
    };
    this.byPath.set(file.openedAs, index);
    const origin = { file, document: parsed.document, includedBy: namedAt };
    for (const written of parsed.paths) {
      const attribute = { ...written, origin };
      const target = await this.locator.find(folderOf(file), attribute.value, true);
      index.pieces.push({ attribute, target });
      if (target.kind === 'file') await this.add(target, attribute, isYaml, depth + 1);
      else this.problems.push({ ...target.problem, ...at(spotIn(attribute, attribute.value)) });
    }
  }

  private async parse(file: InputFile, isYaml: boolean): Promise<ParsedIndex | undefined> {
    const { reader } = this.locator;
    const name = reader.source.describe(file.path);
    enforce('xmlBytes', file.size, () => ({ file: name }));
    const bytes = await reader.read(file);
    try {
      return isYaml
        ? parseYamlIncludes(bytes, name)
        : parseMeshIndex(bytes, name, pieceAttribute(file.openedAs) as string);
    } catch (cause) {
      const [problem] = cause instanceof Failure ? cause.problems : [];
      if (problem?.code !== 'xml-syntax') throw cause;
      this.problems.push({
        ...problem,
        ...refusal('bad-mesh-index', `the mesh's pieces cannot be listed: ${problem.message}`),
      });
      return undefined;
    }
  }
}
