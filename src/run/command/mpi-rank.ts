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
  return Number(
    RANK_VARIABLES.map((name) => process.env[name] ?? '').find((rank) => /^\d+$/.test(rank)) ?? 0,
  );
}

/** Each is set only inside a launched task. A batch script has SLURM_NTASKS and SLURM_PROCID, but no step. */
const SIZE_VARIABLES = [
  'OMPI_COMM_WORLD_SIZE',
  'MV2_COMM_WORLD_SIZE',
  'PMI_SIZE',
  'PALS_LOCAL_SIZE',
  'JSM_NAMESPACE_SIZE',
  'FLUX_JOB_SIZE',
  'SLURM_STEP_NUM_TASKS',
];

export function isOneOfSeveralRanks(): boolean {
  const { env } = process;
  const inSlurmStep = /^\d{1,9}$/.test(env.SLURM_STEP_ID ?? '') ? env.SLURM_NTASKS : undefined;
  const size = SIZE_VARIABLES.map((name) => env[name]).find(Boolean) ?? inSlurmStep;
  return mpiRank() > 0 || Number(size) > 1;
}
