import { decodeCapture } from '../../../src/check/decode.js';
import type { DecodedRecord } from '../../../src/check/results.js';
import type { Drawing } from '../../../src/synth/drawing.js';
import { toVcd } from '../../../src/synth/vcd.js';
import { optionsFor, type Samples, save, type Touch, takeSamples, type Writer } from './writers.js';

/** A drawn capture, with the records that it gives as the generator's own VCD. */
export interface Original {
  readonly samples: Samples;
  readonly roles: string[];
  readonly records: DecodedRecord[];
}

async function decode(content: string | Uint8Array, options = {}): Promise<DecodedRecord[]> {
  const records = [];
  for await (const record of decodeCapture({ name: 'capture', content }, options)) records.push(record);
  return records;
}

export async function original(drawing: Drawing, period: number, roles: string[] = []): Promise<Original> {
  return { samples: takeSamples(drawing, period), roles, records: await decode(toVcd(drawing.sampled(period))) };
}

/** The records of the same capture in a dialect, with its origin taken off their times. */
export async function readBack({ samples, roles }: Original, writer: Writer, touches: readonly Touch[]) {
  const records = await decode(save(writer.write(samples), touches), optionsFor(writer, samples, roles));
  const { period } = samples;
  const moved = (time: number): number => {
    const ns = time - (writer.origin ?? 0) * period;
    const nearest = Math.round(ns / period) * period;
    // Ripple moves an interpolated edge by a few hundredths of a sample. Any other time must be exact.
    return writer.analog && Math.abs(ns - nearest) < period / 10 ? nearest : ns;
  };
  return records.map((record) => ({ ...record, start: moved(record.start), end: moved(record.end) }));
}
