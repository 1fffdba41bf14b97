import { encodingFaultOf, wordFilesOf } from '../../deck/data/word-files';
import type { Deck } from '../../deck/load';
import { at, type DeckNode, identityOf } from '../../deck/model';
import { CO2_MODELS, CO2_TEMPERATURES } from '../../geos/co2-models';
import { error, type ProblemDetails } from '../../problems/problem';
import { count, excerpt, formatNumber } from '../../text/words';
import { attributeOf, valueOf } from '../../xml/tree';
import { errorIf, Findings, numberOf, numbersOf } from '../findings';

/** The pressures and temperatures that a fluid's tables cover. */
interface Grid {
  pressure: number[];
  temperature: number[];
  place: ProblemDetails;
}

function gridFault(
  findings: Findings,
  { pressure: [p0 = 0, p1 = 1], temperature: [t0 = 300, t1 = 301] }: Grid,
): string | undefined {
  const { lowest, highest, highestBefore2025 } = CO2_TEMPERATURES;
  const top = findings.vocabulary.isSchema && findings.vocabulary.release() >= '2025-07' ? highest : highestBefore2025;
  if (p0 >= p1 || t0 >= t1) return 'each range must go from its lower end to its higher';
  return t0 < lowest - 1e-9 || t1 > top + 1e-9
    ? `the temperatures go from ${t0} to ${t1}, and must be in K, from ${lowest} to ${top}`
    : undefined;
}

/** Reads the parameter files, and returns the grids that are sound. */
async function gridsInFiles(findings: Findings, deck: Deck, fluid: DeckNode): Promise<Grid[]> {
  const say = (message: string, place: ProblemDetails): void =>
    void findings.problems.push(error('fluid-file', message, place));
  const grids: Grid[] = [];
  for (const attribute of ['phasePVTParaFiles', 'flashModelParaFile'].flatMap(
    (name) => attributeOf(fluid, name) ?? [],
  )) {
    const files = await wordFilesOf(deck, attribute);
    if (files.length === 0 || files.includes(undefined)) continue;
    const lines = files.flatMap((file) => file ?? []);
    const models = CO2_MODELS.filter(
      ({ keyword }) => (keyword === 'FlashModel') === (attribute.name === 'flashModelParaFile'),
    );
    const unreadable = files.find((file) => file && encodingFaultOf(file));
    if (unreadable?.[0]) {
      say(`the file ${encodingFaultOf(unreadable)}, which GEOS cannot read`, {
        ...unreadable[0].place,
        hint: 'save it as plain ASCII',
      });
      continue;
    }
    for (const { words, place } of lines.filter((line) => !models.some(({ keyword }) => keyword === line.words[0])))
      say(`a line of this file cannot start with "${excerpt(words[0] ?? '')}"; GEOS allows no comments here`, place);
    for (const { keyword, name, numbers, hasGrid } of models.filter(({ of }) => of.test(fluid.tag))) {
      const line = lines.findLast(({ words }) => words[0] === keyword && words[1] === name);
      const stranger = lines.find(
        ({ words }) =>
          words[0] === keyword && !CO2_MODELS.some((model) => model.name === words[1] && model.of.test(fluid.tag)),
      );
      const values = line?.words.slice(2, 2 + numbers).map((word) => parseFloat(word)) ?? [];
      const grid =
        line && hasGrid
          ? { pressure: values.slice(0, 2), temperature: values.slice(3, 5), place: line.place }
          : undefined;
      const fault = grid && gridFault(findings, grid);
      if (!line) say(`<${fluid.tag}> needs a line "${keyword} ${name}"`, stranger?.place ?? at(attribute));
      else if (values.length < numbers || values.some(Number.isNaN))
        say(
          `${name} needs ${count(numbers, 'number')}${numbers === 7 ? ', the last of them the salinity' : ''}`,
          line.place,
        );
      else if (fault) say(fault, line.place);
      else if (grid) grids.push(grid);
    }
  }
  return grids;
}

function gridsInAttributes(findings: Findings, fluid: DeckNode): Grid[] {
  const attribute = attributeOf(fluid, 'temperatureCoordinates');
  if (!attribute) return [];
  const endsOf = (name: string): number[] =>
    numbersOf(fluid, name).filter((_, index, all) => index === 0 || index === all.length - 1);
  const grid = { pressure: endsOf('pressureCoordinates'), temperature: endsOf(attribute.name), place: at(attribute) };
  const fault = gridFault(findings, grid);
  if (fault) findings.add(error, 'out-of-range', fault, attribute);
  return fault ? [] : [grid];
}

/** The pressures and temperatures at which GEOS will look the fluid up. It stops at once only for those of the surface. */
function statesOf(
  findings: Findings,
): { quantity: 'pressure' | 'temperature'; value: number; what: string; isAtStart: boolean }[] {
  const atSurface = findings.allIn('Solvers').filter((well) => numberOf(well, 'useSurfaceConditions') === 1);
  const fixed = findings.objectsIn('FieldSpecifications').filter((node) => !attributeOf(node, 'functionName'));
  return (['pressure', 'temperature'] as const).flatMap((quantity) => {
    const name = quantity === 'pressure' ? 'surfacePressure' : 'surfaceTemperature';
    return [
      ...atSurface.map((well) => ({
        quantity,
        value: numberOf(well, name) ?? NaN,
        what: `${name} of ${identityOf(well)}`,
        isAtStart: true,
      })),
      ...fixed
        .filter((node) => valueOf(node, 'fieldName') === quantity)
        .map((node) => ({
          quantity,
          value: numberOf(node, 'scale') ?? NaN,
          what: `the ${quantity} of ${identityOf(node)}`,
          isAtStart: false,
        })),
    ];
  });
}

export async function checkCo2Fluids(findings: Findings, deck: Deck): Promise<void> {
  const fluids = findings.tagged('Constitutive', /^CO2Brine/);
  for (const fluid of fluids) {
    const grids = [...(await gridsInFiles(findings, deck, fluid)), ...gridsInAttributes(findings, fluid)];
    // With several fluids, a state may be that of another. Without its check, GEOS is meant to hold the tables' ends.
    for (const { quantity, value, what, isAtStart } of fluids.length === 1 &&
    numberOf(fluid, 'checkPVTTablesRanges') !== 0
      ? statesOf(findings)
      : []) {
      const grid = grids.find(({ [quantity]: [low = -Infinity, high = Infinity] }) => value < low || value > high);
      const message = `${what} is ${formatNumber(value)}, and the fluid's tables go from ${grid?.[quantity].map((end) => formatNumber(end)).join(' to ')}`;
      const isSure = isAtStart && attributeOf(fluid, 'phasePVTParaFiles') !== undefined;
      if (grid)
        findings.problems.push(
          errorIf(isSure)(
            'fluid-file',
            isSure ? message : `${message}, beyond which GEOS holds their last value or stops`,
            grid.place,
          ),
        );
    }
  }
}
