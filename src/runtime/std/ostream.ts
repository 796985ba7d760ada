/** C++'s output streams. They write through the buffers of `stdio`, so `cout` and `printf` keep their order. */
import { toChoice } from '../../core/checks.js';
import { fclose, fflush, fputs, stderr, stdout } from '../stdio/functions.js';
import type { Stream } from '../stdio/stream.js';
import { defaultStyle, flush, Manipulator, type Style, setfill, setprecision, setw } from './manipulators.js';
import { checkPrintable, type Printable, valueText } from './value-text.js';

/** Takes the text of some items, and whether a flush follows it. */
type Sink = (text: string, isFlush: boolean) => void;

function sinkOf(stream: Stream): Sink {
  return (text, isFlush) => {
    fputs(text, stream);
    if (isFlush) fflush(stream);
  };
}

/** C++'s `std::ostream`. Each stream has a style of its own, which manipulators change until further notice. */
export class ostream {
  readonly #sink: Sink;
  readonly #keeper: Pick<Stream, '_notes'>;

  /** @internal A standard stream is the `keeper` of the style, so that each program starts with the first one. */
  constructor(sink: Sink, keeper: Pick<Stream, '_notes'> = { _notes: {} }) {
    this.#sink = sink;
    this.#keeper = keeper;
  }

  get #style(): Style {
    this.#keeper._notes.style ??= defaultStyle();
    return this.#keeper._notes.style as Style;
  }

  /**
   * A chain of `<<`. A number prints as a double, so wrap an integer in `int` or `unsigned`.
   *
   * @throws TypeError for an item of another kind, with nothing written or changed; Error if a write fails
   * @example
   * cout.print(fixed, setprecision(3), setw(8), int(k), ' ', energy, endl);
   */
  print(...items: (Printable | Manipulator)[]): this {
    for (const item of items) if (!(item instanceof Manipulator)) checkPrintable('each item', item);
    const style = this.#style;
    let text = '';
    for (const item of items) {
      if (!(item instanceof Manipulator)) {
        text += valueText(style, item);
        style.width = 0;
      } else if (item.flushedText === null) {
        item.apply(style);
      } else {
        this.#sink(text + item.flushedText, true);
        text = '';
      }
    }
    if (text !== '') this.#sink(text, false);
    return this;
  }

  /** Gives the precision, and then sets it, if a new one is given. */
  precision(precision?: number): number {
    const old = this.#style.precision;
    if (precision !== undefined) this.print(setprecision(precision));
    return old;
  }

  /** Gives the width of the next value, and then sets it, if a new one is given. */
  width(width?: number): number {
    const old = this.#style.width;
    if (width !== undefined) this.print(setw(width));
    return old;
  }

  /** Gives the character that pads, and then sets it, if a new one is given. */
  fill(fill?: string): string {
    const old = this.#style.fill;
    if (fill !== undefined) this.print(setfill(fill));
    return old;
  }

  flush(): this {
    return this.print(flush);
  }

  /** Always true, since a write that fails throws. */
  good(): boolean {
    return true;
  }

  /** Always false, for that reason. */
  fail(): boolean {
    return false;
  }
}

/** Standard output. In a browser it is `console.log`. */
export const cout: ostream = /* @__PURE__ */ new ostream(/* @__PURE__ */ sinkOf(stdout), stdout);

/** What C++ does before each use of `cin` or `cerr`, which are tied to `cout`. */
export function flushCout(): void {
  stdout._flushIfUsed();
}

/** Standard error, which is not buffered. As in C++, `cout` is flushed before it writes. */
export const cerr: ostream = /* @__PURE__ */ new ostream((text, isFlush) => {
  flushCout();
  sinkOf(stderr)(text, isFlush);
}, stderr);

/** A file to write. It needs Node, Bun or Deno, or `runProgram`, and is flushed when the program ends. */
export class ofstream extends ostream {
  readonly #file: Stream;

  /**
   * @param mode 'a' stands for `std::ios::app`
   * @throws Error, naming the cause, if the file cannot be opened
   */
  constructor(path: string, mode: 'w' | 'a' = 'w') {
    const file = stdout._system.openForCxx(path, toChoice('mode', mode, ['w', 'a'] as const));
    super(sinkOf(file));
    this.#file = file;
  }

  is_open(): boolean {
    return this.#file._isOpen();
  }

  /** Call it where C++'s variable goes out of scope. */
  close(): void {
    fclose(this.#file);
  }
}

/** A stream that keeps its text. */
export class ostringstream extends ostream {
  #text = '';

  constructor() {
    super((text) => {
      this.#text += text;
    });
  }

  /** The text so far. With the argument '', it starts again from nothing, and keeps its style. */
  str(text?: ''): string {
    if (text !== undefined) this.#text = toChoice('text', text, ['']);
    return this.#text;
  }
}
