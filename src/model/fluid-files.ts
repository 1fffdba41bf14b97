import { wordFilesOf, type WordLine } from '../deck/data/word-files';
import type { DeckAttribute, DeckNode, Spot } from '../deck/node';
import { NUMBER } from '../geos/attributes/value-syntax';
import { CO2_FILE_ATTRIBUTES, CO2_MODELS, type Co2Model } from '../geos/co2-models';
import { PHASE_NAMES } from '../geos/material-kinds';
import { CO2_FLUIDS, OIL_FLUIDS } from '../geos/tags';
import { LIMITS } from '../problems/limits';
import type { Place } from '../problems/problem';
import { attributeOf } from '../xml/tree';
import { derived, type Model } from '../deck/model';
import { itemsOf, numbersOf } from '../deck/values';

const COMMENT = /(#|--).*/;

export interface FluidRow {
  numbers: number[];
  place: Place;
}

/** The table of one phase of a black oil or a dead oil. */
export interface OilTable {
  fluid: DeckNode;
  attribute: DeckAttribute;
  phase: string;
  lines: WordLine[];
  rows: FluidRow[];
  /** What each number of a full row is. */
  columns: readonly string[];
}

const WATER_COLUMNS = ['pressure', 'volume factor', 'compressibility', 'viscosity'];
const DEAD_COLUMNS = ['pressure', 'volume factor', 'viscosity'];
export const LIVE_COLUMNS = ['Rs', ...DEAD_COLUMNS];

/** GEOS reads the numbers with which a line starts, and passes over the rest. */
function leadingNumbers({ words }: WordLine): number[] {
  const items = words.flatMap((word) => word.split(',').filter(Boolean));
  const firstOther = items.findIndex((word) => !NUMBER.test(word));
  const read = firstOther < 0 ? items : items.slice(0, firstOther + 1);
  return read
    .map((word) => (word.startsWith('\ufeff') ? NaN : parseFloat(word)))
    .filter(Number.isFinite);
}

export const oilTablesOf = derived(async (model): Promise<readonly OilTable[]> => {
  const tables: OilTable[] = [];
  for (const fluid of model.tagged(OIL_FLUIDS)) {
    const phases = itemsOf(fluid, 'phaseNames');
    const attribute = attributeOf(fluid, 'tableFiles');
    const files = await wordFilesOf(model.deck, attribute, COMMENT);
    if (
      !attribute ||
      files.length !== phases.length ||
      !phases.every((phase) => PHASE_NAMES.names.includes(phase))
    ) {
      continue;
    }
    for (const [index, lines] of files.entries()) {
      if (!lines) continue;
      const phase = phases[index] ?? '';
      const rows = lines
        .map((line) => ({ numbers: leadingNumbers(line), place: line.place }))
        .filter(({ numbers }) => numbers.length > 0);
      const ofHydrocarbon =
        phase === 'oil' && fluid.tag === 'BlackOilFluid' ? LIVE_COLUMNS : DEAD_COLUMNS;
      tables.push({
        fluid,
        attribute,
        phase,
        lines,
        rows,
        columns: phase === 'water' ? WATER_COLUMNS : ofHydrocarbon,
      });
    }
  }
  return tables;
});

/** One column of the rows that have all their numbers. */
export function columnOf(
  { rows, columns }: OilTable,
  name: string,
): { value: number; place: Place }[] {
  const index = columns.indexOf(name);
  const full = index < 0 ? [] : rows.filter(({ numbers }) => numbers.length === columns.length);
  return full.map(({ numbers, place }) => ({ value: numbers[index] ?? NaN, place }));
}

/** The files that one attribute of a CO2 fluid names, and the models that they must hold. */
export interface Co2Files {
  fluid: DeckNode;
  attribute: DeckAttribute;
  files: WordLine[][];
  models: { model: Co2Model; line?: WordLine; numbers: number[] }[];
}

export const co2FilesOf = derived(async (model): Promise<readonly Co2Files[]> => {
  const all: Co2Files[] = [];
  for (const fluid of model.tagged(CO2_FLUIDS)) {
    for (const attribute of fluid.attributes.filter(({ name }) =>
      CO2_FILE_ATTRIBUTES.includes(name),
    )) {
      const read = await wordFilesOf(model.deck, attribute);
      const files = read.filter((lines) => lines !== undefined);
      if (files.length === 0 || files.length < read.length) continue;
      const isOfFlash = attribute.name === 'flashModelParaFile';
      const models = CO2_MODELS.filter(
        ({ keyword, of }) => (keyword === 'FlashModel') === isOfFlash && of.includes(fluid.tag),
      ).map((each) => {
        const line = files
          .flat()
          .findLast(({ words }) => words[0] === each.keyword && words[1] === each.name);
        return {
          model: each,
          line,
          numbers: line?.words.slice(2, 2 + each.numbers).map((word) => parseFloat(word)) ?? [],
        };
      });
      all.push({ fluid, attribute, files, models });
    }
  }
  return all;
});

/** The pressures and temperatures that a fluid's tables cover, each as its two ends. */
export interface FluidRange {
  fluid: DeckNode;
  pressure: number[];
  temperature: number[];
  spot: Spot;
  inFile?: Place;
}

const endsOf = (numbers: readonly number[]): number[] =>
  numbers.filter((_, index) => index === 0 || index === numbers.length - 1);

export const co2RangesOf = derived(async (model): Promise<FluidRange[]> => {
  const inFiles = (await co2FilesOf(model)).flatMap(({ fluid, attribute, models }) =>
    models
      .filter(
        ({ model: { hasGrid }, numbers }) =>
          hasGrid && numbers.length >= 6 && !numbers.some(Number.isNaN),
      )
      .map(({ numbers, line }) => ({
        fluid,
        pressure: numbers.slice(0, 2),
        temperature: numbers.slice(3, 5),
        spot: attribute,
        inFile: line?.place,
      })),
  );
  const inAttributes = model.tagged(CO2_FLUIDS).flatMap((fluid) => {
    const spot = attributeOf(fluid, 'temperatureCoordinates');
    return spot
      ? {
          fluid,
          spot,
          pressure: endsOf(numbersOf(fluid, 'pressureCoordinates')),
          temperature: endsOf(numbersOf(fluid, spot.name)),
        }
      : [];
  });
  return [...inFiles, ...inAttributes];
});

export async function oilRangesOf(model: Model): Promise<FluidRange[]> {
  return (await oilTablesOf(model))
    .filter(
      ({ columns, rows }) =>
        columns === DEAD_COLUMNS &&
        rows.length > 1 &&
        rows.every(({ numbers }) => numbers.length === columns.length),
    )
    .map((table) => ({
      fluid: table.fluid,
      pressure: endsOf(columnOf(table, 'pressure').map(({ value }) => value)),
      temperature: [],
      spot: table.attribute,
      inFile: table.rows[0]?.place,
    }));
}

/** The fluid files that could not be read, each with the reason. */
export function unreadFluidFiles(
  model: Model,
): { fluid: DeckNode; attribute: DeckAttribute; label: string; isTooLarge: boolean }[] {
  return model.tagged([...OIL_FLUIDS, ...CO2_FLUIDS]).flatMap((fluid) =>
    fluid.attributes.flatMap((attribute) =>
      (model.deck.data.references.get(attribute)?.targets ?? [])
        .filter((target) => target.kind === 'absent' || target.size > LIMITS.fluidFile.most)
        .map((target) => ({
          fluid,
          attribute,
          label: target.label,
          isTooLarge: target.kind === 'file',
        })),
    ),
  );
}
