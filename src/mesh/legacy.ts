import { entryOf } from '../text/remember';
import { excerpt } from '../text/words';
import { joinCells, mapped, polyCells, type PolyKind } from './joining';
import { atMost, LegacyText, unescaped } from './legacy-text';
import {
  type Cells,
  type Fields,
  type Grid,
  type MeshArray,
  type MeshFile,
  meshSize,
  misread,
  refuseMesh,
} from './model';
import { allOf, counted, requireCellTypes } from './numbers';
import { facesInCell, hasPolyhedra, withPolyhedra } from './polyhedra';
import { evenAxes, extentOf, latticePoints, numbersIn, structuredGrid } from './structured';

const POLY_KEYWORDS: Readonly<Record<string, PolyKind>> = {
  VERTICES: 'Verts',
  LINES: 'Lines',
  POLYGONS: 'Polys',
  TRIANGLE_STRIPS: 'Strips',
};
const FIXED_COMPONENTS: Readonly<Record<string, number>> = {
  VECTORS: 3,
  NORMALS: 3,
  TENSORS: 9,
  TENSORS6: 6,
  GLOBAL_IDS: 1,
  PEDIGREE_IDS: 1,
  EDGE_FLAGS: 1,
};

/** How many words the line of each keyword has at most, if not three. */
const HEADER_WORDS: Readonly<Record<string, number>> = {
  DATASET: 2,
  CELL_TYPES: 2,
  POINT_DATA: 2,
  CELL_DATA: 2,
  DIMENSIONS: 4,
  ORIGIN: 4,
  SPACING: 4,
  ASPECT_RATIO: 4,
  SCALARS: 4,
  TEXTURE_COORDINATES: 4,
};

interface CellList extends Pick<Cells, 'offsets' | 'connectivity'> {
  count: number;
}

/** Before version 5, each cell is its number of points and then those points. This gives either half. */
function unpacked(packed: MeshArray, half: 'offsets' | 'connectivity', points: number): MeshArray {
  const array = mapped(packed, () => {
    let left = 0;
    let end = 0;
    return (batch) => {
      const kept = new Float64Array(batch.length);
      let length = 0;
      for (const value of batch) {
        if (left > 0) {
          left--;
          if (half === 'connectivity') kept[length++] = value;
        } else {
          left = value;
          end += value;
          if (value < 0 || end > points) {
            refuseMesh('its CELLS list more points than their header calls for');
          }
          if (half === 'offsets') kept[length++] = end;
        }
      }
      return kept.subarray(0, length);
    };
  });
  return {
    ...array,
    stored: packed.stored && { ...packed.stored, form: `packed ${packed.stored.form}` },
  };
}

function withoutFirst(array: MeshArray): MeshArray {
  return mapped(array, () => {
    let skipped = 1;
    return (batch) => {
      const rest = batch.subarray(skipped);
      skipped = 0;
      return rest;
    };
  });
}

const decodedName = (name: string = ''): string => unescaped(name).toString();

/** In text, a colour runs from 0 to 1. VTK holds it as a byte. */
function asColours(array: MeshArray): MeshArray {
  return {
    ...mapped(array, () => (batch) => Uint8Array.from(batch, (value) => 255 * value + 0.5)),
    isWhole: true,
    type: 'UInt8',
  };
}

const componentsIn = (word: string | undefined): number =>
  meshSize(word, 'meshComponents') || refuseMesh('an array has no components');

class LegacyReader {
  private kind = '';
  private hasOffsets = false;
  private pointCount = 0;
  private typeCount = 0;
  private readonly arrays = new Map<string, MeshArray>();
  private readonly vectors = new Map<string, number[]>();
  private readonly sectionSizes = new Map<string, number>();
  private readonly kindsRead = new Map<Fields, Set<string>>();
  private readonly cellLists = new Map<string, CellList>();
  private readonly pointData: Fields = { arrays: new Map() };
  private readonly cellData: Fields = { arrays: new Map() };
  /** The fields being read, and the kinds of array that they have had. Those of the whole data set go nowhere. */
  private section = {
    fields: { arrays: new Map() } as Fields,
    tuples: 0,
    kinds: new Set<string>(),
  };

  constructor(private readonly text: LegacyText) {}

  async read(): Promise<Grid> {
    const { text } = this;
    if ((await text.stream.peek(3)).toString('utf8', 0, 3) === '\ufeff') {
      misread('it starts with a byte-order mark, at which VTK stops', 'save it as plain ASCII');
    }
    const version =
      /^# vtk DataFile Version (\d+)/i.exec(await text.line())?.[1] ??
      refuseMesh('it is not a VTK file');
    this.hasOffsets = Number(version) >= 5;
    await text.line();
    const [form = ''] = await text.header(1);
    if (!/^(ASCII|BINARY)$/i.test(form)) refuseMesh('its third line is neither ASCII nor BINARY');
    text.isBinary = form.toUpperCase() === 'BINARY';
    const seen = new Set<string>();
    for (
      let words = await text.words(), parts = 1;
      words.length > 0;
      words = await text.words(), parts++
    ) {
      meshSize(parts, 'meshElements');
      const [first = '', ...rest] = words;
      const keyword = first.toUpperCase();
      if (!/^[A-Z]/.test(keyword)) await this.stopAtSurplus(first);
      atMost(HEADER_WORDS[keyword] ?? 3, words);
      if (seen.has(keyword) || (parts === 1) !== (keyword === 'DATASET')) {
        refuseMesh(`its ${excerpt(keyword)} is out of place`);
      }
      if (await this.geometry(keyword, rest)) seen.add(keyword);
      else await this.data(keyword, rest);
    }
    const grid = await this.grid();
    const sizes = { POINT_DATA: grid.pointCount, CELL_DATA: grid.cellCount };
    for (const [keyword, size] of Object.entries(sizes)) {
      if ((this.sectionSizes.get(keyword) ?? size) !== size) {
        misread(`its ${keyword} is not for ${size} items, as the mesh has`, 'correct the count');
      }
    }
    return grid;
  }

  /** VTK stops there, which does harm for sure only if more was to come. */
  private async stopAtSurplus(word: string): Promise<never> {
    const cause = `"${excerpt(word)}" follows an array, which has more values than its header calls for`;
    return (await this.text.hasMoreKeywords())
      ? misread(cause, 'correct the count in the header')
      : refuseMesh(cause);
  }

  /** Returns whether the keyword is one of the geometry. */
  private async geometry(keyword: string, words: string[]): Promise<boolean> {
    const [first = '', second] = words;
    if (keyword === 'DATASET') {
      this.kind = first.toUpperCase();
    } else if (keyword === 'POINTS') {
      this.pointCount = meshSize(first);
      this.arrays.set(keyword, await this.text.array(second, this.pointCount, 3, 'points'));
    } else if (keyword === 'CELL_TYPES') {
      this.typeCount = meshSize(first);
      this.arrays.set(keyword, await this.text.array('int', this.typeCount, 1, keyword));
    } else if (/^[XYZ]_COORDINATES$/.test(keyword)) {
      this.vectors.set(
        keyword,
        await allOf(await this.text.array(second, meshSize(first, 'meshAxis'), 1, keyword)),
      );
    } else if (['DIMENSIONS', 'ORIGIN', 'SPACING', 'ASPECT_RATIO'].includes(keyword)) {
      this.vectors.set(
        keyword === 'ASPECT_RATIO' ? 'SPACING' : keyword,
        numbersIn(words.join(' '), 3),
      );
    } else if (keyword === 'CELLS' || Object.hasOwn(POLY_KEYWORDS, keyword)) {
      this.cellLists.set(
        keyword,
        await this.cellList(meshSize(first), meshSize(second, 'meshValues')),
      );
    } else {
      return false;
    }
    return true;
  }

  private async cellList(count: number, length: number): Promise<CellList> {
    const { text } = this;
    if (!this.hasOffsets) {
      const packed = await text.array('int', length, 1, 'cells');
      const part = (half: 'offsets' | 'connectivity', size: number): MeshArray => {
        const array = unpacked(packed, half, length - count);
        return { ...array, batches: () => counted(array.batches(), size, half) };
      };
      return {
        count,
        offsets: part('offsets', count),
        connectivity: part('connectivity', length - count),
      };
    }
    const types = new Set<string | undefined>();
    const part = async (name: string, size: number): Promise<MeshArray> => {
      const [keyword, type] = await text.header(2);
      types.add(type?.toLowerCase());
      return keyword?.toLowerCase() === name
        ? text.array(type, size, 1, name)
        : refuseMesh(`its cells have no ${name.toUpperCase()}`);
    };
    const offsets = await part('offsets', count);
    const connectivity = await part('connectivity', length);
    if (types.size > 1 || !offsets.isWhole) {
      refuseMesh('its OFFSETS and CONNECTIVITY are not of one whole-number type');
    }
    return { count: Math.max(count - 1, 0), offsets: withoutFirst(offsets), connectivity };
  }

  private async data(keyword: string, words: string[]): Promise<void> {
    const [first, second] = words;
    if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      const fields = keyword === 'CELL_DATA' ? this.cellData : this.pointData;
      if (fields === this.section.fields) {
        misread(
          `it has ${keyword} twice in a row, and VTK stops at the second`,
          'put all its arrays under one',
        );
      }
      this.section = {
        fields,
        tuples: meshSize(first),
        kinds: entryOf(this.kindsRead, fields, () => new Set()),
      };
      this.sectionSizes.set(keyword, this.section.tuples);
    } else if (keyword === 'FIELD') {
      for (let left = meshSize(second, 'meshElements'); left > 0; left--) {
        await this.fieldArray(await this.text.header(4));
      }
    } else if (keyword === 'LOOKUP_TABLE') {
      await this.text.array(
        this.text.isBinary ? 'unsigned_char' : 'float',
        meshSize(second),
        4,
        keyword,
      );
    } else {
      const { fields, kinds } = this.section;
      const kind = keyword === 'COLOR_SCALARS' ? 'SCALARS' : keyword;
      this.add(decodedName(first), {
        ...(await this.attribute(keyword, words)),
        isPassedOver: kinds.has(kind),
      });
      kinds.add(kind);
      if (keyword === 'GLOBAL_IDS') fields.globalIds ??= decodedName(first);
    }
  }

  private async fieldArray([written, components, length, type]: string[]): Promise<void> {
    if (written === 'NULL_ARRAY') return;
    if (written === undefined) {
      misread('a FIELD has fewer arrays than its header calls for', 'correct the count');
    }
    const name = decodedName(written);
    const array = await this.text.array(type, meshSize(length), componentsIn(components), name);
    if (this.sectionSizes.size === 0) return;
    if (this.section.tuples === 0 && Number(length) > 0) {
      refuseMesh('a section with no items holds an array');
    }
    if (Number(length) !== this.section.tuples) {
      misread(
        `the array ${excerpt(name)} has ${length} items, not the ${this.section.tuples} of its section`,
        'correct the count',
      );
    }
    this.add(name, array);
  }

  /** An array that has a keyword of its own, such as SCALARS. */
  private async attribute(keyword: string, [written, second, third]: string[]): Promise<MeshArray> {
    const { text } = this;
    const read = (
      type: string | undefined,
      components: string | number | undefined,
    ): Promise<MeshArray> =>
      text.array(
        type,
        this.section.tuples,
        meshSize(components, 'meshComponents') || 1,
        decodedName(written),
      );
    if (keyword === 'COLOR_SCALARS') {
      return text.isBinary ? read('unsigned_char', second) : asColours(await read('float', second));
    }
    if (keyword === 'TEXTURE_COORDINATES') return read(third, second);
    if (keyword !== 'SCALARS') {
      return read(
        second,
        FIXED_COMPONENTS[keyword] ??
          refuseMesh(`the keyword "${excerpt(keyword)}" is not supported`),
      );
    }
    const table = await text.words();
    if (table[0]?.toUpperCase() !== 'LOOKUP_TABLE') {
      misread('its SCALARS name no LOOKUP_TABLE', 'add the line "LOOKUP_TABLE default"');
    }
    atMost(2, table);
    return read(second, third ?? 1);
  }

  private add(name: string, array: MeshArray): void {
    const { arrays } = this.section.fields;
    if (arrays.has(name)) {
      misread(
        `two of its fields are named ${excerpt(name)}, and VTK keeps only one`,
        'rename or remove one',
      );
    }
    arrays.set(name, array);
  }

  private async grid(): Promise<Grid> {
    const { kind, pointCount, pointData, cellData } = this;
    const needed = <T>(from: Map<string, T>, keyword: string): T =>
      from.get(keyword) ?? refuseMesh(`it has no ${keyword}`);
    if (kind === 'UNSTRUCTURED_GRID') {
      const { count, ...list } = needed(this.cellLists, 'CELLS');
      const plain = { ...list, types: needed(this.arrays, 'CELL_TYPES') };
      if (count !== this.typeCount) refuseMesh('its CELLS and CELL_TYPES are not equally many');
      await requireCellTypes(plain.types);
      const cells: Cells = (await hasPolyhedra(plain.types))
        ? await withPolyhedra(plain, facesInCell)
        : { ...plain, faces: [] };
      return {
        pointCount,
        cellCount: count,
        points: needed(this.arrays, 'POINTS'),
        ...cells,
        pointData,
        cellData,
      };
    }
    if (kind === 'POLYDATA') {
      const lists = Object.entries(POLY_KEYWORDS)
        .filter(([keyword]) => this.cellLists.has(keyword))
        .map(([keyword, poly]) => ({ poly, ...needed(this.cellLists, keyword) }));
      const cells = joinCells(
        lists.map(({ poly, offsets, connectivity }) => polyCells(poly, offsets, connectivity)),
      );
      return {
        pointCount,
        cellCount: lists.reduce((sum, { count }) => sum + count, 0),
        points: needed(this.arrays, 'POINTS'),
        ...cells,
        pointData,
        cellData,
      };
    }
    const extent = extentOf(needed(this.vectors, 'DIMENSIONS').flatMap((size) => [0, size - 1]));
    const axes = ['X', 'Y', 'Z'].map((axis) => this.vectors.get(`${axis}_COORDINATES`) ?? []);
    let points: MeshArray;
    if (kind === 'STRUCTURED_GRID') points = needed(this.arrays, 'POINTS');
    else if (kind === 'STRUCTURED_POINTS') {
      points = latticePoints(
        evenAxes(extent, this.vectors.get('SPACING') ?? [1, 1, 1]),
        this.vectors.get('ORIGIN'),
      );
    } else if (
      kind === 'RECTILINEAR_GRID' &&
      axes.every(({ length }, axis) => length === extent.size[axis])
    ) {
      points = latticePoints(axes);
    } else refuseMesh(`it is no whole data set of a known kind`);
    return structuredGrid(extent, kind !== 'STRUCTURED_GRID', { points, pointData, cellData });
  }
}

export async function readLegacy(file: MeshFile): Promise<Grid> {
  const text = new LegacyText(file);
  try {
    return await new LegacyReader(text).read();
  } finally {
    await text.stream.close();
  }
}
