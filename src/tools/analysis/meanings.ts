/** What failing each test of the battery means for a simulation. */

const MEANINGS: Readonly<Record<string, string>> = {
  uniformity: 'Some values come up more often than others, so even a plain average over draws is biased.',
  orderings:
    'Some orders of five successive draws are too common, which biases code that compares or sorts draws.',
  'fixed-points':
    'Shuffles leave the wrong number of items in place, so random orders and matchings are biased.',
  cycles:
    'Shuffles have the wrong number of cycles, which biases results that depend on the structure of a random permutation.',
  inversions:
    'Shuffles are too well or too badly sorted, which biases rank statistics and random orders of updates.',
  'serial-pairs':
    'Pairs of draws cover the square unevenly, which biases 2-D sampling and Gaussians made by the Box-Muller method.',
  'serial-triples':
    'Triples of draws cover the cube unevenly, so 3-D positions, directions and integrals are biased.',
  autocorrelation:
    'A draw is correlated with one shortly before it, so sums of draws, such as random walks, spread at the wrong rate.',
  runs: 'Stretches of rising draws have the wrong lengths, which biases code that waits for a record or a reversal.',
  gaps: 'The waits between draws in a given range have the wrong lengths, which biases rare events, rejection sampling and cluster growth.',
  poker:
    'Small groups of draws repeat a value too often or too seldom, which biases counts of collisions, as among chosen sites.',
  'maximum-of-t':
    'The largest of several draws has the wrong distribution, so extremes and tail probabilities are off.',
  'low-bits':
    'The lowest bits follow a pattern, so rand() % n is far from random for a small even n; divide instead.',
  'birthday-spacings':
    'The distances between drawn values repeat too often or too seldom, which matters where many points are placed at fine resolution, or many draws decide one result.',
};

/** One sentence on a test that has failed; undefined for a name that the battery does not have. */
export function meaningOf(test: string): string | undefined {
  return Object.hasOwn(MEANINGS, test) ? MEANINGS[test] : undefined;
}
