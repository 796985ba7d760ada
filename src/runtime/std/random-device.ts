/** C++'s `random_device`. */

/** Unpredictable 32-bit words from the system, for a seed. No run of the original can be matched through it. */
export class random_device {
  /** C++'s `device()`. */
  draw(): number {
    return crypto.getRandomValues(new Uint32Array(1))[0];
  }

  min(): number {
    return 0;
  }

  max(): number {
    return 0xffffffff;
  }
}
