/** `glibc-random/diagnose`: reads what programs print, names the generator and the seed, and checks a generator. Runs anywhere. */
export { type Conformable, type ConformOptions, conform } from '../tools/conform/draws.js';
export type { Conformance, ConformancePart } from '../tools/conform/report.js';
export type { Cause } from '../tools/diagnose/cause.js';
export * from '../tools/diagnose/cxx/api.js';
export type { IdentifyOptions, Identity, Provenance } from '../tools/diagnose/inquiry.js';
export type { LocateOptions, Location } from '../tools/diagnose/locate.js';
export { recoverState } from '../tools/diagnose/recover.js';
export type { StreamOptions, Values } from '../tools/diagnose/stream.js';
export type { Verdict, VerifyOptions } from '../tools/diagnose/verify.js';
export { type DumpOptions, readDump, readNumbers } from '../tools/dumps/dump.js';
export { DumpError } from '../tools/dumps/errors.js';
