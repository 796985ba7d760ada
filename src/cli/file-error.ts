/** File errors in the user's terms. */

/** A handler that throws again, naming the user's own path and the cause without the system call. */
export function fileError(verb: 'read' | 'write', path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    const cause = error.message.replace(/^\w+: ([^,]+).*/s, '$1');
    throw Object.assign(new Error(`cannot ${verb} ${JSON.stringify(path)}: ${cause}`), { code: error.code });
  };
}
