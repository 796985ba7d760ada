/** What the command needs. It loads this late, since the cases take time to load. */
export { Asker } from './ask.js';
export { buildDrivers } from './build.js';
export { checkDraws, checkParts, PARTS, vectorsOf } from './check.js';
