import { namesIn } from '../text/names';
import { ELEMENT_MANAGER } from './meshes';
import {
  ACOUSTIC_SOLVERS,
  ALL_FLOW,
  COMPOSITIONAL_FLOW,
  ELASTIC_WAVE_SOLVERS,
  RESERVOIR_FLOW,
  SOLID_SOLVERS,
  WELL_SOLVERS,
} from './tags';

/** Fields that exist only where one of some solvers has put them. */
export interface SolverFields {
  fields: readonly string[];
  solvers: readonly string[];
  manager: string;
}

const onCells = (solvers: readonly string[], fields: string): SolverFields => ({
  solvers,
  fields: namesIn(fields),
  manager: ELEMENT_MANAGER,
});
const onNodes = (solvers: readonly string[], fields: string): SolverFields => ({
  solvers,
  fields: namesIn(fields),
  manager: 'nodeManager',
});

const WITH_COMPONENTS = [
  ...COMPOSITIONAL_FLOW,
  'CompositionalMultiphaseWell',
  'ReactiveCompositionalMultiphaseOBL',
];

/** A field that is in no row may be anywhere. */
export const SOLVER_FIELDS: readonly SolverFields[] = [
  onCells([...ALL_FLOW, ...WELL_SOLVERS, 'SeismicityRate'], 'pressure temperature'),
  onCells(WITH_COMPONENTS, 'globalCompFraction globalCompDensity'),
  onCells([...WITH_COMPONENTS, 'ImmiscibleMultiphaseFlow'], 'phaseVolumeFraction'),
  onCells(['SinglePhaseWell'], 'connectionRate'),
  onCells(['CompositionalMultiphaseWell'], 'wellElementMixtureConnectionRate'),
  onCells(ACOUSTIC_SOLVERS, 'acousticVelocity acousticDensity'),
  onCells(ELASTIC_WAVE_SOLVERS, 'elasticVelocityVp elasticVelocityVs elasticDensity'),
  onNodes(
    [...SOLID_SOLVERS, 'LagrangianContact', 'SolidMechanics_MPM'],
    'totalDisplacement incrementalDisplacement acceleration',
  ),
];

/** The fields that a solver cannot start without. With no `outcome`, GEOS divides by 0. */
export const INITIAL_FIELDS: readonly {
  solvers: readonly string[];
  field: string;
  formerName?: string;
  ifThermal?: boolean;
  outcome?: string;
}[] = [
  {
    solvers: [...RESERVOIR_FLOW, 'ImmiscibleMultiphaseFlow'],
    field: 'pressure',
    outcome: 'starts from 0 Pa',
  },
  { solvers: COMPOSITIONAL_FLOW, field: 'globalCompFraction', outcome: 'starts with no fluid' },
  {
    solvers: ['ImmiscibleMultiphaseFlow'],
    field: 'phaseVolumeFraction',
    outcome: 'starts with no fluid',
  },
  { solvers: RESERVOIR_FLOW, field: 'temperature', ifThermal: true, outcome: 'starts from 0 K' },
  { solvers: ACOUSTIC_SOLVERS, field: 'acousticVelocity', formerName: 'mediumVelocity' },
  { solvers: ELASTIC_WAVE_SOLVERS, field: 'elasticVelocityVp', formerName: 'mediumVelocityVp' },
];
