/** The first that is set counts. Slurm's is last: under mpirun inside a job it numbers nodes, not ranks. */
const RANK_VARIABLES = [
  'OMPI_COMM_WORLD_RANK',
  'MV2_COMM_WORLD_RANK',
  'PMIX_RANK',
  'PMI_RANK',
  'PALS_RANKID',
  'ALPS_APP_PE',
  'JSM_NAMESPACE_RANK',
  'FLUX_TASK_RANK',
  'SLURM_PROCID',
];

export function mpiRank(): number {
  return Number(RANK_VARIABLES.map((name) => process.env[name] ?? '').find((rank) => /^\d+$/.test(rank)) ?? 0);
}
