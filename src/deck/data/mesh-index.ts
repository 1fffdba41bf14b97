import { digestOf } from '../../files/reader';
import { Failure } from '../../problems/failure';
import { enforce } from '../../problems/limits';
import { warning, type Problem } from '../../problems/problem';
import { parseXml } from '../../xml/parse';
import { allElements, attributeOf, type XmlDocument } from '../../xml/tree';
import { pieceAttribute } from '../geos';
import { folderOf, type Locator } from '../locator';
import { at, spotIn, type DeckAttribute, type InputFile, type Spot, type Target } from '../model';

/** A `.vtm`, `.vtpc` or `.pvt*` file: a mesh that names its pieces. */
export interface MeshIndex {
  document: XmlDocument;
  pieces: { attribute: DeckAttribute; target: Target }[];
  /** A hash of all that the file says apart from where its pieces lie. */
  outline: string;
}

async function parseIndex(locator: Locator, file: InputFile): Promise<{ document: XmlDocument; appended: Buffer }> {
  const name = locator.reader.source.describe(file.path);
  enforce('xmlBytes', file.size, () => ({ file: name }));
  const bytes = await locator.reader.read(file);
  // VTK may append raw bytes, which are not XML.
  const end = bytes.indexOf('<AppendedData');
  const xml = end < 0 ? bytes : Buffer.concat([bytes.subarray(0, end), Buffer.from('</VTKFile>')]);
  return { document: parseXml(xml, name), appended: bytes.subarray(end < 0 ? bytes.length : end) };
}

/** Finds the pieces of meshes, and of the pieces that have pieces themselves. */
export class MeshIndexes {
  readonly byPath = new Map<string, MeshIndex>();

  constructor(
    private readonly locator: Locator,
    private readonly problems: Problem[],
  ) {}

  async add(file: InputFile, namedAt: Spot, depth: number = 0): Promise<void> {
    const pieceName = pieceAttribute(file.path);
    if (pieceName === undefined || this.byPath.has(file.path)) return;
    enforce('includeDepth', depth, () => at(namedAt));
    const parsed = await parseIndex(this.locator, file).catch((cause: unknown) => {
      const [problem] = cause instanceof Failure ? cause.problems : [];
      if (problem?.code !== 'xml-syntax') throw cause;
      this.problems.push({
        ...problem,
        ...warning('bad-mesh-index', `the mesh's pieces cannot be listed: ${problem.message}`),
      });
    });
    if (!parsed) return;
    const { document, appended } = parsed;
    const elements = allElements(document.root);
    const outline = elements.map(({ tag, attributes, content }) => [
      tag,
      attributes
        .map(({ name, value }) => JSON.stringify(name === pieceName && value !== '' ? name : [name, value]))
        .sort(),
      content.flatMap((node) => (node.kind === 'comment' ? [] : node.kind === 'text' ? node.markup : 0)),
    ]);
    const index: MeshIndex = {
      document,
      pieces: [],
      outline: digestOf(JSON.stringify([outline, digestOf(appended)])).sha256,
    };
    this.byPath.set(file.path, index);
    const origin = { file, document, includedBy: namedAt };
    for (const written of elements.map((element) => attributeOf(element, pieceName))) {
      if (!written?.value) continue;
      const attribute = { ...written, origin };
      const target = await this.locator.find(folderOf(file), attribute.value);
      index.pieces.push({ attribute, target });
      if (target.kind === 'file') await this.add(target, attribute, depth + 1);
      else this.problems.push({ ...target.problem, ...at(spotIn(attribute, attribute.value)) });
    }
  }
}
