/** A re-entrant lock and a one-way gate between threads, on Atomics. Every wait has a time-out. */

const [OWNER, DEPTH, WAITERS, GATE] = [0, 1, 2, 3];

/** The words of shared memory that a {@link Lock} needs. */
export const LOCK_WORDS = 4;

/** A draw holds the lock for nanoseconds, so a short spin usually beats going to sleep. */
const SPINS = 100;

/** One thread's view of a lock. */
export class Lock {
  /** 0 means that nobody holds the lock, and the main thread's id is 0. */
  private readonly me = process.getBuiltinModule('node:worker_threads').threadId + 1;

  constructor(private readonly words: Int32Array) {}

  /** @param timeout in milliseconds */
  acquire(timeout: number): void {
    const { words } = this;
    let deadline: number | undefined;
    for (let tries = 0; ; tries++) {
      const owner = Atomics.compareExchange(words, OWNER, 0, this.me);
      if (owner === 0 || owner === this.me) break;
      if (tries < SPINS) continue;
      deadline ??= performance.now() + timeout;
      const left = deadline - performance.now();
      if (left <= 0) {
        throw new Error(
          `timed out after ${timeout} ms waiting for the stream's lock, which thread ${owner - 1} holds; it may have died`,
        );
      }
      Atomics.add(words, WAITERS, 1);
      Atomics.wait(words, OWNER, owner, left);
      Atomics.sub(words, WAITERS, 1);
    }
    words[DEPTH]++;
  }

  release(): void {
    const { words } = this;
    if (Atomics.load(words, OWNER) !== this.me)
      throw new Error("this thread does not hold the stream's lock");
    if (--words[DEPTH] > 0) return;
    Atomics.store(words, OWNER, 0);
    if (Atomics.load(words, WAITERS) > 0) Atomics.notify(words, OWNER, 1);
  }

  /** If one of these threads, which have been stopped, holds the lock: calls `repair`, and frees it. */
  releaseFrom(threads: readonly number[], repair: () => void): void {
    const { words } = this;
    if (!threads.includes(Atomics.load(words, OWNER) - 1)) return;
    repair();
    words[DEPTH] = 0;
    Atomics.store(words, OWNER, 0);
    Atomics.notify(words, OWNER);
  }

  openGate(): void {
    if (Atomics.exchange(this.words, GATE, 1) === 0) Atomics.notify(this.words, GATE);
  }

  /** Waits for {@link openGate}, and says whether it came in time. */
  passGate(timeout: number): boolean {
    return Atomics.load(this.words, GATE) === 1 || Atomics.wait(this.words, GATE, 0, timeout) !== 'timed-out';
  }
}
