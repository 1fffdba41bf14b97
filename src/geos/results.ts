// What GEOS writes into its output folder. Seen in runs of 2023-09 to 2025-07.

/** Numbers that tell how the mesh was split among ranks, and nothing of the solution. */
export const BOOKKEEPING =
  /^(ghostRank|localToGlobalMap|domainBoundaryIndicator|parentIndex|childIndex|vtk[A-Z]\w*|.*dofIndex)$/;

/** Not negative for a copy of what another rank owns. */
export const GHOST_RANK = 'ghostRank';
export const GLOBAL_ID = 'localToGlobalMap';
export const CELL_CENTER = 'elementCenter';

/** The fields that a history stores beside another, to say where its values lie. */
export const HISTORY_POSITIONS = [CELL_CENTER, 'ReferencePosition', 'faceCenter'];

/** Fields that are shares of 1, so that their round-off is that of 1 however small they are. */
export const SHARES = /strain|porosity|fraction|saturation|damage/i;

export const RESTART_FILE = /_restart_\d+(\.root$|\/)/;
/** Logs and timings, some of which are CSV. */
export const LOG_FILE = /\.(log|out|err|cali)$|(^|\/)(convergence\/|MemoryStats)/;
