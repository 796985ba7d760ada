/** Reads this process's rank from the launcher that started it. Launchers nest, and their variables are inherited. */
import { readFileSync } from 'node:fs';
import { show } from '../core/checks.js';

/** This process is number `me` of `p`. */
export interface Rank {
  readonly me: number;
  readonly p: number;
  readonly launcher: 'Open MPI' | 'MPICH' | 'Slurm';
}

/** A rank, and the variables that it was read from. */
export interface Claim extends Rank {
  readonly variables: string;
}

type Environment = Readonly<Record<string, string | undefined>>;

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

function readClaim(env: Environment, { launcher, rank, sizes }: (typeof LAUNCHERS)[number]): Claim {
  const size = sizes.find((name) => env[name] !== undefined) ?? sizes[0];
  const [me, p] = [readCount(env, rank), readCount(env, size)];
  if (me >= p) throw new RangeError(`${rank} must be below ${size}, got ${me} of ${p}`);
  return { me, p, launcher, variables: `${rank} and ${size}` };
}

/** Whether Slurm's task is this very process, or one of its ancestors that has no terminal. */
function isUnattendedTask(env: Environment): boolean {
  const task = Number(env.SLURM_TASK_PID);
  try {
    for (let pid = process.pid; pid > 0; ) {
      const [, parent, , , terminal] = readFileSync(`/proc/${pid}/stat`, 'latin1')
        .replace(/.*\) /s, '')
        .split(' ');
      if (pid === task) return pid === process.pid || terminal === '0';
      pid = Number(parent);
    }
  } catch {
    // Without /proc there is no telling.
  }
  return false;
}

/** Why Slurm calls this task 0 of many though no other task runs the program, if that is so. */
function whyAlone(env: Environment): string | undefined {
  if (env.SLURM_PROCID !== '0') return undefined;
  const inStep = env.SLURM_STEP_ID ?? env.SLURM_STEPID ?? env.SLURM_STEP_NUM_TASKS;
  if (env.SLURM_JOB_ID !== undefined && inStep === undefined) {
    return 'this is a Slurm batch script; start the program with srun';
  }
  // The tasks of an srun that was typed into such a shell inherit SLURM_PTY_PORT too, but have no terminal.
  const isOneOfMany = (env.SLURM_STEP_NUM_TASKS ?? env.SLURM_NTASKS) !== '1';
  if (env.SLURM_PTY_PORT !== undefined && isOneOfMany && !isUnattendedTask(env)) {
    return 'this is the shell of srun --pty (SLURM_PTY_PORT is set), which the other tasks do not follow; start the program with srun --overlap';
  }
  return undefined;
}

/** Inside a Slurm job, mpirun starts one helper on each node with srun, so Slurm's variables count nodes. */
function mayCountHelpers(env: Environment, slurm: Claim): boolean {
  const isOneANode = env.SLURM_STEP_NUM_NODES === undefined || env.SLURM_STEP_NUM_NODES === String(slurm.p);
  return isOneANode && env.SLURM_TASK_PID !== String(process.pid);
}

/** The one claim that counts. A launcher that started a single process has split nothing. */
function settle(env: Environment, claims: Claim[]): Claim {
  const [first] = claims;
  const splitting = claims.filter(({ p }) => p > 1);
  const slurm = splitting.find(({ launcher }) => launcher === 'Slurm');
  if (slurm !== undefined && slurm !== first) {
    // srun --mpi=pmi2 sets MPICH's variables itself.
    const isEcho = first.launcher === 'MPICH' && first.me === slurm.me && first.p === slurm.p;
    if (isEcho || (first.p > 1 && mayCountHelpers(env, slurm))) splitting.pop();
    else if (env.SLURM_STEP_NUM_NODES !== undefined && mayCountHelpers(env, slurm)) splitting.unshift(first);
  }
  if (splitting.length <= 1) return splitting[0] ?? first;
  const said = splitting.map(({ me, p, variables }) => `${variables} say ${me} of ${p}`).join(', but ');
  throw new Error(`one launcher runs inside another: ${said}; use one launcher, or give the rank yourself`);
}

/** As {@link launcherRank}, with the variables that were read. */
export function findRank(env: Environment): Claim {
  if (env.PMI_ID !== undefined && env.PMI_RANK === undefined) {
    throw new Error(
      'mpiexec -pmi-port sets PMI_ID but does not tell the number of ranks; leave -pmi-port out, or give the rank yourself',
    );
  }
  const alone = whyAlone(env);
  const present = LAUNCHERS.filter(
    ({ launcher, rank }) => env[rank] !== undefined && !(launcher === 'Slurm' && alone),
  );
  if (present.length === 0) {
    const names = LAUNCHERS.map(({ rank }) => rank).join(', ');
    throw new Error(
      `no launcher found: ${alone ?? `none of ${names} is set; start under mpirun, mpiexec or srun`}`,
    );
  }
  const claim = settle(
    env,
    present.map((launcher) => readClaim(env, launcher)),
  );
  if (
    present.length === 1 &&
    claim.launcher === 'Slurm' &&
    (env.PMIX_RANK ?? env.SLURM_PROCID) !== env.SLURM_PROCID
  ) {
    throw new Error(
      'a launcher that is not known runs inside Slurm: PMIX_RANK is not SLURM_PROCID; give the rank yourself',
    );
  }
  return claim;
}

/**
 * The rank and size that Open MPI's `mpirun`, MPICH's `mpiexec` or Slurm's `srun` gave this process.
 *
 * @throws Error if no launcher started it, or several leave the rank in doubt; RangeError for senseless variables
 * @example
 * const { me, p } = launcherRank();
 * const { first, count } = seedParallelTotal(42, me, p, 1e9);
 */
export function launcherRank(env: Environment = process.env): Rank {
  const { me, p, launcher } = findRank(env);
  return { me, p, launcher };
}
