/** Named pipes. The pipes that Node makes for a child are sockets, which a program cannot open as /dev/stdout. */
import { execFileSync } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';

/** A pipe's two ends. The reader sees the end only once `writer` has been closed too. */
export interface Pipe {
  readonly reader: Socket;
  readonly writer: number;
}

/** @throws Error if the system cannot make one */
export function makePipe(path: string): Pipe {
  execFileSync('mkfifo', ['-m', '600', path], { stdio: 'ignore' });
  const reader = new Socket({
    fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
    writable: false,
  });
  return { reader, writer: openSync(path, constants.O_WRONLY) };
}
