import { encodingFaultOf, wordFilesOf, type WordLine } from '../../deck/data/word-files';
import type { Deck } from '../../deck/load';
import { type DeckNode, lastDefinition } from '../../deck/model';
import { PHASE_NAMES } from '../../geos/material-kinds';
import { error, type Place } from '../../problems/problem';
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
  const [unsorted, factor, viscosity] = [
    firstTurn(rows, 0, true),
    firstTurn(rows, 1, false),
    firstTurn(rows, 2, false),
  ];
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

function checkFile(findings: Findings, fluid: DeckNode, phase: string, lines: WordLine[]): void {
  const rows = lines.map(({ words, place }) => ({
    numbers: words
      .join(' ')
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(Number),
    place,
  }));
  const [first] = rows;
  const [wordy, encoding] = [rows.find(({ numbers }) => numbers.some(Number.isNaN)), encodingFaultOf(lines)];
  const ofPhase = (): Fault | undefined => {
    if (phase === 'water') return faultOfWater(rows);
    return phase === 'oil' && fluid.tag === 'BlackOilFluid' ? faultOfLiveOil(rows) : faultOfDeadPhase(rows, phase);
  };
  if (encoding && first)
    return void findings.problems.push(
      error('fluid-file', `the file ${encoding}, which GEOS cannot read`, {
        ...first.place,
        hint: 'save it as plain ASCII',
      }),
    );
  const [message, row] = wordy
    ? ['this row holds more than numbers; a comment starts with # or --', wordy]
    : (ofPhase() ?? []);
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
