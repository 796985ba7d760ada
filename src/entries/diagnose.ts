/** `glibc-random/diagnose`: reads what programs print, names the generator and the seed, and checks a generator. Runs anywhere. */
export { type Conformable, type ConformOptions, conform } from '../conform/draws.js';
export type { Conformance, ConformancePart } from '../conform/report.js';
export type { Cause } from '../diagnose/cause.js';
export * from '../diagnose/cxx/api.js';
export type { IdentifyOptions, Identity, Provenance } from '../diagnose/inquiry.js';
export type { LocateOptions, Location } from '../diagnose/locate.js';
export { recoverState } from '../diagnose/recover.js';
export type { StreamOptions, Values } from '../diagnose/stream.js';
export type { Verdict, VerifyOptions } from '../diagnose/verify.js';
export { type DumpOptions, readDump, readNumbers } from '../dumps/dump.js';
export { DumpError } from '../dumps/errors.js';
