import { createHash } from 'node:crypto';
import type { Manifest } from '../../bundle/manifest';
import { mainBlockOf, openMesh, unlessMeshFault } from '../../deck/data/meshes';
import type { Deck } from '../../deck/deck';
import { contentHasher, hashOfAbsent, seriesHash } from '../../deck/meaning/content-hash';
import { type Setting, settingsOf } from '../../deck/meaning/settings';
import { valueKey } from '../../deck/meaning/spelling';
import { childrenByKey, orderedKeys } from '../../deck/meaning/structure';
import { at, type DeckAttribute, type DeckNode, type InputFile } from '../../deck/node';
import { isInline, type Series } from '../../deck/tables/table';
import { LARGE_TABLE_BYTES, numberBytes } from '../../deck/tables/table-file';
import { valueFault } from '../../geos/attributes/values';
import { CATALOGUE } from '../../geos/catalogue/catalogue';
import { WORD_FILE_ATTRIBUTES } from '../../geos/input-files';
import { isFixedBlock } from '../../geos/objects';
import { SECTIONS } from '../../geos/sections';
import { childTags, isSolver } from '../../geos/vocabulary';
import type { Grid, MeshArray, Numbers } from '../../mesh/model';
import { warning } from '../../problems/problem';
import { isDefault } from '../attributes';
import type { Context } from '../context';
import { typedBy } from '../mesh/meshes';
import { SeriesReader } from '../tables/series';
import { spacingFreeHash } from '../text-data';
import { brief, type NamedValue } from '../values';
import { givenNameOf } from './given-names';

/** What one run has for one setting. It is shown as its `text`, or else by its `kind` and a number. */
export interface Cell {
  /** Equal for equal settings. */
  key: string;
  /** Dearer, but also equal where only the way of saving differs. */
  deepKey?: () => Promise<string>;
  text?: string;
  kind?: string;
  /** The names of its files, as the user gave them. */
  name?: string;
  /** Set for a plain value, to which a tolerance applies. */
  value?: NamedValue;
  heading?: string;
  /** The path of the object that it belongs to. */
  owner?: string;
}

export interface RunCells {
  cells: Map<string, Cell>;
  /** For each object, its children that have an order. */
  orders: Map<string, string[]>;
}

export type CellContext = Pick<Context, 'schema' | 'problems'> & { manifest?: Manifest };

const LONGEST_TEXT = 160;

async function numbersHash(batches: AsyncIterable<Numbers>): Promise<string> {
  const hash = createHash('sha256');
  for await (const batch of batches) hash.update(numberBytes(new Float64Array(batch)));
  return hash.digest('hex');
}

/** Past this, the points and cells that a file only implies count by the numbers that imply them. */
const MOST_IMPLIED_POINTS = 2_000_000;

async function arrayHash(array: MeshArray, { pointCount }: Grid): Promise<string> {
  const { stored } = array;
  return stored && !stored.bytes && pointCount > MOST_IMPLIED_POINTS
    ? stored.form
    : numbersHash(array.batches());
}

async function meshHash(deck: Deck, node: DeckNode, file: InputFile): Promise<string> {
  const mesh = await openMesh(deck, file);
  const parts: string[] = [];
  for (const [block, grid] of mesh) {
    const { points, types, offsets, connectivity, faces } = grid;
    const prefix = block === mainBlockOf(mesh, node) ? '' : block;
    for (const [index, array] of [points, types, offsets, connectivity, ...faces].entries()) {
      parts.push(`${prefix} ${index} ${await arrayHash(array, grid)}`);
    }
    for (const [on, { arrays, globalIds }] of [grid.cellData, grid.pointData].entries()) {
      for (const [name, array] of arrays) {
        parts.push(
          JSON.stringify([
            prefix,
            on,
            name,
            name === globalIds,
            name === globalIds || typedBy(node).includes(name) ? array.type : array.isWhole,
            !array.isPassedOver,
            array.components,
            await numbersHash(array.batches()),
          ]),
        );
      }
    }
  }
  return parts.sort().join();
}

async function fileCell(
  deck: Deck,
  node: DeckNode,
  setting: Exclude<Setting, { kind: 'value' }>,
  { problems }: CellContext,
): Promise<Cell> {
  const { attribute, refusal } = setting;
  const parts = setting.kind === 'numbers' ? setting.series : setting.targets;
  const kind = setting.kind === 'numbers' ? 'table' : setting.role === 'mesh' ? 'mesh' : 'file';
  const plainKey = async (part: Series): Promise<string> => {
    if (!isInline(part) && part.kind === 'absent') return hashOfAbsent(part, kind === 'mesh');
    return kind === 'table'
      ? seriesHash(deck, part)
      : contentHasher(deck)(part as InputFile, kind === 'mesh');
  };
  const mayBeSavedOtherwise = (part: Series): boolean =>
    !isInline(part) &&
    part.kind === 'file' &&
    {
      mesh: true,
      file: WORD_FILE_ATTRIBUTES.has(attribute.name),
      table: part.size >= LARGE_TABLE_BYTES,
    }[kind];
  const deepKey = async (part: Series): Promise<string | undefined> => {
    if (isInline(part) || part.kind === 'absent') return undefined;
    if (kind === 'file') {
      return WORD_FILE_ATTRIBUTES.has(attribute.name)
        ? spacingFreeHash(deck, part, false)
        : undefined;
    }
    const warn = (cause: string): void =>
      void problems.push(
        warning(
          'mesh-unread',
          `the mesh cannot be read, so it counts by its bytes: ${cause}`,
          at(attribute),
        ),
      );
    if (kind === 'mesh') return unlessMeshFault(() => meshHash(deck, node, part), warn);
    const reader = new SeriesReader(deck, part);
    const hash = part.size < LARGE_TABLE_BYTES ? undefined : await numbersHash(reader.batches());
    return reader.isFaulty || reader.isRefused ? undefined : hash;
  };
  const keyBy = async (keyOf: (part: Series) => Promise<string>): Promise<string> => {
    const keys = [String(refusal)];
    for (const part of parts) keys.push(await keyOf(part));
    return keys.join();
  };
  const isMissing = parts.some((part) => !isInline(part) && part.kind === 'absent' && !part.digest);
  return {
    key: await keyBy(plainKey),
    deepKey: parts.some(mayBeSavedOtherwise)
      ? () => keyBy(async (part) => (await deepKey(part)) ?? plainKey(part))
      : undefined,
    kind: isMissing ? 'missing file' : kind,
  };
}

function valueCell(attribute: DeckAttribute): Cell {
  const { name, value } = attribute;
  const shown = value.length > LONGEST_TEXT ? { kind: 'list' } : { text: brief(attribute) };
  return {
    key: valueKey(name, value),
    ...shown,
    value: valueFault(name, value) ? undefined : { name, value },
  };
}

/** Every setting of a deck, by GEOS's path. */
export async function cellsOf(deck: Deck, context: CellContext): Promise<RunCells> {
  const { cells, orders }: RunCells = { cells: new Map(), orders: new Map() };
  const add = async (node: DeckNode, path: string): Promise<void> => {
    for (const [key, setting] of settingsOf(node, deck.data)) {
      const heading = `${path || '/'}@${setting.attribute.name}`;
      if (key === 'name' || isDefault(context, node, setting)) continue;
      const cell =
        setting.kind === 'value'
          ? valueCell(setting.attribute)
          : await fileCell(deck, node, setting, context);
      const name =
        setting.kind === 'value'
          ? undefined
          : givenNameOf(deck, node, setting, path, context.manifest);
      cells.set(`${path}@${key}`, { ...cell, name, heading, owner: path });
    }
    const children = childrenByKey(node);
    orders.set(path, orderedKeys(node, children));
    // GEOS has its sections, and with known defaults a solver's blocks, whether they are written or not.
    const standing =
      path === ''
        ? SECTIONS
        : context.schema && isSolver(CATALOGUE, node.tag)
          ? childTags(CATALOGUE, node.tag).filter(isFixedBlock)
          : [];
    for (const key of standing) orders.set(`${path}/${key}`, []);
    for (const [key, child] of children) {
      if (!standing.includes(key)) {
        cells.set(`${path}/${key}`, { key: child.tag, text: child.tag, owner: path });
      }
      await add(child, `${path}/${key}`);
    }
  };
  await add(deck.root, '');
  return { cells, orders };
}
