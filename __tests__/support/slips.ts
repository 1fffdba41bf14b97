import { PHYSICS_DECKS } from './physics-decks';

/** What check must say of a sound deck once `old` has become `now` in it, or in the data file that holds `old`. */
type Slip = [finding: string, deck: keyof typeof PHYSICS_DECKS, old: string, now: string, words: string];

const SOLVE = 'forceDt="10"';
const WEST = '<Box name="west" xMin="{ -1, -1, -1 }" xMax="{ 11, 11, 11 }"/>';
const plane = (x: number) => `<ThickPlane name="west" origin="{ ${x}, 0, 0 }" normal="{ 1, 0, 0 }" thickness="11"/>`;
const cylinder = (radius: number) =>
  `<Cylinder name="west" firstFaceCenter="{ -1, 5, 5 }" secondFaceCenter="{ 11, 5, 5 }" outerRadius="${radius}"/>`;

// prettier-ignore
export const SLIPS: Slip[] = [
  ['warning selects-nothing', 'water', 'xMax="{ 11, 11, 11 }"', 'xMax="{ 9, 11, 11 }"', 'holds no cell'],
  ['warning selects-nothing', 'water', WEST, plane(0), 'holds no cell'],
  ['warning selects-nothing', 'water', WEST, cylinder(6), 'holds no cell'],
  ['error outside-mesh', 'water', '{ 25, 5, 10 }, { 25, 5, 2 }', '{ 35, 5, 10 }, { 35, 5, 2 }', '(35, 5, 5), in no cell'],
  ['error bad-well', 'water', 'distanceFromHead="5"', 'distanceFromHead="9"', 'beyond the end'],
  ['error bad-well', 'water', '{ 25, 5, 10 }, { 25, 5, 2 }', '{ 25, 5, 2 }, { 25, 5, 10 }', 'goes up'],
  ['error bad-well', 'water', '{ { 0, 1 } }', '{ { 1, 2 } }', 'no point 2'],
  ['error bad-well', 'water', '{ { 0, 1 } }', '{ { 0, 1 }, { 1, 0 } }', 'has 1 segment'],
  ['error bad-well', 'water', ' targetTotalRate="1"', '', 'needs a rate'],
  ['error bad-well', 'water', ' targetBHP="9e6"', '', 'needs targetBHP'],
  ['error bad-well', 'water', 'targetTotalRate="1"', 'targetPhaseRate="1"', 'single-phase well'],
  ['error bad-well', 'water', 'type="producer"', 'type="producer" enableCrossflow="0"', 'crossflow'],
  ['error bad-well', 'water', 'targetTotalRate="1"', 'targetTotalRateTableName="ramp"', 'interpolation="lower"'],
  ['error bad-well', 'oil', 'injectionStream="{ 0, 1 }"', 'injectionStream="{ 0.1, 0.8 }"', 'adds up to 0.9'],
  ['error bad-well', 'oil', 'injectionStream="{ 0, 1 }"', 'injectionStream="{ 0, 0, 1 }"', '2 components'],
  ['error bad-well', 'oil', ' injectionTemperature="330"', '', 'together'],
  ['error bad-well', 'oil', 'type="injector"', 'type="producer"', 'compositional producer'],
  ['error bad-well', 'oil', 'targetTotalRate="1e-5"', 'targetTotalRate="1e-5" targetPhaseRate="1"', 'injector cannot'],
  ['error bad-well', 'oil', 'targetTotalRate="1e-5"', 'targetTotalRate="1e-5" targetMassRate="1"', 'useSurfaceConditions'],

  ['warning initial-state', 'water', 'name="p0" initialCondition="1"', 'name="p0"', 'starts from 0 Pa'],
  ['warning initial-state', 'oil', 'scale="0.4"', 'scale="0.3"', 'add up to 0.9'],
  ['warning bad-condition', 'water', ' scale="1.1e7"', '', 'whatever its function gives'],
  ['warning bad-condition', 'oil', 'component="1"', 'component="2"', 'counts from 0'],
  ['warning bad-condition', 'water', ' inputVarNames="{ time }"', '', 'no inputVarNames'],
  ['warning bad-condition', 'solid', ' component="2"', '', 'needs a component'],
  ['warning bad-condition', 'solid', 'objectPath="faceManager"', 'objectPath="nodeManager"', 'belongs on faceManager'],
  ['error bad-condition', 'solid', ' direction="{ 1, 0, 0 }"', '', 'needs a direction'],

  ['warning event-schedule', 'water', '/Solvers/main', '/Solvers/flow', 'only its part flow'],
  ['warning event-schedule', 'water', SOLVE, `${SOLVE} beginTime="15" endTime="5"`, 'never runs'],
  ['warning event-schedule', 'water', SOLVE, `${SOLVE} endTime="10"`, 'from 10 s to 20 s'],
  ['error event-schedule', 'water', SOLVE, `${SOLVE} timeFrequency="10"`, 'timeFrequency'],
  ['error event-schedule', 'water', SOLVE, `${SOLVE} cycleFrequency="2"`, 'cycleFrequency'],

  ['warning unit-slip', 'water', 'targetBHP="9e6"', 'targetBHP="90"', 'no usual pressure'],
  ['warning unit-slip', 'oil', 'scale="1e7"', 'scale="100"', 'no usual pressure'],
  ['warning unit-slip', 'oil', ' temperature="330"', ' temperature="57"', 'no usual temperature'],
  ['warning unit-slip', 'water', '{ 1e-13, 1e-13, 1e-13 }', '{ 100, 100, 10 }', 'no usual permeability'],
  ['warning unit-slip', 'water', 'Porosity="0.2"', 'Porosity="20"', 'no usual porosity'],
  ['warning unit-slip', 'water', 'defaultDensity="998"', 'defaultDensity="0.998"', 'no usual density'],
  ['warning unit-slip', 'water', 'defaultViscosity="0.001"', 'defaultViscosity="0.9"', 'no usual viscosity'],
  ['warning unit-slip', 'solid', 'YoungModulus="1e10"', 'YoungModulus="10"', 'no usual modulus'],
  ['warning out-of-range', 'water', '-9.81', '9.81', 'gravity'],
  ['warning out-of-range', 'solid', 'GrainBulkModulus="4e10"', 'GrainBulkModulus="4e9"', 'Biot coefficient'],
  ['error out-of-range', 'solid', 'PoissonRatio="0.25"', 'PoissonRatio="0.5"', 'below 0.5'],
  ['error out-of-range', 'water', 'radius="0.1"', 'radius="0"', 'above 0'],
  ['error out-of-range', 'co2', '{ 0.05, 0.2 }', '{ 0.5, 0.6 }', 'adds up to 1.1'],
  ['error out-of-range', 'co2', 'zCoords="{ 0, 10 }"', 'zCoords="{ 10, 0 }"', 'must rise'],
  ['error out-of-range', 'oil', '{ 0, 0.3, 0.8 }', '{ 0.1, 0.3, 0.8 }', 'must start at 0'],
  ['error out-of-range', 'oil', '{ 0, 0.3, 0.8 }', '{ 0, 0.8, 0.3 }', 'must rise'],
  ['error out-of-range', 'oil', '{ 0.1, 0.5, 0.9 }', '{ 10, 50, 90 }', 'saturation 10'],
  ['error model-incomplete', 'oil', 'wettingNonWettingRel', 'wettingIntermediateRel', 'with 2 phases'],

  ['error inconsistent', 'solid', 'name="main"', 'name="main" isThermal="1"', 'only one of'],
  ['error inconsistent', 'water', 'name="flow"', 'name="flow" isThermal="1" temperature="300"', 'its fluid fluid is not'],
  ['error inconsistent', 'oil', 'name="wells" useMass="1"', 'name="wells"', 'useMass'],
  ['error inconsistent', 'water', 'discretization="flux"', 'discretization="linear"', '<FiniteVolume>'],
  ['error inconsistent', 'water', '<PressurePorosity name="pores" defaultReferencePorosity="0.2" referencePressure="1e7" compressibility="1e-9"',
    '<BiotPorosity name="pores" defaultReferencePorosity="0.2" defaultGrainBulkModulus="4e10"', 'needs a <PressurePorosity>'],

  ['error fluid-file', 'oil', '2e7 1.02', '7e7 1.02', 'pressures must rise'],
  ['error fluid-file', 'oil', '4e7 1.01', '4e7 1.03', 'turns here'],
  ['error fluid-file', 'oil', '2e7 1.02', '2.0D+07 1.02', 'has 3 numbers'],
  ['warning fluid-file', 'oil', '# pressure, volume factor, viscosity\n', '\ufeff', 'skips its first row'],
  ['error fluid-file', 'oil', '1e7 1.01 4e-10', '\ufeff1e7 1.01 4e-10', 'finds no row'],
  ['error fluid-file', 'oil', '{ oil.txt, water.txt }', '{ water.txt, oil.txt }', 'has 3 numbers'],
  ['error fluid-file', 'co2', 'CO2Solubility 5e6 2e7 5e6 300 360 20', 'CO2Solubility 5e6 2e7 5e6 27 87 20', 'must be in K'],
  ['error fluid-file', 'co2', 'PhillipsBrineViscosity 0.5', 'PhillipsBrineViscosity', 'needs 1 number'],
  ['error fluid-file', 'co2', 'ViscosityFun Fenghour', '# ViscosityFun Fenghour', 'no comments'],
  ['warning fluid-file', 'co2', 'scale="1e7"', 'scale="3e7"', "the fluid's tables go from"],
];

/** Edits that come near a rule, and are sound. */
// prettier-ignore
export const SOUND_EDITS: [deck: keyof typeof PHYSICS_DECKS, old: string, now: string][] = [
  ['water', 'xMax="{ 11, 11, 11 }"', 'xMax="{ 10, 10, 10 }"'],
  ['water', WEST, plane(5)],
  ['water', WEST, cylinder(8)],
  ['water', 'distanceFromHead="5"', 'distanceFromHead="8"'],
  ['water', SOLVE, `${SOLVE} endTime="10"/><PeriodicEvent name="later" target="/Solvers/main" beginTime="10" forceDt="5"`],
  ['water', SOLVE, `${SOLVE} cycleFrequency="1"`],
  ['oil', '{ 0, 0.3, 0.8 }', '{ 0, 0, 0.8 }'],
  ['oil', '# pressure', '-- pressure'],
  ['oil', '# pressure', 'pressure'],
  ['oil', '# pressure', '\ufeff# pressure'],
  ['oil', '0.0025', '0.0025 /'],
  ['oil', '2e7 1.02', '2e7 1.07'],
  ['solid', 'tractionType="vector" direction="{ 1, 0, 0 }"', 'tractionType="normal"'],
];

export function edited(deck: keyof typeof PHYSICS_DECKS, old: string, now: string): Record<string, string> {
  const [name, text] = Object.entries(PHYSICS_DECKS[deck]).find(([, text]) => text.includes(old));
  return { ...PHYSICS_DECKS[deck], [name]: text.replace(old, now) };
}
