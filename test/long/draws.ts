// 10^9 draws of each type against libc, straight through and in jumped blocks: npm run test:long
import { GlibcRandom } from 'glibc-random';
import { requireLibc } from '../../native-ref/libc.js';
import { SIZES } from '../support/models.js';

const libc = requireLibc();
const [DRAWS, BLOCK, SEED] = [1e9, 999_983, 3000000000];
const [theirs, ours] = [new Int32Array(BLOCK), new Int32Array(BLOCK)];

for (const [type, size] of SIZES.entries()) {
  libc.initstate_r(SEED, 0, size);
  const straight = new GlibcRandom(SEED, { type });
  for (let done = 0; done < DRAWS; done += BLOCK) {
    const count = Math.min(BLOCK, DRAWS - done);
    libc.fill_r(theirs.subarray(0, count));
    const jumped = new GlibcRandom(SEED, { type }).jump(done);
    for (const [how, engine] of Object.entries({ straight, jumped })) {
      engine.fill(ours.subarray(0, count));
      if (!Buffer.from(ours.buffer).equals(Buffer.from(theirs.buffer))) {
        throw new Error(`type ${type}, ${how}: the block from draw ${done} differs from libc`);
      }
    }
  }
  console.log(
    `type ${type}: ${DRAWS} draws equal glibc ${libc.version}, straight through and in jumped blocks`,
  );
}
