// A plain port of glibc's random(), with one of these faults planted in it. Beside each is the cause to be named, if any.
export const FAULTS = {
  none: null,
  'an unsigned seed': /read as unsigned/,
  'no warm-up': /no warm-up: glibc throws away the first 310/,
  'a warm-up that is one short': /one value late/,
  'a warm-up that is one long': /one value early/,
  'a seed 0 that stays 0': /only the seed 0/,
  'the older seeding': /older BSD rule/,
  'the ring of type 2': /glibc's type 2/,
  'no carry after a negative step': null,
  'a seed that is cut to 31 bits': null,
  'a first word that is reduced too': null,
  'a signed shift': null,
  'a rear index that wraps early': null,
  'a counter of 16 bits': null,
  'a product that is cut to 32 bits': null,
};

export function port(fault) {
  const is = (name) => fault === name;
  const [degree, separation] = is('the ring of type 2') ? [15, 1] : [31, 3];
  let ring = [];
  let turn = 0;
  function rand() {
    const rear = turn % (is('a rear index that wraps early') && turn > 1500 ? degree - 1 : degree);
    const front = (turn + separation) % degree;
    ring[front] = (ring[front] + ring[rear]) | 0;
    turn = is('a counter of 16 bits') ? (turn + 1) & 0xffff : turn + 1;
    return is('a signed shift') ? ring[front] >> 1 : ring[front] >>> 1;
  }
  function srand(given) {
    const seed =
      (is('a seed that is cut to 31 bits') ? given & 0x7fffffff : given) || +!is('a seed 0 that stays 0');
    let word = is('an unsigned seed') ? seed : seed | 0;
    ring = [is('a first word that is reduced too') ? word % 2147483647 : word];
    while (ring.length < degree) {
      if (is('the older seeding')) word = (Math.imul(word, 1103515245) + 12345) | 0;
      else if (is('a product that is cut to 32 bits')) word = Math.imul(word, 16807) % 2147483647;
      else {
        word = 16807 * (word % 127773) - 2836 * Math.trunc(word / 127773);
        if (word < 0 && !is('no carry after a negative step')) word += 2147483647;
      }
      ring.push(word);
    }
    turn = 0;
    const warmUp = is('no warm-up')
      ? 0
      : 10 * degree - is('a warm-up that is one short') + is('a warm-up that is one long');
    for (let i = 0; i < warmUp; i++) rand();
  }
  return { srand, rand };
}
