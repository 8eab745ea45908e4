import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { InputError } from '../common/errors.js';
import type { CaptureInput } from './capture.js';
import { LIMITS, pastLimit } from './limits.js';

export const CHUNK = 1 << 18;
/** Spare bytes after the data, so that a scanner may read a word, or add a line end, past it. */
const SLACK = 8;
/** No reader needs to hold this much, whatever line ends are in it. */
const LONGEST_ITEM = 4 * LIMITS.lineLength;

interface Supply {
  /** NaN if unknown. */
  readonly size: number;
  /** Set if the bytes can be read again, in any order, from this path. */
  readonly path?: string;
  /** The fraction read, where the bytes are made from others and their number is not known. */
  progress?(): number;
  /** Copies up to CHUNK bytes and returns how many; 0 at the end. */
  readInto(target: Buffer, offset: number): Promise<number>;
  close(): Promise<void>;
}

/** A sliding window on the input. `bytes[start..end)` is unread; a reader moves `start` past what it has used. */
export class Source {
  bytes: Buffer = Buffer.alloc(2 * CHUNK + SLACK);
  start = 0;
  end = 0;
  private discarded = 0;
  private ended = false;

  constructor(
    readonly name: string,
    private readonly supply: Supply,
  ) {}

  get path(): string | undefined {
    return this.supply.path;
  }

  get fraction(): number {
    return this.supply.progress?.() ?? Math.min(1, (this.discarded + this.start) / this.supply.size);
  }

  /** Extends the window by a chunk, or returns false at the end of the input. It may move the unread bytes. */
  async more(): Promise<boolean> {
    const { bytes, start, end } = this;
    const unbroken = end - start > LIMITS.lineLength && !bytes.subarray(end - LIMITS.lineLength, end).includes(10);
    if (unbroken || end - start > LONGEST_ITEM) {
      throw pastLimit('lineLength', this.name, `offset ${this.discarded + start}`);
    }
    return this.extend();
  }

  /** The next `count` bytes, or all that remain. They stay unread. */
  async peek(count: number): Promise<Buffer> {
    while (this.end - this.start < count && (await this.extend()));
    return this.bytes.subarray(this.start, Math.min(this.end, this.start + count));
  }

  /** Adds a line end after the input's last byte, so that a scanner needs no special case there. */
  terminate(): void {
    this.bytes[this.end++] = 10;
  }

  /** The input again from its start, for a caller that has only peeked. A stream cannot be opened twice, so it is replayed. */
  asInput(): CaptureInput {
    return this.path ?? { name: this.name, content: this.rest() };
  }

  /** All that is unread, a chunk at a time. */
  async *rest(): AsyncGenerator<Buffer> {
    do {
      yield Buffer.from(this.bytes.subarray(this.start, this.end));
      this.start = this.end;
    } while (await this.more());
  }

  /** A source of `chunks`, which are made from this one's bytes. It takes over the name, the progress and the closing. */
  through(chunks: AsyncIterator<Uint8Array>): Source {
    const supply = chunkSupply(chunks, Number.NaN);
    const close = (): Promise<void> => supply.close().finally(() => this.close());
    return new Source(this.name, { ...supply, progress: () => this.fraction, close });
  }

  error(place: string | undefined, cause: string, remedy: string): InputError {
    return new InputError({ file: this.name, place, cause, remedy });
  }

  close(): Promise<void> {
    this.ended = true;
    return this.supply.close();
  }

  private async extend(): Promise<boolean> {
    if (this.ended) return false;
    if (this.end + CHUNK + SLACK > this.bytes.length) this.makeRoom();
    const count = await this.supply.readInto(this.bytes, this.end);
    this.end += count;
    this.ended = count === 0;
    return count > 0;
  }

  private makeRoom(): void {
    const unread = this.end - this.start;
    const target = unread + CHUNK + SLACK > this.bytes.length ? Buffer.alloc(2 * this.bytes.length) : this.bytes;
    this.bytes.copy(target, 0, this.start, this.end);
    this.bytes = target;
    this.discarded += this.start;
    this.start = 0;
    this.end = unread;
  }
}

export const DAMAGED = 'The file is damaged here; export it again.';

function chunkSupply(chunks: AsyncIterator<Uint8Array> | Iterator<Uint8Array>, size: number): Supply {
  let rest: Uint8Array = new Uint8Array(0);
  return {
    size,
    async readInto(target: Buffer, offset: number): Promise<number> {
      while (rest.length === 0) {
        const next = await chunks.next();
        if (next.done) return 0;
        // A stream with an encoding set gives strings.
        rest = typeof next.value === 'string' ? Buffer.from(next.value) : next.value;
      }
      const part = rest.subarray(0, CHUNK);
      target.set(part, offset);
      rest = rest.subarray(part.length);
      return part.length;
    },
    async close(): Promise<void> {
      await chunks.return?.();
    },
  };
}

function unreadable(file: string, error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return new InputError({ file, cause: 'there is no such file', remedy: 'Check the path.' });
  }
  if (code === 'EISDIR') {
    return new InputError({ file, cause: 'this is a folder', remedy: 'Name the capture files in it.' });
  }
  const cause = `the file cannot be read (${code === 'EACCES' ? 'permission denied' : message})`;
  return new InputError({ file, cause, remedy: 'Check its permissions and the disk that it is on.' });
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Reads on this thread: a hand-over to Node's pool costs more than the read, and waits for a free core. */
function regularFileSupply(path: string, size: number): Supply {
  let descriptor: number | undefined = attempt(path, () => openSync(path, 'r'));
  return {
    size,
    path,
    async readInto(target: Buffer, offset: number): Promise<number> {
      // Signals, output and other threads' messages get their turn.
      await new Promise((resolve) => setImmediate(resolve));
      return attempt(path, () => (descriptor === undefined ? 0 : readSync(descriptor, target, offset, CHUNK, null)));
    },
    async close(): Promise<void> {
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    },
  };
}

async function fileSupply(path: string): Promise<Supply> {
  const stats = attempt(path, () => statSync(path));
  if (stats.isFile()) return regularFileSupply(path, stats.size);
  const fail = (error: unknown): never => {
    throw unreadable(path, error);
  };
  const handle: FileHandle = await open(path).catch(fail);
  return {
    size: Number.NaN,
    readInto: async (target, offset) => (await handle.read(target, offset, CHUNK, null).catch(fail)).bytesRead,
    close: () => handle.close(),
  };
}

export const nameOfInput = (file: string): string => (file === '-' ? 'standard input' : file);

export async function openSource(input: CaptureInput): Promise<Source> {
  if (input === '-') return openSource({ name: nameOfInput(input), content: process.stdin });
  if (typeof input === 'string') return new Source(input, await fileSupply(input));
  const content = typeof input.content === 'string' ? Buffer.from(input.content) : input.content;
  return new Source(
    input.name,
    content instanceof Uint8Array
      ? chunkSupply([content].values(), content.length)
      : chunkSupply(content[Symbol.asyncIterator](), Number.NaN),
  );
}
