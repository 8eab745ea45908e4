import { lowBits, lowestBit } from '../../common/bits.js';
import type { Member } from '../archive/directory.js';
import type { Player } from '../archive/recording.js';
import { BlockStream, blockBytes } from '../archive/streams.js';
import type { RowWriter } from '../rows.js';
import type { Zip } from '../zip.js';

/** One channel's samples, eight to a byte, the earliest in the lowest bit. */
export interface Plane {
  readonly net: number;
  readonly parts: readonly Member[];
}

/** Sets a bit of `changes` for each sample that differs from the one before it. */
function markChanges(words: Int32Array, count: number, level: number, changes: Int32Array): void {
  let before = level;
  for (let index = 0; index < count; index++) {
    const word = words[index];
    if (word === 0 - before) continue;
    changes[index] |= word ^ ((word << 1) | before);
    before = word >>> 31;
  }
}

/** Plays the tapped planes in step, passing over unchanged samples 32 at a time. */
export function planePlayer(zip: Zip, writer: RowWriter, planes: readonly Plane[]): Player {
  const tapped = planes.filter(({ net }) => writer.reach[net] > 0);
  // With nothing tapped, one plane is still read, so that a stated length is never taken on trust.
  if (tapped.length === 0) tapped.push(planes[0]);
  const bytes = blockBytes(tapped.length);
  const streams = tapped.map(({ parts }) => new BlockStream(zip, parts, bytes));
  const words = streams.map(({ block }) => new Int32Array(block));
  const nets = tapped.map(({ net }) => net);
  const levels = new Int32Array(tapped.length);
  const changes = new Int32Array(bytes / 4);
  for (const net of nets) writer.put(net, 0, 0);

  function take(time: number, index: number, bit: number): void {
    if (time > writer.time) writer.advance(time);
    for (let plane = 0; plane < nets.length; plane++) {
      const level = (words[plane][index] >>> bit) & 1;
      if (level === levels[plane]) continue;
      levels[plane] = level;
      writer.put(nets[plane], level, 0);
    }
  }

  function scan(first: number, count: number): void {
    const wordCount = Math.ceil(count / 32);
    changes.fill(0);
    for (let plane = 0; plane < nets.length; plane++) markChanges(words[plane], wordCount, levels[plane], changes);
    changes[wordCount - 1] &= lowBits(count - 32 * (wordCount - 1));
    for (let index = 0; index < wordCount; index++) {
      for (let changed = changes[index]; changed !== 0; changed &= changed - 1) {
        const bit = lowestBit(changed);
        take(first + 32 * index + bit, index, bit);
      }
    }
  }

  return {
    streams,
    blockSamples: 8 * bytes,
    async play(first: number, count: number): Promise<void> {
      const fills = await Promise.allSettled(streams.map((stream) => stream.fill(Math.ceil(count / 8))));
      // The first failure in order, not in time, so that one file always draws the same complaint.
      for (const fill of fills) if (fill.status === 'rejected') throw fill.reason;
      scan(first, count);
    },
  };
}
