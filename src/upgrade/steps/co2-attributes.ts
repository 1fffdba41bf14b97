import { encodingFaultOf, wordFilesOf, type WordLine } from '../../deck/data/word-files';
import { type DeckNode, lastDefinition, type Spot } from '../../deck/node';
import { itemsOf } from '../../deck/values';
import { CO2_FILE_ATTRIBUTES, CO2_MODELS } from '../../geos/co2-models';
import { CO2_FLUIDS } from '../../geos/tags';
import { formatLine } from '../../problems/format';
import { describeLimit } from '../../problems/limits';
import { entryOf } from '../../text/remember';
import { valueOf } from '../../xml/tree';
import type { FormChange } from '../change';
import { Editor } from '../editor';

const GRID = [
  'pressure start',
  'pressure end',
  'pressure step',
  'temperature start',
  'temperature end',
  'temperature step',
];

/** What the numbers of each line mean, after its grid if it has one. A name in brackets has no attribute. */
const MEANINGS: Readonly<Record<string, readonly string[]>> = {
  PhillipsBrineDensity: ['salinity'],
  PhillipsBrineViscosity: ['salinity'],
  BrineEnthalpy: ['salinity', '(a tolerance for enthalpy)'],
  CO2Solubility: ['salinity', 'tolerance', 'solubilityModel'],
  SpanWagnerCO2Density: ['(a tolerance for the density of CO2)'],
  FenghourCO2Viscosity: ['(a tolerance for the viscosity of CO2)'],
  CO2Enthalpy: ['', '(a tolerance for enthalpy)'],
  // GEOS passed over a fourth number.
  EzrokhiBrineDensity: ['density 0', 'density 1', 'density 2'],
  EzrokhiBrineViscosity: ['viscosity 0', 'viscosity 1', 'viscosity 2'],
};

/** The one value that a fluid's lines give each setting, or else why they give none. */
function settingsIn(fluid: DeckNode, lines: WordLine[]): Map<string, string> | string {
  const settings = new Map<string, string>();
  for (const { keyword, name, numbers, hasGrid } of CO2_MODELS.filter(({ of }) =>
    of.includes(fluid.tag),
  )) {
    const line = lines.findLast(({ words }) => words[0] === keyword && words[1] === name);
    if (!line && keyword === 'FlashModel' && valueOf(fluid, 'solubilityTableNames')) continue;
    if (!line || line.words.length < 2 + numbers) {
      return `its files have no whole line "${keyword} ${name}"`;
    }
    for (const [index, meaning] of [
      ...(hasGrid ? GRID : []),
      ...(MEANINGS[name] ?? []),
    ].entries()) {
      const word = line.words[2 + index];
      if (word === undefined || meaning === '') continue;
      if (meaning.startsWith('(')) {
        return `${formatLine(line.place)} gives ${meaning.slice(1, -1)}, for which there is no attribute`;
      }
      const earlier = entryOf(settings, meaning, () => word);
      if (earlier !== word && Number(earlier) !== Number(word)) {
        return `all its tables now share one ${meaning}, and ${formatLine(line.place)} has ${word} where another line has ${earlier}`;
      }
    }
  }
  return settings;
}

function writeSettings(
  editor: Editor,
  fluid: DeckNode,
  settings: Map<string, string>,
  spot: Spot,
): void {
  const listOfSettings = (...names: string[]): string =>
    `{ ${names.map((name) => settings.get(name)).join(', ')} }`;
  for (const axis of ['pressure', 'temperature']) {
    editor.set(fluid, `${axis}Coordinates`, listOfSettings(`${axis} start`, `${axis} end`), spot);
    editor.set(fluid, `${axis}Interval`, settings.get(`${axis} step`) ?? '', spot);
  }
  if (itemsOf(fluid, 'solubilityTableNames').length > 0) settings.set('solubilityModel', 'Tables');
  for (const name of ['salinity', 'tolerance', 'solubilityModel']) {
    const value = settings.get(name);
    if (value !== undefined) editor.set(fluid, name, value, spot);
  }
  for (const [kind, name] of [
    ['density', 'ezrokhiDensityCoefficients'],
    ['viscosity', 'ezrokhiViscosityCoefficients'],
  ] as const) {
    if (settings.has(`${kind} 0`)) {
      editor.set(fluid, name, listOfSettings(`${kind} 0`, `${kind} 1`, `${kind} 2`), spot);
    }
  }
}

/** The parameter files of the CO2 fluids became attributes, with one grid for all their tables. */
export const co2Attributes: FormChange = {
  kind: 'form',
  sign: (schema) => !schema.attribute('CO2BrinePhillipsFluid', 'phasePVTParaFiles'),
  async apply(editor) {
    const { model } = editor;
    for (const fluid of model.all(CO2_FLUIDS)) {
      const named = CO2_FILE_ATTRIBUTES.flatMap((name) => editor.take(fluid, name) ?? []);

      const spot = named[0] ?? lastDefinition(fluid);
      if (named.length === 0 || !editor.areDefinedOnce([fluid])) continue;
      const files: (WordLine[] | undefined)[] = [];
      for (const attribute of named) files.push(...(await wordFilesOf(model.deck, attribute)));
      const encoding = files.map((lines) => encodingFaultOf(lines ?? [])).find(Boolean);
      const settings = files.includes(undefined)
        ? `one of them is missing, or past ${describeLimit('fluidFile')}`
        : encoding
          ? `one of them ${encoding}`
          : settingsIn(
              fluid,
              files.flatMap((lines) => lines ?? []),
            );
      if (typeof settings === 'string') {
        editor.refuse(
          spot,
          `the parameter files of a CO2 fluid have become attributes, but ${settings}`,
          'give all lines of the files the grid and the salinity that the fluid is to have',
        );
      } else {
        writeSettings(editor, fluid, settings, spot);
        editor.note(fluid, 'made the parameter files attributes', spot);
      }
    }
  },
};
