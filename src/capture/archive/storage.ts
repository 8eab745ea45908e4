import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../common/errors.js';
import type { Source } from '../source.js';

const MOST_HELD = 1 << 24;

/** Bytes that can be read in any order. */
export interface Storage {
  readonly size: number;
  /** A path, or the bytes themselves. */
  readonly content: string | Buffer;
  /** Returns fewer bytes only at the end. */
  read(position: number, length: number): Promise<Buffer>;
  close(): Promise<void>;
}

async function fileStorage(path: string, afterClose?: () => Promise<void>): Promise<Storage> {
  const handle = await open(path);
  const { size } = await handle.stat();
  return {
    size,
    content: path,
    async read(position: number, length: number): Promise<Buffer> {
      if (position >= size) return Buffer.alloc(0);
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    },
    close: () => handle.close().then(afterClose),
  };
}

async function spooled(source: Source): Promise<Storage> {
  let folder: string | undefined;
  const remove = async (): Promise<void> => (folder ? rm(folder, { recursive: true, force: true }) : undefined);
  try {
    folder = await mkdtemp(join(tmpdir(), 'buslint-'));
    const path = join(folder, 'archive.zip');
    await writeFile(path, source.rest());
    return await fileStorage(path, remove);
  } catch (error) {
    await remove();
    if (error instanceof InputError) throw error;
    const cause = `the archive cannot be copied to the temporary folder (${(error as Error).message})`;
    throw source.error(undefined, cause, 'Save it as a file, and name that file.');
  }
}

/** A zip's directory is at its end, so one that comes through a pipe is kept: in memory if small, else on disk. */
export async function storageOf(source: Source): Promise<Storage> {
  if (source.path) return fileStorage(source.path);
  const content = await source.peek(MOST_HELD);
  if (content.length === MOST_HELD) return spooled(source);
  return {
    size: content.length,
    content,
    read: async (position, length) => content.subarray(position, position + length),
    close: async () => {},
  };
}
