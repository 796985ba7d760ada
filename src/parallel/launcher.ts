/** Reads this process's rank from the launcher that started it. */
import { show } from '../core/checks.js';

/** This process is number `me` of `p`. */
export interface Rank {
  readonly me: number;
  readonly p: number;
  readonly launcher: 'Open MPI' | 'MPICH' | 'Slurm';
}

type Environment = Readonly<Record<string, string | undefined>>;

/** MPI comes first: under `mpirun` inside a Slurm job, Slurm's variables count nodes, not ranks. */
const LAUNCHERS = [
  { launcher: 'Open MPI', rank: 'OMPI_COMM_WORLD_RANK', sizes: ['OMPI_COMM_WORLD_SIZE'] },
  { launcher: 'MPICH', rank: 'PMI_RANK', sizes: ['PMI_SIZE'] },
  { launcher: 'Slurm', rank: 'SLURM_PROCID', sizes: ['SLURM_STEP_NUM_TASKS', 'SLURM_NTASKS'] },
] as const;

function readCount(env: Environment, name: string): number {
  const text = env[name];
  if (text !== undefined && /^\d{1,15}$/.test(text)) return Number(text);
  throw new RangeError(`${name} must be a whole number, got ${show(text)}`);
}

/** A batch script is told that it is task 0 of many, though it runs alone: it would do one share and stop. */
function isBatchScript(env: Environment): boolean {
  const inStep = env.SLURM_STEP_ID ?? env.SLURM_STEPID ?? env.SLURM_STEP_NUM_TASKS;
  return env.SLURM_JOB_ID !== undefined && env.SLURM_PROCID === '0' && inStep === undefined;
}

/**
 * The rank and size that Open MPI's `mpirun`, MPICH's `mpiexec` or Slurm's `srun` gave this process.
 *
 * @throws Error if no launcher started it; RangeError if the launcher's variables make no sense
 * @example
 * const { me, p } = launcherRank();
 * const { first, count } = seedParallelTotal(42, me, p, 1e9);
 */
export function launcherRank(env: Environment = process.env): Rank {
  const found = LAUNCHERS.find(({ rank }) => env[rank] !== undefined);
  if (found === undefined) {
    const names = LAUNCHERS.map(({ rank }) => rank).join(', ');
    throw new Error(`no launcher found: none of ${names} is set; start under mpirun, mpiexec or srun`);
  }
  if (found.launcher === 'Slurm' && isBatchScript(env)) {
    throw new Error('no launcher found: this is a Slurm batch script; start the program with srun');
  }
  const sizeName = found.sizes.find((name) => env[name] !== undefined) ?? found.sizes[0];
  const [me, p] = [readCount(env, found.rank), readCount(env, sizeName)];
  if (me >= p) throw new RangeError(`${found.rank} must be below ${sizeName}, got ${me} of ${p}`);
  return { me, p, launcher: found.launcher };
}
