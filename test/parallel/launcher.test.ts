import { launcherRank } from 'glibc-random/parallel';
import { expect, test } from 'vitest';
import { CLI, cli, run } from '../support/run.js';
import { testIf, which } from '../support/tools.js';
import { readVectors } from '../support/vectors.js';

const { runs } = readVectors('launchers');

// Rank 0 of the two runs from a terminal's shell needs its real ancestors, and has a test of its own below.
const REFUSED = {
  "sbatch -n 4 --wrap 'program'": /batch script; start the program with srun/,
  'salloc -n 4 program': /no launcher/,
  'srun -n 4 --pty bash, then in its shell: program': /shell of srun --pty/,
  'salloc -n 4 mpirun -np 2 srun --overlap -n 2 program': /one launcher runs inside another/,
  'mpiexec.mpich -pmi-port -n 2 program': /PMI_ID/,
  'salloc -n 4 mpiexec.mpich -pmi-port -launcher slurm -n 2 program': /PMI_ID/,
};
const isFromShell = ([command]) => /in its shell: srun/.test(command);

test.each(Object.entries(runs).filter((entry) => !isFromShell(entry)))('%s', (command, environments) => {
  if (command in REFUSED) {
    for (const env of environments) expect(() => launcherRank(env)).toThrow(REFUSED[command]);
  } else {
    const shares = environments.map((env) => launcherRank(env)).map(({ me, p }) => `${me}/${p}`);
    expect(shares.sort()).toEqual(environments.map((_, me) => `${me}/${environments.length}`));
  }
});

testIf(
  process.platform === 'linux' && which('script') && which('setsid'),
  'needs script and setsid on Linux',
)(
  "an srun that is typed into a terminal's shell gives every share, though the shell itself is refused",
  () => {
    const task = `export SLURM_TASK_PID=$$; '${process.execPath}' '${CLI}' generate --count 0 --shard auto; true`;
    for (const [, environments] of Object.entries(runs).filter(isFromShell)) {
      for (const env of environments) {
        expect(run('setsid', ['-w', 'sh', '-c', task], { env }).err).toContain(
          `rank ${env.SLURM_PROCID} of 2`,
        );
      }
    }
    const [env] = runs['srun -n 4 --pty bash, then in its shell: program'];
    expect(run('script', ['-qec', task, '/dev/null'], { env }).out).toContain('shell of srun --pty');
  },
);

const slurm = { SLURM_JOB_ID: '9', SLURM_PROCID: '0', SLURM_NTASKS: '8' };
const helpers = { ...slurm, SLURM_PROCID: '1', SLURM_STEP_NUM_TASKS: '2', SLURM_STEP_NUM_NODES: '2' };

test.each([
  [
    { OMPI_COMM_WORLD_RANK: '2', OMPI_COMM_WORLD_SIZE: '3', ...slurm },
    { me: 2, p: 3, launcher: 'Open MPI' },
  ],
  [
    { OMPI_COMM_WORLD_RANK: '6', OMPI_COMM_WORLD_SIZE: '8', ...helpers },
    { me: 6, p: 8, launcher: 'Open MPI' },
  ],
  [
    { PMI_RANK: '0', PMI_SIZE: '1' },
    { me: 0, p: 1, launcher: 'MPICH' },
  ],
  [
    { SLURM_PROCID: '5', SLURM_NTASKS: '8' },
    { me: 5, p: 8, launcher: 'Slurm' },
  ],
  [
    { ...slurm, SLURM_STEP_ID: '0', SLURM_STEP_NUM_TASKS: '4' },
    { me: 0, p: 4, launcher: 'Slurm' },
  ],
])('%j is read', (env, rank) => expect(launcherRank(env)).toEqual(rank));

test.each([
  [{}, /no launcher/],
  [{ PMI_RANK: '1' }, /PMI_SIZE must be a whole number/],
  [{ PMI_RANK: '4', PMI_SIZE: '4' }, /PMI_RANK must be below PMI_SIZE/],
  [{ PMI_RANK: '0', PMI_SIZE: '1', ...helpers }, /inside another/],
  [{ PMI_RANK: '0', PMI_SIZE: '2', OMPI_COMM_WORLD_RANK: '1', OMPI_COMM_WORLD_SIZE: '2' }, /inside another/],
  [{ PMIX_RANK: '7', ...helpers }, /not known/],
])('%j is refused', (env, message) => expect(() => launcherRank(env)).toThrow(message));

test.each(['generate --count 3', 'pi --samples 3'])(
  '%s says which rank it took, and from where',
  (command) => {
    expect(cli(`${command} --shard auto`, { env: { PMI_RANK: '1', PMI_SIZE: '3' } })).toMatchObject({
      status: 0,
      err: 'glibc-random: rank 1 of 3, from PMI_RANK and PMI_SIZE (MPICH)\n',
    });
  },
);
