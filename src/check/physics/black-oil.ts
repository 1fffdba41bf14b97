import { encodingFaultOf, wordFilesOf, type WordLine } from '../../deck/data/word-files';
import type { Deck } from '../../deck/load';
import { type DeckNode, lastDefinition } from '../../deck/model';
import { PHASE_NAMES } from '../../geos/material-kinds';
import { error, type Place, warning } from '../../problems/problem';
import { attributeOf } from '../../xml/tree';
import { Findings, itemsOf, spotOf } from '../findings';

const COMMENT = /(#|--).*/;

interface Row {
  numbers: number[];
  place: Place;
}

type Fault = [message: string, row: Row];

/** The first row at which a column does not go on in its direction. */
function firstTurn(rows: Row[], column: number, mustRise: boolean): Row | undefined {
  const stepTo = (index: number): number =>
    (rows[index]?.numbers[column] ?? NaN) - (rows[index - 1]?.numbers[column] ?? NaN);
  return rows.find((_, index) => (mustRise ? stepTo(index) <= 0 : stepTo(index) * stepTo(index - 1) < 0));
}

function faultOfWater([first, second]: Row[]): Fault | undefined {
  const row = second ?? (first?.numbers.length === 4 ? undefined : first);
  return (
    row && ['the table of water is one row of 4 numbers: pressure, volume factor, compressibility and viscosity', row]
  );
}

function faultOfDeadPhase(rows: Row[], phase: string): Fault | undefined {
  const ragged = rows.find(({ numbers }) => numbers.length !== 3);
  if (ragged) return [`each row of the table of ${phase} has 3 numbers: pressure, volume factor and viscosity`, ragged];
  const unsorted = firstTurn(rows, 0, true);
  // The first row may be that of the surface.
  const [factor, viscosity] = [1, 2].map((column) => firstTurn(rows.slice(1), column, false));
  if (unsorted) return ['the pressures must rise from row to row', unsorted];
  const turn = factor ?? viscosity;
  return turn && [`the ${factor ? 'volume factor' : 'viscosity'} must only rise or only fall, and turns here`, turn];
}

/** A row of four starts a saturated state, and the rows of three after it are its undersaturated branch. */
function faultOfLiveOil(rows: Row[]): Fault | undefined {
  const ragged = rows.find(({ numbers }, index) => numbers.length < (index === 0 ? 4 : 3));
  if (ragged) return ['a row of live oil has 4 numbers, or 3 if it is undersaturated', ragged];
  const saturated = rows.filter(({ numbers }) => numbers.length === 4);
  const turn = firstTurn(saturated, 0, true) ?? firstTurn(saturated, 2, true);
  return turn && ['Rs and the volume factor of saturated oil must rise from row to row', turn];
}

/** GEOS reads the numbers with which a line starts, and passes over the rest. */
function leadingNumbers({ words }: WordLine): number[] {
  const numbers = words.flatMap((word) => word.split(',').filter(Boolean));
  const end = numbers.findIndex((word) => !/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(word));
  return numbers
    .slice(0, end < 0 ? undefined : end + 1)
    .map((word) => (word.startsWith('\ufeff') ? NaN : parseFloat(word)))
    .filter(Number.isFinite);
}

function checkFile(findings: Findings, fluid: DeckNode, phase: string, lines: WordLine[]): void {
  const rows = lines
    .map((line) => ({ numbers: leadingNumbers(line), place: line.place }))
    .filter(({ numbers }) => numbers.length > 0);
  const [first] = lines;
  const encoding = encodingFaultOf(lines);
  const hint = 'save it as plain ASCII';
  if (first && encoding && (rows.length === 0 || first.words.join().includes('\0')))
    return void findings.problems.push(
      error('fluid-file', `the file ${encoding}, so GEOS finds no row in it`, { ...first.place, hint }),
    );
  if (first && encoding && /^.[-+.\d]/.test(first.words[0] ?? ''))
    findings.problems.push(
      warning('fluid-file', `the file ${encoding}, so GEOS skips its first row`, { ...first.place, hint }),
    );
  const ofPhase = (): Fault | undefined => {
    if (phase === 'water') return faultOfWater(rows);
    return phase === 'oil' && fluid.tag === 'BlackOilFluid' ? faultOfLiveOil(rows) : faultOfDeadPhase(rows, phase);
  };
  const [message, row] = ofPhase() ?? [];
  if (message && row)
    findings.problems.push(
      error('fluid-file', message, {
        ...row.place,
        hint: `tableFiles follows the order of phaseNames, so this file is taken for ${phase}`,
      }),
    );
  else if (phase !== 'water' && fluid.tag === 'DeadOilFluid')
    findings.measures.push({
      quantity: 'pressure',
      values: rows.map(({ numbers }) => numbers[0] ?? 0),
      what: `the highest pressure of the table of ${phase}`,
      spot: spotOf(fluid, 'tableFiles'),
    });
}

export async function checkBlackOilFluids(findings: Findings, deck: Deck): Promise<void> {
  for (const fluid of findings.tagged('Constitutive', /^(Dead|Black)OilFluid$/)) {
    const phases = itemsOf(fluid, 'phaseNames');
    const files = await wordFilesOf(deck, attributeOf(fluid, 'tableFiles'), COMMENT);
    if (!phases.every((phase) => PHASE_NAMES.names.some((known) => known === phase))) continue;
    for (const [index, lines] of files.length === phases.length ? files.entries() : [])
      if (lines) checkFile(findings, fluid, phases[index] ?? '', lines);
    const needsWater = phases.includes('water') && itemsOf(fluid, 'hydrocarbonViscosityTableNames').length > 0;
    for (const name of needsWater ? ['waterReferencePressure', 'waterFormationVolumeFactor', 'waterViscosity'] : [])
      if (!attributeOf(fluid, name))
        findings.add(
          error,
          'model-incomplete',
          `a fluid with water and no tableFiles needs ${name}`,
          lastDefinition(fluid),
        );
  }
}
