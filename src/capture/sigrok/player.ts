import type { Member } from '../archive/directory.js';
import type { Player } from '../archive/recording.js';
import { BlockStream, blockBytes } from '../archive/streams.js';
import type { RowWriter } from '../rows.js';
import type { Zip } from '../zip.js';
import { SampleScanner } from './samples.js';

export const FLOAT_BYTES = 4;
/** Each chunk is a trip to the thread pool and back. There is one logic stream, so its chunks can be large. */
const LOGIC_CHUNK_BYTES = 1 << 20;

/** Samples of `unitSize` bytes, in which bit n is net n. */
export interface LogicTrack {
  readonly unitSize: number;
  readonly parts: readonly Member[];
}

export interface AnalogTrack {
  readonly net: number;
  readonly parts: readonly Member[];
}

/** Plays packed logic samples and the tapped analog tracks in step. A track that ends early has no value from there. */
export function samplePlayer(
  zip: Zip,
  writer: RowWriter,
  logic?: LogicTrack,
  analog: readonly AnalogTrack[] = [],
): Player {
  const tapped = analog.filter(({ net }) => writer.reach[net] > 0);
  const unitSize = logic?.unitSize ?? 0;
  const widest = tapped.length > 0 || !logic ? Math.max(unitSize, FLOAT_BYTES) : unitSize;
  const blockSamples = Math.floor(blockBytes(tapped.length + 1) / widest);
  const units = new BlockStream(zip, logic?.parts ?? [], blockSamples * unitSize, LOGIC_CHUNK_BYTES);
  const scanner = new SampleScanner(units.block, unitSize, writer);
  const floats = tapped.map(({ parts }) => new BlockStream(zip, parts, blockSamples * FLOAT_BYTES));
  const volts = floats.map(({ block }) => new Float32Array(block));
  const nets = tapped.map(({ net }) => net);

  function interleave(first: number, count: number): void {
    for (let sample = 0; sample < count; sample++) {
      if (first + sample > writer.time) writer.advance(first + sample);
      scanner.take(first, sample);
      for (let track = 0; track < nets.length; track++) writer.putVolts(nets[track], volts[track][sample]);
    }
  }

  return {
    streams: [units, ...floats],
    blockSamples,
    async play(first: number, count: number): Promise<void> {
      await units.fill(count * unitSize);
      for (const [track, stream] of floats.entries()) {
        volts[track].fill(Number.NaN, Math.floor((await stream.fill(count * FLOAT_BYTES)) / FLOAT_BYTES));
      }
      if (nets.length > 0) interleave(first, count);
      else if (logic) scanner.scan(first, count);
    },
  };
}
