// 10^9 draws of each C++ engine and 10^7 values of each distribution against libstdc++: npm run test:long
import * as engines from 'glibc-random/engines';
import * as std from 'glibc-random/std';
import { answerRandom } from '../../src/tools/conform/cases/std-answers.js';
import { CXX_ENGINES, distributionQuestions, KINDS } from '../../src/tools/conform/cases/std-questions.js';
import { ask, disagreements, hostGcc } from '../support/libstdcxx.js';

const DRAWS = 1e9;
const block = new Float64Array(1e5);

for (const name of CXX_ENGINES) {
  const gen = new std[name](42);
  let sum = 0;
  for (let done = 0; done < DRAWS; done += block.length) {
    gen.fill(block);
    for (let i = 0; i < block.length; i++) sum = (Math.imul(sum ^ block[i], 0x9e3779b1) + 1) | 0;
  }
  const [theirs] = ask('random', [[name, 'seed', [42], 'words', 'double', DRAWS, [], []]]);
  for (const after of [gen, new std[name](42).jump(DRAWS)]) {
    if (!theirs.startsWith(`${sum >>> 0} ${after.draw()} `))
      throw new Error(`${name} differs from libstdc++`);
  }
  console.log(`${name}: ${DRAWS} draws equal libstdc++'s, and so does a jump over them`);
}

const gcc = hostGcc();
for (const kind of KINDS) {
  const questions = distributionQuestions(5, 60, 50_000, [kind]);
  const found = disagreements('random', questions, (question) =>
    answerRandom({ std, engines }, question, gcc),
  );
  if (found.length > 0) throw new Error(found.join('\n'));
  console.log(`${kind}: over 10^7 values equal libstdc++'s, under ${questions.length} sets of parameters`);
}
