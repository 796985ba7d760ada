/** The types of what `scanf` gives, worked out from a literal format. */
import type { Scanned } from './scan.js';

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type Long = 'l' | 'z' | 'j' | 't' | 'L' | 'q';
type Whole = 'd' | 'i' | 'u' | 'o' | 'x' | 'X';

/** The format after a set, whose `[` has gone. A `]` that comes first is a member. */
type AfterSet<Format> = Format extends `^]${string}]${infer Rest}`
  ? Rest
  : Format extends `]${string}]${infer Rest}`
    ? Rest
    : Format extends `${string}]${infer Rest}`
      ? Rest
      : '';

/** The type of the conversion that starts here, in a list that is empty if it keeps no value, and the format after it. */
type Conversion<Format, Integer = number> = Format extends `${infer Letter}${infer Rest}`
  ? Letter extends '*'
    ? [[], Conversion<Rest>[1]]
    : Letter extends Digit | 'h' | "'"
      ? Conversion<Rest, Integer>
      : Letter extends Long
        ? Conversion<Rest, number | bigint>
        : Letter extends '['
          ? [[string], AfterSet<Rest>]
          : [
              Letter extends '%'
                ? []
                : [Letter extends Whole ? Integer : Letter extends 's' | 'c' ? string : number],
              Rest,
            ]
  : [[], ''];

type Conversions<Format, Before extends unknown[] = []> = Format extends `${string}%${infer Rest}`
  ? Conversions<Conversion<Rest>[1], [...Before, ...Conversion<Rest>[0]]>
  : Before;

/** The items alone. A tuple would also fix the length, which is C's count of what was converted. */
type Items<List> = { [Index in keyof List as Index extends `${number}` ? Index : never]: List[Index] };

/** What a format converts. For a literal one, each item has its own type. */
export type ScanResult<Format extends string> = Scanned[] & Items<Conversions<Format>>;
