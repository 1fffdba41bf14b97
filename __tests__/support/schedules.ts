import fc from 'fast-check';
import { show } from '../../src';
import { done } from './decks';
import { write } from './workspace';

export const deckWithEvents = (events: string) => `<Problem>
<Solvers><LaplaceFEM name="heat" discretization="fe" timeIntegrationOption="SteadyState" fieldName="T" targetRegions="{ rod }"><LinearSolverParameters directParallel="0"/></LaplaceFEM></Solvers>
<Mesh><InternalMesh name="m" elementTypes="{ C3D8 }" xCoords="{ 0, 1 }" yCoords="{ 0, 1 }" zCoords="{ 0, 1 }" nx="{ 1 }" ny="{ 1 }" nz="{ 1 }" cellBlockNames="{ b }"/></Mesh>
${events}
<NumericalMethods><FiniteElements><FiniteElementSpace name="fe" order="1"/></FiniteElements></NumericalMethods>
<ElementRegions><CellElementRegion name="rod" cellBlocks="{ b }" materialList="{ none }"/></ElementRegions>
<Constitutive><NullModel name="none"/></Constitutive>
<FieldSpecifications><FieldSpecification name="end" fieldName="T" objectPath="nodeManager" setNames="{ xneg }" scale="1"/></FieldSpecifications>
<Outputs><VTK name="plot" plotFileRoot="plot"/></Outputs>
</Problem>`;

export async function scheduleFor(events: string) {
  write({ 'deck.xml': deckWithEvents(events) });
  return done(await show('deck.xml', { schema: 'none' })).schedule;
}

const attributes = (choices: Record<string, number[]>, requiredKeys: string[] = []) =>
  fc
    .record(
      Object.fromEntries(
        Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)]),
      ),
      { requiredKeys },
    )
    .map((values) =>
      Object.entries(values)
        .map(([name, value]) => `${name}="${value}"`)
        .join(' '),
    );
const WINDOW = {
  beginTime: [0.3, 1, 2.5, -1],
  endTime: [2.5, 3.0005, 4, 5],
  targetExactStartStop: [0, 1],
};
const solver = attributes({ forceDt: [0.1, 0.7, 1, 3], finalDtStretch: [0, 0.5], ...WINDOW }, [
  'forceDt',
]).map((more) => `<PeriodicEvent name="#" target="/Solvers/heat" ${more}/>`);
const often = fc.oneof(
  attributes({
    timeFrequency: [0.3, 1, 1.7],
    targetExactTimestep: [0, 1],
    maxEventDt: [0.4],
    ...WINDOW,
  }),
  attributes({ cycleFrequency: [2, 3], ...WINDOW }),
);
const once = fc.oneof(
  attributes({ targetTime: [0, 1.3, 4], targetExactTimestep: [0, 1], ...WINDOW }),
  attributes({ targetCycle: [0, 3] }),
);
const plot = fc.oneof(
  often.map((more) => `<PeriodicEvent name="#" target="/Outputs/plot" ${more}/>`),
  once.map((more) => `<SoloEvent name="#" target="/Outputs/plot" ${more}/>`),
);
const nested = fc.oneof(
  fc
    .tuple(often, plot)
    .map(([more, inner]) => `<PeriodicEvent name="#" ${more}>${inner}</PeriodicEvent>`),
  fc.tuple(once, plot).map(([more, inner]) => `<SoloEvent name="#" ${more}>${inner}</SoloEvent>`),
);

/** Sections of events in which no solver chooses a step. */
export const randomEvents = fc
  .tuple(
    attributes({ maxTime: [4, 5], minTime: [-2, 1], maxCycle: [6, 30] }, ['maxTime']),
    fc.array(fc.oneof(solver, plot, nested), { minLength: 2, maxLength: 4 }),
  )
  .map(([limits, events]) => {
    let number = 0;
    return `<Events ${limits}>${events.join('').replace(/#/g, () => `e${number++}`)}</Events>`;
  });
