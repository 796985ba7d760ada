/** A failure that may come from anywhere, at any time. */

/** Lets a wait end at the first failure anywhere, and keeps no list of past waits as `Promise.race` would. */
export class FirstFailure {
  private failure?: { readonly reason: unknown };
  private interrupt?: (reason: unknown) => void;

  report(reason: unknown): void {
    this.failure ??= { reason };
    this.interrupt?.(this.failure.reason);
  }

  unlessFailed<T>(result: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      if (this.failure !== undefined) reject(this.failure.reason);
      result.then(resolve);
    });
  }
}
