/** The byte order of typed arrays on this machine. */

function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

/** Whether a word's lowest byte comes first. */
export const LITTLE_ENDIAN: boolean = /* @__PURE__ */ isLittleEndian();
