import { COPY_AGAIN, type Zip } from '../zip.js';
import type { Member } from './directory.js';

const ALL_BLOCKS_BYTES = 1 << 22;
const SMALLEST_BLOCK = 1 << 12;
const LARGEST_BLOCK = 1 << 18;
/** Lets a scanner read a whole word at the last byte. */
const SLACK = 4;

/** How many bytes of each stream to hold, so that many streams take no more memory than a few. A multiple of 4. */
export const blockBytes = (streams: number): number =>
  Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, 4 * Math.floor(ALL_BLOCKS_BYTES / streams / 4)));

export const sizeOf = (parts: readonly Member[]): number => parts.reduce((sum, part) => sum + part.size, 0);

/** The members named `prefix` and a number, in order from `first`. Only an archive that is cut short may lack some. */
export function partsOf(zip: Zip, prefix: string, first: number): Member[] {
  const parts: Member[] = [];
  for (let part = zip.members.get(prefix + first); part; part = zip.members.get(prefix + (first + parts.length))) {
    parts.push(part);
    if (part.cut) break;
  }
  if (zip.lost === 'members') return parts;
  let present = 0;
  for (const name of zip.members.keys())
    if (name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length))) present++;
  if (present > parts.length) throw missing(zip, prefix + (first + parts.length));
  return parts;
}

export const missing = (zip: Zip, member: string): Error =>
  zip.source.error(`member ${member}`, 'these samples are missing', COPY_AGAIN);

/** Members joined end to end, and read in aligned blocks, so that several streams can be kept in step. */
export class BlockStream {
  readonly block: ArrayBuffer;
  private readonly bytes: Uint8Array;
  private chunks: AsyncGenerator<Buffer> | undefined = undefined;
  private rest: Uint8Array = new Uint8Array(0);
  private nextPart = 0;

  constructor(
    private readonly zip: Zip,
    private readonly parts: readonly Member[],
    capacity: number,
    private readonly chunkBytes: number = Math.max(SMALLEST_BLOCK, capacity),
  ) {
    this.block = new ArrayBuffer(4 * Math.ceil(capacity / 4) + SLACK);
    this.bytes = new Uint8Array(this.block);
  }

  /** Puts the next `count` bytes at the start of the block, and returns how many there were. */
  async fill(count: number): Promise<number> {
    let filled = 0;
    while (filled < count && (this.rest.length > 0 || (await this.nextChunk()))) {
      const part = this.rest.subarray(0, count - filled);
      this.bytes.set(part, filled);
      this.rest = this.rest.subarray(part.length);
      filled += part.length;
    }
    return filled;
  }

  /** Reads to the end of the present member, since only its checksum vouches for what was taken from it. */
  async verify(): Promise<void> {
    while (this.chunks && !(await this.chunks.next()).done);
  }

  async close(): Promise<void> {
    await this.chunks?.return(undefined);
  }

  private async nextChunk(): Promise<boolean> {
    for (;;) {
      const next = await this.chunks?.next();
      if (next && !next.done) {
        this.rest = next.value;
        return true;
      }
      if (this.nextPart === this.parts.length) return false;
      this.chunks = this.zip.chunks(this.parts[this.nextPart++], this.chunkBytes);
    }
  }
}
