import type { Rule } from '../engine/rule';
import { CELL_RULES } from './cells';
import { CONDITION_RULES } from './conditions';
import { COVERAGE_RULES } from './coverage';
import { EVENT_RULES } from './events';
import { FLUID_RULES } from './fluids';
import { GEOMETRY_RULES } from './geometry';
import { IGNORED_OPTION_RULES } from './ignored-options';
import { IMPORT_RULES } from './imports';
import { INITIAL_VALUE_RULES } from './initial-values';
import { KIND_RULES } from './kinds';
import { MESH_FILE_RULES } from './mesh-files';
import { NAME_RULES } from './names';
import { OUTPUT_RULES } from './outputs';
import { PATH_RULES } from './paths';
import { REGION_RULES } from './regions';
import { SCALE_RULES } from './scales';
import { SHAFT_RULES } from './shafts';
import { TABLE_RULES } from './tables';
import { UNIT_RULES } from './units';
import { VALUE_RULES } from './values';
import { VOCABULARY_RULES } from './vocabulary';
import { WELL_RULES } from './wells';

/** Every rule, under the headings of docs/rules.md. Their findings come in this order. */
export const RULE_GROUPS: Readonly<Record<string, readonly Rule[]>> = {
  'Tags, attributes and values': [...VOCABULARY_RULES, ...VALUE_RULES],
  Names: [...NAME_RULES, ...PATH_RULES],
  Kinds: KIND_RULES,
  Meshes: [...REGION_RULES, ...MESH_FILE_RULES, ...CELL_RULES, ...IMPORT_RULES],
  Wells: [...SHAFT_RULES, ...WELL_RULES],
  'Fluids and tables': [...FLUID_RULES, ...TABLE_RULES],
  'Conditions and their coverage': [
    ...CONDITION_RULES,
    ...INITIAL_VALUE_RULES,
    ...COVERAGE_RULES,
    ...GEOMETRY_RULES,
  ],
  'Events and outputs': [...EVENT_RULES, ...OUTPUT_RULES],
  Quantities: [...UNIT_RULES, ...SCALE_RULES],
  'Faults of GEOS': IGNORED_OPTION_RULES,
};

export const RULES: readonly Rule[] = Object.values(RULE_GROUPS).flat();
