/** Reads from the start of a C string. Only as much is turned into bytes as is needed, so that walking a long text stays cheap. */
import { checkString, toInteger } from '../../core/checks.js';
import { NumberField } from './number-field.js';
import { Reader } from './reader.js';

/** What `read` makes of the text before its first NUL. It is run again on more, for as long as it meets the end of what it got. */
export function readStart<Result>(text: string, length: number, read: (reader: Reader) => Result): Result {
  checkString('text', text);
  // A pair of surrogates is not cut.
  const start =
    text.length <= length ? text : text.slice(0, length + +((text.codePointAt(length - 1) ?? 0) > 0xffff));
  const nul = start.indexOf('\0');
  const reader = new Reader(nul < 0 ? start : start.slice(0, nul));
  const result = read(reader);
  return reader.hasEnded && nul < 0 && start.length < text.length
    ? readStart(text, 8 * length, read)
    : result;
}

/** The value that `read` finds after any white space, and the index after it; or `none` and 0. */
export function leadingNumber<Value>(
  text: string,
  none: Value,
  read: (field: NumberField) => Value,
): [value: Value, end: number] {
  return readStart(text, 32, (reader) => {
    reader.skipSpace();
    const [from, field] = [reader.at, new NumberField(reader)];
    const value = read(field);
    return field.valid === 0 ? [none, 0] : [value, from + field.valid];
  });
}

/** The same for an integer, of any size. @param base from 2 to 36, or 0 to go by a prefix */
export function leadingInteger(text: string, base: number): [value: number | bigint, end: number] {
  if (toInteger('base', base, 0, 36) === 1) throw new RangeError('base must be 0, or from 2 to 36, got 1');
  return leadingNumber(text, 0, (field) => field.integer(base));
}
