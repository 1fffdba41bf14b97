import { encodingFaultOf, type WordLine } from '../../deck/data/word-files';
import { identityOf } from '../../deck/node';
import { CO2_TEMPERATURES } from '../../geos/co2-models';
import { BY_JULY_2025, type Holds } from '../../geos/releases';
import { CO2_FLUIDS, OIL_FLUIDS } from '../../geos/tags';
import { describeLimit } from '../../problems/limits';
import { count, excerpt, formatNumber } from '../../text/words';
import { defineRules, type Report } from '../engine/rule';
import { liveConditions } from '../../model/coverage';
import {
  co2FilesOf,
  co2RangesOf,
  columnOf,
  type FluidRange,
  type FluidRow,
  LIVE_COLUMNS,
  oilRangesOf,
  type OilTable,
  oilTablesOf,
  unreadFluidFiles,
} from '../../model/fluid-files';
import type { Model } from '../../deck/model';
import { multiphaseFluids } from '../../model/regions';
import { isOn, isRising, numberOf } from '../../deck/values';
import { wellsOf } from '../../model/wells';

// The files of fluids.

type Fault = [message: string, row: FluidRow];

/** The first row at which a column does not go on in its direction. */
function firstTurn(rows: FluidRow[], column: number, mustRise: boolean): FluidRow | undefined {
  const stepTo = (index: number): number =>
    (rows[index]?.numbers[column] ?? NaN) - (rows[index - 1]?.numbers[column] ?? NaN);
  return rows.find((_, index) =>
    mustRise ? stepTo(index) <= 0 : stepTo(index) * stepTo(index - 1) < 0,
  );
}

function faultOfWater([first, second]: FluidRow[]): Fault | undefined {
  const row = second ?? (first?.numbers.length === 4 ? undefined : first);
  return (
    row && [
      'the table of water is one row of 4 numbers: pressure, volume factor, compressibility and viscosity',
      row,
    ]
  );
}

function faultOfDeadPhase(rows: FluidRow[], phase: string): Fault | undefined {
  const ragged = rows.find(({ numbers }) => numbers.length !== 3);
  if (ragged) {
    return [
      `each row of the table of ${phase} has 3 numbers: pressure, volume factor and viscosity`,
      ragged,
    ];
  }
  const unsorted = firstTurn(rows, 0, true);
  // The first row may be that of the surface.
  const factor = firstTurn(rows.slice(1), 1, false);
  const viscosity = firstTurn(rows.slice(1), 2, false);
  if (unsorted) return ['the pressures must rise from row to row', unsorted];
  const turn = factor ?? viscosity;
  return (
    turn && [
      `the ${factor ? 'volume factor' : 'viscosity'} must only rise or only fall, and turns here`,
      turn,
    ]
  );
}

/** A row of four starts a saturated state, and the rows of three after it are its undersaturated branch. */
function faultOfLiveOil(rows: FluidRow[]): Fault | undefined {
  const ragged = rows.find(({ numbers }, index) => numbers.length < (index === 0 ? 4 : 3));
  if (ragged) return ['a row of live oil has 4 numbers, or 3 if it is undersaturated', ragged];
  const saturated = rows.filter(({ numbers }) => numbers.length === 4);
  const turn = firstTurn(saturated, 0, true) ?? firstTurn(saturated, 2, true);
  return turn && ['Rs and the volume factor of saturated oil must rise from row to row', turn];
}

function faultOfTable(table: OilTable): Fault | undefined {
  const { phase, rows, columns } = table;
  if (phase === 'water') return faultOfWater(rows);
  return columns === LIVE_COLUMNS ? faultOfLiveOil(rows) : faultOfDeadPhase(rows, phase);
}

const isUnreadable = ({ lines, rows }: OilTable): boolean =>
  encodingFaultOf(lines) !== undefined &&
  (rows.length === 0 || Boolean(lines[0]?.words.join().includes('\0')));

function gridFault({
  pressure,
  temperature,
}: FluidRange): { message: string; holds?: Holds } | undefined {
  const { lowest, highest, highestBefore2025 } = CO2_TEMPERATURES;
  const [coldest = 300, hottest = coldest + 1] = temperature;
  if (!isRising(pressure) || !isRising(temperature)) {
    return { message: 'each range must go from its lower end to its higher' };
  }
  const message = `the temperatures go from ${coldest} to ${hottest}, and must be in K, from ${lowest} to ${highest}`;
  if (coldest < lowest - 1e-9 || hottest > highestBefore2025 + 1e-9) return { message };
  return hottest > highest + 1e-9 ? { message, holds: { since: BY_JULY_2025 } } : undefined;
}

/** The pressures and temperatures at which GEOS will look the fluid up. */
async function statesOf(model: Model): Promise<
  {
    quantity: 'pressure' | 'temperature';
    value: number;
    what: string;
    place: 'surface' | 'start' | 'boundary';
  }[]
> {
  const wells = (await wellsOf(model))
    .map(({ node }) => node)
    .filter((node) => isOn(node, 'useSurfaceConditions'));
  const conditions = (await liveConditions(model)).filter(({ table }) => table?.isWhole !== false);
  return (['pressure', 'temperature'] as const).flatMap((quantity) => {
    const name = quantity === 'pressure' ? 'surfacePressure' : 'surfaceTemperature';
    const atSurface = wells.map((node) => ({
      quantity,
      value: numberOf(node, name) ?? NaN,
      what: `${name} of ${identityOf(node)}`,
      place: 'surface' as const,
    }));
    const fixed = conditions
      .filter(({ written, table }) => written === quantity && !table)
      .flatMap(({ node, values, isInitial }) =>
        values.map((value) => ({
          quantity,
          value,
          what: `the ${quantity} of ${identityOf(node)}`,
          place: isInitial ? ('start' as const) : ('boundary' as const),
        })),
      );
    return [...atSurface, ...fixed];
  });
}

function skipUnread(model: Model, tags: readonly string[], report: Report): void {
  for (const { fluid, label, isTooLarge } of unreadFluidFiles(model)) {
    if (tags.includes(fluid.tag)) {
      report.skip(`${label} is ${isTooLarge ? `past ${describeLimit('fluidFile')}` : 'missing'}`);
    }
  }
}

const ONLY_ASCII = 'save it as plain ASCII';

function lineEndHint(lines: readonly WordLine[]): string | undefined {
  const line = lines.find(({ holdsReturn }) => holdsReturn);
  return (
    line &&
    `the lines of ${line.place.file} end with a carriage return alone, so GEOS takes them for one; save it with Unix line ends`
  );
}

export const FLUID_RULES = defineRules({
  'fluid-file-unread': {
    code: 'fluid-file',
    geos: 'runs',
    summary: 'A fluid file is past our limit, so it went unchecked.',
    check(model, report) {
      for (const { attribute, label } of unreadFluidFiles(model).filter(
        ({ isTooLarge }) => isTooLarge,
      )) {
        report(attribute, `${label} is past ${describeLimit('fluidFile')}, so it went unchecked`);
      }
    },
  },
  'oil-table': {
    code: 'fluid-file',
    geos: 'stops',
    summary:
      'A black-oil table has the wrong number of columns, a column in the wrong order, or a viscosity or volume factor of 0.',
    async check(model, report) {
      skipUnread(model, OIL_FLUIDS, report);
      for (const table of await oilTablesOf(model)) {
        const { attribute, lines, phase } = table;
        const encoding = encodingFaultOf(lines);
        const inFile = lines[0]?.place;
        if (isUnreadable(table)) {
          report(attribute, `the file ${encoding}, so GEOS finds no row in it`, {
            inFile,
            hint: ONLY_ASCII,
          });
          continue;
        }
        if (encoding && /^.[-+.\d]/.test(lines[0]?.words[0] ?? '')) {
          report(attribute, `the file ${encoding}, so GEOS skips its first row`, {
            inFile,
            hint: ONLY_ASCII,
            mayRun: true,
          });
        }
        const [message, row] = faultOfTable(table) ?? [];
        if (message) {
          report(attribute, message, {
            inFile: row?.place,
            hint:
              lineEndHint(lines) ??
              `tableFiles follows the order of phaseNames, so this file is taken for ${phase}`,
          });
        }
        for (const column of message ? [] : ['volume factor', 'viscosity']) {
          const zero = columnOf(table, column).find(({ value }) => value <= 0);
          if (zero) {
            report(attribute, `the ${column} of ${phase} is ${zero.value}, and must be above 0`, {
              inFile: zero.place,
              mayRun: columnOf(table, column).some(({ value }) => value > 0),
            });
          }
        }
      }
    },
  },
  'co2-parameters': {
    code: 'fluid-file',
    geos: 'stops',
    summary: "A CO2 fluid's parameter file lacks a line or a number, or holds a comment.",
    async check(model, report) {
      skipUnread(model, CO2_FLUIDS, report);
      for (const { fluid, attribute, files, models } of await co2FilesOf(model)) {
        const unreadable = files.find((lines) => encodingFaultOf(lines));
        if (unreadable) {
          report(attribute, `the file ${encodingFaultOf(unreadable)}, which GEOS cannot read`, {
            inFile: unreadable[0]?.place,
            hint: ONLY_ASCII,
          });
          continue;
        }
        const keywords =
          attribute.name === 'flashModelParaFile'
            ? ['FlashModel']
            : ['DensityFun', 'ViscosityFun', 'EnthalpyFun'];
        for (const { words, place } of files
          .flat()
          .filter((line) => !keywords.includes(line.words[0] ?? ''))) {
          report(
            attribute,
            `a line of this file cannot start with "${excerpt(words[0] ?? '')}"; GEOS allows no comments here`,
            { inFile: place },
          );
        }

        for (const {
          model: { keyword, name, numbers: wanted },
          line,
          numbers,
        } of models) {
          const stranger = files
            .flat()
            .find(
              (each) => each.words[0] === keyword && !models.some((other) => other.line === each),
            );
          if (!line) {
            report(attribute, `<${fluid.tag}> needs a line "${keyword} ${name}"`, {
              inFile: stranger?.place,
              hint: lineEndHint(files.flat()),
            });
          } else if (numbers.length < wanted || numbers.some(Number.isNaN)) {
            report(
              attribute,
              `${name} needs ${count(wanted, 'number')}${wanted === 7 ? ', the last of them the salinity' : ''}`,
              { inFile: line.place },
            );
          }
        }
      }
    },
  },
  'co2-grid': {
    code: 'fluid-file',
    geos: 'stops',
    summary:
      "A CO2 fluid's tables go below 10 °C or above 200 °C, or a range falls. Until 2025 the top was 350 °C.",
    async check(model, report) {
      skipUnread(model, CO2_FLUIDS, report);
      for (const range of await co2RangesOf(model)) {
        const fault = gridFault(range);
        if (fault) report(range.spot, fault.message, { inFile: range.inFile, holds: fault.holds });
      }
    },
  },
  'state-beyond-tables': {
    code: 'fluid-file',
    geos: 'stops',
    // PR 2552.
    holds: { since: { date: '2023-10-25' } },
    summary:
      "A well's surface conditions lie outside the fluid's tables. For the state of the cells it is a warning.",
    async check(model, report) {
      // With several fluids, a state may be that of another. Without its check, GEOS holds the tables' ends.
      const [fluid, other] = multiphaseFluids(model);
      if (!fluid || other || numberOf(fluid, 'checkPVTTablesRanges') === 0) return;
      const ranges = [
        ...(await co2RangesOf(model)).filter((range) => !gridFault(range)),
        ...(await oilRangesOf(model)),
      ].filter((range) => range.fluid === fluid);
      for (const { quantity, value, what, place } of await statesOf(model)) {
        // An oil's properties change slowly, and decks draw it down below its tables on purpose.
        if (place === 'boundary' && OIL_FLUIDS.includes(fluid.tag)) continue;
        const range = ranges.find(
          ({ [quantity]: [low = -Infinity, high = Infinity] }) => value < low || value > high,
        );
        if (!range) continue;
        const message = `${what} is ${formatNumber(value)}, and the fluid's tables go from ${range[quantity].map((end) => formatNumber(end)).join(' to ')}`;
        const isSure = place === 'surface' && range.inFile !== undefined;
        report(
          range.spot,
          isSure ? message : `${message}, beyond which GEOS holds their last value or stops`,
          {
            inFile: range.inFile,
            mayRun: !isSure,
          },
        );
      }
    },
  },
});
