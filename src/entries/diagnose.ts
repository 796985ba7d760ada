/** `glibc-random/diagnose`: reads what programs print, and names the generator and the seed. Runs anywhere. */
export type { Cause } from '../diagnose/cause.js';
export {
  findSeed,
  type IdentifyOptions,
  type Identity,
  identify,
  identifyReport,
  type Provenance,
} from '../diagnose/identify.js';
export { type LocateOptions, type Location, locate, locateReport } from '../diagnose/locate.js';
export { recoverState } from '../diagnose/recover.js';
export type { StreamOptions, Values } from '../diagnose/stream.js';
export { type Verdict, type VerifyOptions, verify } from '../diagnose/verify.js';
export { type DumpOptions, readDump, readNumbers } from '../dumps/dump.js';
export { DumpError } from '../dumps/errors.js';
