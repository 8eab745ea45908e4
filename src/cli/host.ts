import { fstatSync, writeSync } from 'node:fs';

export interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly fd?: number;
  write(text: string, done?: (error?: Error | null) => void): unknown;
  on(event: 'error', listener: () => void): unknown;
}

/** What a run needs of its process. */
export interface Host {
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** An empty pipe takes this much on any system, so the write does not wait for the reader. */
const SHORT_BYTES = 8192;

/**
 * Opening Node's stream for a pipe or a file takes a tenth of a small check's time. So a first, short text is written
 * without it. Whatever else comes, a failure included, is left to the stream.
 */
export function openedLate(fd: number, open: () => NodeJS.WritableStream): Stream {
  let stream: NodeJS.WritableStream | undefined;
  let isFirst = true;
  const writeAtOnce = (bytes: Buffer): number => {
    try {
      return bytes.length <= SHORT_BYTES ? writeSync(fd, bytes) : 0;
    } catch {
      return 0;
    }
  };
  return {
    fd,
    on: () => undefined,
    write(text, done) {
      let rest: string | Buffer = text;
      if (isFirst) {
        isFirst = false;
        const bytes = Buffer.from(text);
        rest = bytes.subarray(writeAtOnce(bytes));
        if (rest.length === 0) return done?.();
      }
      // Each write reports its own failure.
      stream ??= open().on('error', () => {});
      return stream.write(rest, done);
    },
  };
}

export function hostOf(own: NodeJS.Process): Host {
  const mayBeTerminal = own.platform === 'win32' || fstatSync(1).isCharacterDevice();
  return {
    stdout: mayBeTerminal ? own.stdout : openedLate(1, () => own.stdout),
    get stderr(): Stream {
      return own.stderr;
    },
    env: own.env,
  };
}
