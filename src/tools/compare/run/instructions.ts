/**
 * Lists the instructions of an x86-64 program that compute or compare values, from `objdump`, and writes them with
 * their stubs for watch/c/values.c. Moves are left out, since what they carry shows where it is made or used.
 */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Where the list is mapped, from the program's load address: near enough for a jump of 32 bits. */
export const AREA_ADDRESS = 0x7000_0000;

/** The list follows a page into which the stubs store their results. */
export const RESULTS_BYTES = 4096;

/** A type is `d` for a double, `s` for a float, or the bytes of an integer. */
export type Type = 'd' | 's' | 1 | 2 | 4 | 8;

/** One watched instruction. A comparison has no result type. */
export interface Instruction {
  readonly address: number;
  /** The mnemonic, without AVX's `v` and without its type. */
  readonly operation: string;
  readonly type: Type;
  readonly resultType: Type | undefined;
  /** How many operands are recorded. */
  readonly arity: number;
}

/** An instruction with what its stub needs. Operands are as objdump writes them in Intel's order. */
interface Decoded extends Instruction {
  readonly bytes: Buffer;
  readonly lanes: number;
  readonly sources: readonly string[];
  readonly results: readonly string[];
  /** The address that an operand relative to `rip` stands for. */
  readonly relativeTo: number | undefined;
}

const REGISTERS = ['ax', 'cx', 'dx', 'bx', 'sp', 'bp', 'si', 'di'];
const MEMORY_BYTES: Record<string, number> = {
  BYTE: 1,
  WORD: 2,
  DWORD: 4,
  QWORD: 8,
  XMMWORD: 16,
  YMMWORD: 32,
};

function generalRegister(name: string): { number: number; bytes: number } | undefined {
  const [, wide, old, low, numbered, size] =
    /^(?:([re]?)(\wx|[sb]p|[sd]i)|([a-d]|[sb]p|[sd]i)l|r(\d+)([dwb]?))$/.exec(name) ?? [];
  if (numbered !== undefined) return { number: Number(numbered), bytes: { d: 4, w: 2, b: 1 }[size] ?? 8 };
  if (old !== undefined) return { number: REGISTERS.indexOf(old), bytes: { r: 8, e: 4 }[wide] ?? 2 };
  return low === undefined ? undefined : { number: REGISTERS.indexOf(low.padEnd(2, 'x')), bytes: 1 };
}

function vectorRegister(name: string): { number: number; bytes: number } | undefined {
  const [, size, number] = /^([xy])mm(\d|1[0-5])$/.exec(name) ?? [];
  return size === undefined ? undefined : { number: Number(number), bytes: size === 'x' ? 16 : 32 };
}

const isConstant = (operand: string): boolean => /^(0x[\da-f]+|\d)$/.test(operand);

/** The size of an operand; undefined for a constant, and for any that the handler cannot read. */
function bytesOf(operand: string): number | undefined {
  const memory = /^(\w+) PTR (\[[^\]]*\]|ds:\w+)$/.exec(operand);
  return memory === null
    ? (generalRegister(operand) ?? vectorRegister(operand))?.bytes
    : MEMORY_BYTES[memory[1]];
}

const widthOf = (type: Type): number => (type === 'd' ? 8 : type === 's' ? 4 : type);

type Shape = Pick<Decoded, 'operation' | 'type' | 'resultType' | 'lanes' | 'sources' | 'results'>;

function vectorShape(mnemonic: string, operands: readonly string[]): Shape | undefined {
  const results = operands.slice(0, 1);
  const lanesOf = (isPacked: boolean, ...types: Type[]): number =>
    isPacked
      ? Math.max(...operands.map((operand) => bytesOf(operand) ?? 0)) / Math.max(...types.map(widthOf))
      : 1;
  const real =
    /^v?(add|sub|mul|div|min|max|sqrt|round|u?comi|cmp\w*|fn?m(?:add|sub))(?:\d{3})?([sp])([sd])$/.exec(
      mnemonic,
    );
  if (real !== null) {
    const [, operation, form, type] = real as unknown as [string, string, string, Type];
    const sources = operands
      .filter((operand) => !isConstant(operand))
      .slice(/sqrt|round/.test(operation) ? -1 : -2);
    const isComparison = /comi|cmp/.test(operation);
    return {
      operation,
      type,
      resultType: isComparison ? undefined : type,
      lanes: lanesOf(form === 'p', type),
      sources,
      results: isComparison ? [] : results,
    };
  }
  const conversion = /^v?cvtt?(u?si|dq|[sp][sd])2(u?si|dq|[sp][sd])$/.exec(mnemonic);
  if (conversion !== null) {
    const [type, resultType] = [operands.length - 1, 0].map((at, i) => {
      const name = conversion[i + 1];
      return (name === 'dq' ? 4 : name.endsWith('si') ? bytesOf(operands[at]) : name[1]) as Type;
    });
    return {
      operation: 'convert',
      type,
      resultType,
      lanes: lanesOf(/^(p|dq)/.test(conversion[1]), type, resultType),
      sources: operands.slice(-1),
      results,
    };
  }
  const whole = /^v?p(?:(add|sub|mull|mulu?d|sll|srl|sra)([dq])|(xor|and|or))$/.exec(mnemonic);
  if (whole === null) return undefined;
  const type = whole[2] === 'q' ? 8 : 4;
  return {
    operation: whole[1] ?? whole[3],
    type,
    resultType: type,
    lanes: lanesOf(true, type),
    sources: operands.slice(-2),
    results,
  };
}

function integerShape(operation: string, operands: readonly string[]): Shape | undefined {
  const type = bytesOf(operands[0]) as Type;
  const shape = {
    operation,
    type,
    resultType: type,
    lanes: 1,
    sources: operands.slice(-2),
    results: operands.slice(0, 1),
  };
  if (/^i?(mul|div)$/.test(operation) && operands.length === 1)
    return { ...shape, lanes: 2, sources: ['rax', operands[0]], results: ['rax', 'rdx'] };
  if (operation === 'lea') return /rip|rsp|\[rbp-/.test(operands[1]) ? undefined : { ...shape, sources: [] };
  if (operation === 'cmp') return { ...shape, resultType: undefined, results: [] };
  return /^(add|sub|imul|and|andn|or|xor|not|neg|inc|dec|(sh[lr]|sar|ro[lr])x?|sh[lr]d|bswap)$/.test(
    operation,
  )
    ? shape
    : undefined;
}

function decode(line: string, isLibrary: boolean): Decoded | undefined {
  const [, address, hex, mnemonic, text, target] =
    /^ *(\w+):\t([\w ]+)\t(\w+) +([^#]+?)(?: +# (\w+).*)?$/.exec(line) ?? [];
  if (mnemonic === undefined) return undefined;
  const operands = text.split(',');
  // Clearing a register or moving the stack makes no value, and neither do the integers of C++'s own library.
  if (operands[0] === 'rsp' || (/xor/.test(mnemonic) && operands.at(-1) === operands.at(-2)))
    return undefined;
  const shape = vectorShape(mnemonic, operands) ?? integerShape(mnemonic, operands);
  if (
    shape === undefined ||
    (isLibrary && ![shape.type, shape.resultType].some((type) => typeof type === 'string'))
  )
    return undefined;
  if (
    ![...shape.sources, ...shape.results].every(
      (operand) => isConstant(operand) || bytesOf(operand) !== undefined,
    )
  )
    return undefined;
  // A result that goes straight to memory shows where it is next used.
  const results = shape.results.filter((operand) => !operand.includes('PTR'));
  return {
    ...shape,
    results,
    resultType: results.length > 0 ? shape.resultType : undefined,
    arity: shape.sources.length,
    address: Number.parseInt(address, 16),
    bytes: Buffer.from(hex.replaceAll(' ', ''), 'hex'),
    relativeTo: text.includes('rip') ? Number.parseInt(target, 16) : undefined,
  };
}

function words(value: number): Buffer {
  return Buffer.from(Int32Array.of(value).buffer);
}

/** The start of `mov`, `movups` or `vmovups` from a register to an address that is relative to the next instruction. */
function storeOf(register: string): number[] {
  const { number, bytes } = (generalRegister(register) ?? vectorRegister(register)) as {
    number: number;
    bytes: number;
  };
  const operand = ((number & 7) << 3) | 5;
  if (bytes === 32) return [0xc5, number < 8 ? 0xfc : 0x7c, 0x11, operand];
  return bytes === 16
    ? [number < 8 ? 0x40 : 0x44, 0x0f, 0x11, operand]
    : [number < 8 ? 0x48 : 0x4c, 0x89, operand];
}

/** The code at `start` that runs the instruction, stores its results, and goes on after it. */
function stubOf({ address, bytes, relativeTo, results, type }: Decoded, start: number): Buffer {
  let code = Buffer.from(bytes);
  if (relativeTo !== undefined)
    words(relativeTo - start - bytes.length).copy(
      code,
      bytes.lastIndexOf(words(relativeTo - address - bytes.length)),
    );
  const add = (opcode: number[], target: number): void => {
    code = Buffer.concat([
      code,
      Buffer.from(opcode),
      words(target - (start + code.length + opcode.length + 4)),
    ]);
  };
  for (const [i, register] of results.entries()) add(storeOf(register), AREA_ADDRESS + i * widthOf(type));
  add([0xe9], address + bytes.length);
  return code;
}

/** An operand's kind and number, as the handler has them. */
function operandFields(operand: string | undefined): (number | bigint)[] {
  if (operand === undefined) return [0, 0];
  if (isConstant(operand)) return [4, BigInt.asIntN(64, BigInt(operand))];
  const [general, vector] = [generalRegister(operand), vectorRegister(operand)];
  return general ? [1, general.number] : vector ? [2, vector.number] : [3, 0];
}

/** The base, the index, the scale and the offset of the operand in memory. */
function addressFields({ sources, relativeTo }: Decoded): (number | bigint)[] {
  if (relativeTo !== undefined) return [-2, -1, 0, relativeTo];
  const memory = sources.find((operand) => operand.includes('PTR')) ?? '';
  const [, base = ''] = /\[(\w+)[-+\]]/.exec(memory) ?? [];
  const [, index = '', scale = 0] = /(\w+)\*(\d)/.exec(memory) ?? [];
  const [, sign, offset = 0] = /(-?)(0x\w+)/.exec(memory) ?? [];
  const registers = [base, index].map((name) => generalRegister(name)?.number ?? -1);
  return [...registers, Number(scale), BigInt.asIntN(64, sign === '-' ? -BigInt(offset) : BigInt(offset))];
}

const FIELDS = 15;

function areaOf(list: readonly Decoded[]): Buffer {
  const stubs: Buffer[] = [];
  let stubAt = RESULTS_BYTES + 8 * (1 + FIELDS * list.length);
  const fields = list.flatMap((decoded) => {
    const { address, bytes, lanes, type, resultType, sources } = decoded;
    const sizes = [lanes, widthOf(type), resultType === undefined ? 0 : widthOf(resultType)];
    const record = [
      address,
      bytes[0],
      stubAt,
      ...sizes,
      ...[0, 1].flatMap((i) => operandFields(sources[i])),
      ...addressFields(decoded),
      0,
    ];
    stubs.push(stubOf(decoded, AREA_ADDRESS + stubAt));
    stubAt += stubs[stubs.length - 1].length;
    return record;
  });
  return Buffer.concat([
    Buffer.alloc(RESULTS_BYTES),
    Buffer.from(BigInt64Array.from([list.length, ...fields], BigInt).buffer),
    ...stubs,
  ]);
}

/** A program's instructions, in the order of their numbers in an event, and the content of PREFIX.instructions. */
export interface Listing {
  readonly instructions: readonly Instruction[];
  readonly area: Buffer;
}

/** The listing of a program, or why there is none. */
export async function listInstructions(program: string): Promise<Listing | string> {
  if (process.arch !== 'x64') return 'that needs an x86-64 processor';
  let text: string;
  try {
    const flags = ['--disassemble', '--section=.text', '-M', 'intel', '--wide'];
    text = (await promisify(execFile)('objdump', [...flags, program], { maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT'
      ? "binutils' objdump is missing"
      : 'objdump cannot list it';
  }
  const list = text.split('\n\n').flatMap((body) => {
    const isLibrary = /^\w+ <_Z(NK?)?(S[tasiod]|9__gnu_cxx)/.test(body);
    return body.split('\n').flatMap((line) => decode(line, isLibrary) ?? []);
  });
  return list.length === 0 ? 'it has no arithmetic of its own' : { instructions: list, area: areaOf(list) };
}
