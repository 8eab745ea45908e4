import { listed, plural } from '../../common/text.js';
import type { Capture, Channel, Extent, ReadOptions, Rows, TapPlan } from '../capture.js';
import { quoted } from '../digits.js';
import { RowWriter } from '../rows.js';
import { Precision, parseRate, sampleTimebase } from '../timebase.js';
import { COPY_AGAIN, type Zip } from '../zip.js';
import type { Section } from './ini.js';
import type { BlockStream } from './streams.js';

/** Each channel may need an inflater of its own, so the limit is lower than that for text. */
const MOST_CHANNELS = 1024;
const MOST_NAMED = 8;

/** Hands a recording's samples to a writer, a block at a time. */
export interface Player {
  readonly streams: readonly BlockStream[];
  readonly blockSamples: number;
  play(first: number, count: number): Promise<void>;
}

/** Evenly spaced samples in an archive. */
export interface Recording {
  readonly format: string;
  readonly channels: readonly Channel[];
  readonly samples: number;
  readonly hertz: number | undefined;
  playerFor(writer: RowWriter): Player;
}

export function checkChannelCount(zip: Zip, member: string, count: number): void {
  if (count === 0) throw zip.source.error(`member ${member}`, 'it names no channel', COPY_AGAIN);
  if (count <= MOST_CHANNELS) return;
  const cause = `there are more channels than the limit of ${MOST_CHANNELS} for a session`;
  throw zip.source.error(`member ${member}`, cause, 'Save only the signals of the buses to be checked.');
}

export function unitSizeOf(zip: Zip, member: string, stated: number): number {
  if (Number.isInteger(stated) && stated >= 1 && 8 * stated <= MOST_CHANNELS) return stated;
  const cause = `unitsize, the bytes in a sample, is missing or not from 1 to the limit of ${MOST_CHANNELS / 8}`;
  throw zip.source.error(`member ${member}`, cause, COPY_AGAIN);
}

export function hertzOf(zip: Zip, member: string, settings: Section, options: ReadOptions): number | undefined {
  const rate = settings.get('samplerate') ?? '0';
  const hertz = rate.length < 64 ? parseRate(rate) : undefined;
  if (hertz !== undefined && hertz >= 1e-6 && hertz <= 1e15) return hertz;
  if (Number.parseFloat(rate) === 0 || options.samplePeriod !== undefined) return undefined;
  throw zip.source.error(`member ${member}`, `${quoted(rate)} is not a sample rate`, 'Give one with --sample-period.');
}

/** Tells the user of channels that are left out. */
export function remarkAbsent(zip: Zip, names: readonly string[], options: ReadOptions): void {
  if (names.length === 0) return;
  const shown = names.slice(0, MOST_NAMED).map(quoted);
  if (names.length > MOST_NAMED) shown.push(`${names.length - MOST_NAMED} more`);
  options.onRemark?.(
    `${zip.source.name} names ${listed(shown)}, but holds no samples of ${names.length > 1 ? 'them' : 'it'}.`,
  );
}

export function captureOf(zip: Zip, recording: Recording, options: ReadOptions): Capture {
  const { format, channels, samples, hertz } = recording;
  const file = zip.source.name;
  if (samples === 0) {
    const cause = zip.lost === 'members' ? 'the file is cut short before its first sample' : 'the session is empty';
    throw zip.source.error(undefined, cause, COPY_AGAIN);
  }
  if (zip.lost === 'members') {
    options.onRemark?.(`${file} is cut short; it was read as far as it goes, for ${plural(samples, 'sample')}.`);
  } else if (zip.lost === 'directory') {
    options.onRemark?.(`${file} is cut short in its zip directory; no samples are lost.`);
  }
  const timebase = sampleTimebase(options, hertz);
  return {
    file,
    format,
    channels,
    axis: timebase.axis,
    rowsMayBeClocks: false,
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      const writer = new RowWriter(channels, plan, true, new Precision(file, timebase, options), consume);
      const player = recording.playerFor(writer);
      try {
        writer.advance(0);
        for (let first = 0; first < samples; first += player.blockSamples) {
          const count = Math.min(player.blockSamples, samples - first);
          await player.play(first, count);
          yield (first + count) / samples;
        }
        for (const stream of player.streams) await stream.verify();
        return writer.finish(samples);
      } finally {
        for (const stream of player.streams) await stream.close();
        await zip.close();
      }
    },
    close: () => zip.close(),
  };
}
