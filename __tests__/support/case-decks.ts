// Whole decks, written in many ways, and their edits by hand. It shares no code with src/.
import fc from 'fast-check';
import type { Files } from './workspace';

export interface Part {
  tag: string;
  values: Record<string, string>;
  children: Part[];
}

const part = (tag: string, values: Record<string, string> = {}, ...children: Part[]): Part => ({
  tag,
  values,
  children,
});
const named = (
  tag: string,
  name: string,
  values: Record<string, string> = {},
  ...children: Part[]
) => part(tag, { name, ...values }, ...children);

const flags = (...names: string[]) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));

export const cases = fc.record({
  ...flags(
    'hasWell',
    'hasWaves',
    'hasCylinder',
    'hasNewton',
    'tableInFiles',
    'hasParameter',
    'hasSlips',
  ),
  rules: fc.constantFrom('geos' as const, 'preprocessor' as const),
  /** Decide, for each element, where it is written, how often, and with what comment. */
  dice: fc.array(fc.noBias(fc.nat(999)), { minLength: 61, maxLength: 61 }),
});

export type Case = { rules: 'geos' | 'preprocessor'; dice: number[] } & Record<string, unknown>;

function wellSolvers(isUpgraded: boolean): Part[] {
  const kind = { type: 'producer', control: 'BHP' };
  const limit = { targetBHP: '8e6', referenceElevation: '5' };
  const bore = { targetRegions: '{ bore }' };
  const old = named(
    'SinglePhaseWell',
    'wells',
    bore,
    named('WellControls', 'valve', { ...kind, ...limit, targetTotalRate: '1' }),
  );
  const well = named(
    'SinglePhaseWell',
    'valve',
    { ...kind, allowNegativePressure: '0' },
    named('MinimumBHPConstraint', 'minbhp', limit),
    named('ProductionVolumeRateConstraint', 'maxvolrateprod', { volumeRate: '1' }),
  );
  const both = { flowSolverName: 'flow', wellSolverName: 'wells', targetRegions: '{ rock, bore }' };
  const manager = named('WellManager', 'wells', bore, well);
  return [named('SinglePhaseReservoir', 'both', both), isUpgraded ? manager : old];
}

/** A deck of January 2023, or what an upgrade must make of it. */
export function deckOf(given: Case, isUpgraded = false): Part {
  const only = (flag: string, ...parts: Part[]) => (given[flag] ? parts : []);
  const old = <T>(before: T, after: T) => (isUpgraded ? after : before);
  const slip = (sound: string, wrong: string) => (given.hasSlips ? wrong : sound);
  const newton = only('hasNewton', part('NonlinearSolverParameters', { newtonTol: '1e-7' }));
  const flow = named(
    'SinglePhaseFVM',
    'flow',
    {
      discretization: 'tpfa',
      targetRegions: '{ rock }',
      ...old({}, { allowNegativePressure: '1' }),
    },
    ...newton,
  );
  const waves = named('ElasticSEM', 'waves', {
    discretization: 'sem',
    targetRegions: '{ rock }',
    sourceCoordinates: '{ { 5, 5, 5 } }',
    timeSourceFrequency: '5',
    sourceMoment: old('{ 0, 0, 0, 7e9, 0, 0 }', '{ 0, 0, 0, -7e9, 0, 0 }'),
  });
  const solvers = [
    flow,
    ...only('hasWaves', waves),
    ...only('hasWell', ...wellSolvers(isUpgraded)),
  ];
  const stepped = solvers.find(({ values }) => values.name === (given.hasWell ? 'both' : 'flow'));
  if (isUpgraded) {
    stepped.children[0] ??= part('NonlinearSolverParameters');
    stepped.children[0].values.minTimeStepIncreaseInterval = '0';
  }
  const shaft = named(
    'InternalWell',
    'shaft',
    {
      wellRegionName: 'bore',
      wellControlsName: 'valve',
      radius: '0.1',
      numElementsPerSegment: '1',
      polylineNodeCoords: '{ { 35, 5, 10 }, { 35, 5, 2 } }',
      polylineSegmentConn: '{ { 0, 1 } }',
      ...old({ meshName: 'grid' }, {}),
    },
    named('Perforation', 'hole', { distanceFromHead: '5' }),
  );
  const shafts = only('hasWell', shaft);
  const grid = named(
    'InternalMesh',
    'grid',
    {
      elementTypes: '{ C3D8 }',
      xCoords: '{ 0, 20, 40 }',
      yCoords: '{ 0, 10 }',
      zCoords: '{ 0, 6, 10 }',
      nx: '{ 2, 2 }',
      ny: '{ 1 }',
      nz: '{ 1, 1 }',
      cellBlockNames: old('{ a, b, c, d }', '{ a, c, b, d }'),
    },
    ...old([], shafts),
  );
  const [from, to] = ['{ -1, 5, 5 }', '{ 11, 5, 5 }'];
  const tube = old(
    { point1: from, point2: to, radius: '20' },
    { firstFaceCenter: from, secondFaceCenter: to, outerRadius: '20' },
  );
  const pressure = { objectPath: 'ElementRegions/rock', fieldName: 'pressure' };
  const numbers = given.tableInFiles
    ? { coordinateFiles: '{ t.csv }', voxelFile: 'v.csv' }
    : { coordinates: '{ 0, 200 }', values: '{ 1, 1.1 }' };
  const perm = slip('2e-14', '20');
  return part(
    'Problem',
    {},
    ...only(
      'hasParameter',
      part('Parameters', {}, named('Parameter', 'inlet', { value: '1.2e7' })),
    ),
    part('Solvers', {}, ...solvers),
    part('Mesh', {}, grid, ...old(shafts, [])),
    part(
      'Geometry',
      {},
      named('Box', 'west', { xMin: '{ -1, -1, -1 }', xMax: '{ 11, 11, 11 }' }),
      ...only('hasCylinder', named('Cylinder', 'tube', tube)),
    ),
    part(
      'Events',
      { maxTime: '200' },
      named('PeriodicEvent', 'step', { forceDt: '100', target: `/Solvers/${stepped.values.name}` }),
      named('PeriodicEvent', 'draw', { target: '/Outputs/plot' }),
    ),
    part(
      'NumericalMethods',
      {},
      part('FiniteVolume', {}, named('TwoPointFluxApproximation', 'tpfa')),
      ...only(
        'hasWaves',
        part(
          'FiniteElements',
          {},
          named('FiniteElementSpace', 'sem', { order: '1', formulation: 'SEM' }),
        ),
      ),
    ),
    part(
      'ElementRegions',
      {},
      named('CellElementRegion', 'rock', {
        cellBlocks: '{ a, b, c, d }',
        materialList: '{ water, sand }',
      }),
      ...only('hasWell', named('WellElementRegion', 'bore', { materialList: '{ water }' })),
    ),
    part(
      'Constitutive',
      {},
      named('CompressibleSinglePhaseFluid', 'water', {
        defaultDensity: '1000',
        defaultViscosity: '0.001',
      }),
      named('CompressibleSolidConstantPermeability', 'sand', {
        solidModelName: 'none',
        porosityModelName: 'pores',
        permeabilityModelName: 'perm',
      }),
      named('NullModel', 'none'),
      named('PressurePorosity', 'pores', {
        defaultReferencePorosity: slip('0.2', '21'),
        referencePressure: '1e7',
        compressibility: '1e-9',
      }),
      named('ConstantPermeability', 'perm', {
        permeabilityComponents: `{ ${perm}, ${perm}, ${perm} }`,
      }),
    ),
    part(
      'FieldSpecifications',
      {},
      named('FieldSpecification', 'start', {
        ...pressure,
        initialCondition: '1',
        setNames: '{ all }',
        scale: '1e7',
      }),
      named('FieldSpecification', 'inlet', {
        ...pressure,
        setNames: '{ west }',
        functionName: 'ramp',
        scale: given.hasParameter ? '$inlet$' : '1.2e7',
      }),
      named('FieldSpecification', 'late', {
        ...pressure,
        setNames: '{ west }',
        beginTime: '150',
        scale: slip('9e6', '90'),
      }),
    ),
    part(
      'Functions',
      {},
      named('TableFunction', 'ramp', { inputVarNames: '{ time }', ...numbers }),
    ),
    part('Outputs', {}, named('VTK', 'plot', { plotLevel: '1' })),
  );
}

export const identityOf = ({ tag, values }: Part) => values.name ?? tag;

/** The same throw for an element in a deck and in that deck edited. */
function throwFor({ dice }: Case, question: string, sides: number): number {
  const hash = [...question].reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 1_000_003, 7);
  return (dice[hash % dice.length] + hash) % sides;
}

/** GEOS reads only the first block of these, and counts each definition of a perforation. */
const NEVER_SPLIT = ['Constitutive', 'ElementRegions', 'Parameters', 'Perforation', 'InternalWell'];
/** Under the preprocessor's rules a later definition may give only this, and the rest survives. */
const ALONE = {
  SinglePhaseFVM: 'targetRegions',
  ElasticSEM: 'discretization',
  InternalMesh: 'ny',
  Cylinder: 'name',
  VTK: 'name',
};

/** Two definitions, of which the later has the last word. Either may be left out. */
function definitionsOf(given: Case, whole: Part): [Part?, Part?] {
  const id = identityOf(whole);
  const isSection = whole.values.name === undefined && !whole.tag.endsWith('SolverParameters');
  const isSplit =
    !NEVER_SPLIT.includes(whole.tag) && (isSection || whole.tag in ALONE || id === 'inlet');
  const place = throwFor(given, `place ${id}`, isSplit ? 4 : 2);
  if (place < 2) return place === 0 ? [whole] : [undefined, whole];
  const halves = whole.children.map((child) => definitionsOf(given, child));
  const [early, late] = [0, 1].map((half) => halves.flatMap((each) => each[half] ?? []));
  const alone = ALONE[whole.tag];
  const isPartial = alone && given.rules === 'preprocessor';
  const decoy = id === 'inlet' && whole.values.scale ? { scale: '5' } : {};
  const values = isPartial ? { name: id, [alone]: whole.values[alone] } : whole.values;
  return [
    { ...whole, values: { ...whole.values, ...decoy }, children: early },
    { ...whole, values, children: late },
  ];
}

/** The files of a deck. Its includes lie in a folder of their own. */
export function filesOf(given: Case, deck: Part): Files {
  const allow = (id: string, sides: number) =>
    throwFor(given, `allow ${id}`, sides) === 0 ? '\n<!-- geos-deck: allow unit-slip -->' : '';
  const textOf = (each: Part, up: string): string => {
    const path = (name: string, value: string) =>
      given.rules === 'geos' && /File/.test(name) ? value.replace(/\w+\.csv/, `${up}$&`) : value;
    const values = Object.entries(each.values).map(
      ([name, value]) => ` ${name}="${path(name, value)}"`,
    );
    const inside = each.children.map((child) => textOf(child, up)).join('');
    const stray = allow(`end of ${identityOf(each)}`, 20);
    return `${allow(identityOf(each), 8)}\n<${each.tag}${values.join('')}>${inside}${stray}\n</${each.tag}>`;
  };
  const sections = deck.children.map((section) => definitionsOf(given, section));
  const content = (half: number, up: string) =>
    sections.map((each) => (each[half] ? textOf(each[half], up) : ''));
  const include = `${allow('include', 5)}\n<Included>${allow('file', 8)}\n<File name="parts/more.xml"/></Included>`;
  const own = content(0, '').toSpliced(throwFor(given, 'include', sections.length), 0, include);
  return {
    'deck.xml': `<Problem>${own.join('')}\n</Problem>\n`,
    'parts/more.xml': `${allow('root', 8)}\n<Problem>${content(1, '../').join('')}\n</Problem>\n`,
    't.csv': '0, 200',
    'v.csv': '1, 1.1',
    'new.csv': '3, 4',
  };
}

export interface CaseEdit {
  options: Record<string, unknown>;
  /** The deck that a person would make of it. */
  byHand(given: Case): Part;
}

/** Changes the object at a path, and makes a block on the way that is left out. */
function changed(given: Case, path: string, change: (object: Part, parent: Part) => void): Part {
  const deck = deckOf(given);
  let [parent, object] = [deck, deck];
  for (const step of path.split('/').slice(1)) {
    parent = object;
    if (!parent.children.some((child) => identityOf(child) === step)) {
      parent.children.push(part(step));
    }
    object = parent.children.find((child) => identityOf(child) === step);
  }
  change(object, parent);
  return deck;
}

function setting(path: string, typed: string, written = typed, expression = path): CaseEdit {
  const [object, name] = path.split('@');
  return {
    options: { set: { [expression]: typed } },
    byHand: (given) => changed(given, object, ({ values }) => (values[name] = written)),
  };
}

const table = (set: object): CaseEdit => ({
  options: { set },
  byHand: (given) =>
    changed(
      { ...given, tableInFiles: false },
      '/Functions/ramp',
      ({ values }) => (values.values = '{ 3, 4 }'),
    ),
});

function unsetting(path: string): CaseEdit {
  const [object, name] = path.split('@');
  const remove = (each: Part, parent: Part) =>
    name ? delete each.values[name] : parent.children.splice(parent.children.indexOf(each), 1);
  return { options: { unset: [path] }, byHand: (given) => changed(given, object, remove) };
}

export const UPGRADE: CaseEdit = {
  options: { upgradeFrom: '2023-01', allow: ['no-wave-speed'] },
  byHand: (given) => deckOf(given, true),
};

export const PARAMETER: CaseEdit = {
  options: { parameters: { inlet: '3e7' } },
  byHand: (given) => changed(given, '/Parameters/inlet', ({ values }) => (values.value = '3e7')),
};

export const edits = fc.oneof(
  fc.constantFrom(
    setting('/Events@maxTime', '2 [hour]', '7200'),
    setting('/Events@minTime', '`2*5`', '10'),
    setting('/Mesh/grid@ny', '8', '{ 8 }'),
    setting('/FieldSpecifications/inlet@scale', '2e7'),
    setting('/Outputs/plot@plotLevel', '3', '3', '//VTK/@plotLevel'),
    setting('/Solvers/flow@logLevel', '2'),
    setting('/Solvers/flow/NonlinearSolverParameters@newtonMaxIter', '9'),
    table({ '/Functions/ramp@voxelFile': 'case/new.csv' }),
    table({ '//TableFunction/@voxelFile': 'case/new.csv' }),
    table({ '/Functions/ramp@values': '{ 3, 4 }' }),
    table({
      '/Functions/ramp@voxelFile': 'case/new.csv',
      '/Functions/ramp@coordinateFiles': 'case/t.csv',
    }),
  ),
  fc.constantFrom(
    ...['/Outputs/plot@plotLevel', '/FieldSpecifications/inlet@scale', '/Events@maxTime'].map(
      unsetting,
    ),
    ...[
      '/Outputs/plot',
      '/FieldSpecifications/inlet',
      '/FieldSpecifications/late',
      '/Events/draw',
    ].map(unsetting),
  ),
  fc.constantFrom(UPGRADE, UPGRADE, PARAMETER),
);
