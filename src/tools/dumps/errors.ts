/** How a dump is refused. */

/** A dump that cannot be read. The message names the line, or for raw words the byte. */
export class DumpError extends Error {
  override readonly name = 'DumpError';
}

/** Throws a {@link DumpError} about a line. */
export function failAt(line: number, problem: string): never {
  throw new DumpError(`line ${line}: ${problem}`);
}

/** Throws a {@link DumpError} about an input with nothing in it. */
export function failEmpty(): never {
  throw new DumpError('the input is empty: it holds no values');
}
