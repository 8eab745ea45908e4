import { createGunzip } from 'node:zlib';
import type { InputError, Remark } from '../../common/errors.js';
import { CHUNK, type Source } from '../source.js';

/** Compressed bytes handed over at a time. Damage is located to within this. */
const SLICE = 1 << 16;
const LONGEST_STUMP = 4096;

export const isGzip = (head: string): boolean => head.startsWith('\x1f\x8b');

const damaged = (source: Source, offset: number, detail: string): InputError =>
  source.error(
    `offset ${offset}`,
    `the gzip data is damaged here or soon after (${detail})`,
    'Copy or compress the file again.',
  );

/** Tape and some transfers pad with zeros. zlib stops at the first, and would hide whatever follows them. */
async function skipPadding(source: Source, unused: Buffer, offset: number): Promise<void> {
  const check = (bytes: Buffer): void => {
    if (bytes.some((byte) => byte !== 0)) throw damaged(source, offset, 'more follows its end');
  };
  check(unused);
  for await (const bytes of source.rest()) check(bytes);
}

/**
 * Inflates every member, and returns whether the last was whole. The stream is driven by hand because a pipeline drops
 * what it has inflated when the input turns out to be cut.
 */
async function* inflate(source: Source): AsyncGenerator<Buffer, boolean> {
  const gunzip = createGunzip({ chunkSize: CHUNK });
  let failure: NodeJS.ErrnoException | undefined;
  let busy = false;
  let wake = (): void => undefined;
  let slice = Buffer.alloc(0);
  let fed = 0;
  const written = (): void => {
    busy = false;
    wake();
  };
  gunzip.on('readable', () => wake()).on('end', () => wake());
  gunzip.on('error', (error) => {
    failure = error;
    wake();
  });
  try {
    while (!failure && !gunzip.readableEnded) {
      const chunk: Buffer | null = gunzip.read();
      if (chunk) {
        yield chunk;
      } else if (busy || gunzip.bytesWritten < fed) {
        await new Promise<void>((resolve) => (wake = resolve));
      } else {
        busy = true;
        slice = Buffer.from(await source.peek(SLICE));
        source.start += slice.length;
        fed += slice.length;
        if (slice.length > 0) gunzip.write(slice, written);
        else gunzip.end();
      }
    }
    if (failure?.code === 'Z_BUF_ERROR') return false;
    if (failure) throw damaged(source, gunzip.bytesWritten, failure.message);
    await skipPadding(source, slice.subarray(slice.length - (fed - gunzip.bytesWritten)), gunzip.bytesWritten);
    return true;
  } finally {
    gunzip.destroy();
  }
}

/** The content of a gzip file. Of one that is cut short, the last part of a line is left out: it could pass for a value. */
export async function* gunzipped(source: Source, remark: Remark | undefined): AsyncGenerator<Buffer> {
  const chunks: AsyncIterator<Buffer, boolean> = inflate(source);
  let stump: Buffer = Buffer.alloc(0);
  try {
    for (let step = await chunks.next(); ; step = await chunks.next()) {
      if (step.done) {
        if (step.value) yield stump;
        else remark?.(`${source.name}: the gzip data is cut short. What comes before was read.`);
        return;
      }
      const chunk = step.value;
      const lineEnd = chunk.lastIndexOf(10) + 1;
      const kept = lineEnd > 0 && chunk.length - lineEnd <= LONGEST_STUMP ? lineEnd : chunk.length;
      yield stump;
      yield chunk.subarray(0, kept);
      stump = chunk.subarray(kept);
    }
  } finally {
    await chunks.return?.();
  }
}
