import { basename } from 'node:path';
import { InputError } from '../../common/errors.js';
import { formatDuration, tidy } from '../../common/units.js';
import type { Capture, Channel, Extent, ReadOptions, Resolution, Rows, TapPlan } from '../capture.js';
import { channelOf } from '../channels.js';
import type { Format } from '../format.js';
import { RowWriter } from '../rows.js';
import type { Source } from '../source.js';
import { Precision } from '../timebase.js';
import { ChannelFile, SIGNATURE } from './file.js';
import { Cursor, Merger } from './merge.js';

export const EXPORTED_NAME = /^(?:digital|analog)_(\d+)\.bin$/i;

/** Ticks are nanoseconds, as in Logic 2's CSV, unless samples are closer than this many seconds. */
const FINEST_STEP_IN_NANOSECOND_TICKS = 2e-9;

/** The file holds no name: `digital_3.bin` is Channel 3, and a renamed `SCL.bin` is SCL. */
function labelOf({ source }: ChannelFile): string {
  const name = basename(source.name).replace(/\.gz$/i, '');
  const number = EXPORTED_NAME.exec(name)?.[1];
  return number === undefined ? name.replace(/(?<=.)\.bin$/i, '') : `Channel ${Number(number)}`;
}

function channelsOf(files: readonly ChannelFile[]): Channel[] {
  const digital = new Set(files.filter(({ kind }) => kind === 'logic').map(labelOf));
  return files.map((file, net) => {
    const label = labelOf(file);
    return channelOf(file.kind === 'analog' && digital.has(label) ? `${label} analog` : label, file.kind, 1, net);
  });
}

/** The slowest channel in use sets it. Digital files of version 0 state no rate, and leave it to be inferred. */
function resolutionOf(name: string, files: readonly ChannelFile[], options: ReadOptions): Resolution | undefined {
  if (options.samplePeriod !== undefined) return { ns: options.samplePeriod, source: 'option' };
  if (files.some(({ step }) => step === undefined) && files.every(({ kind }) => kind === 'logic')) return undefined;
  const ns = tidy(1e9 * Math.max(...files.map(({ step }) => step ?? 0)));
  const mixed = new Set(files.map(({ kind }) => kind)).size > 1;
  if (mixed && options.resolution === undefined && files.some(({ step }) => step !== files[0].step || !step)) {
    options.onRemark?.(
      `${name}: with analog channels in use, all edges count as known to ${formatDuration(ns)}, their sample period. ` +
        "If the buses are on digital channels, give those channels' period with --resolution.",
    );
  }
  return { ns, source: 'stated' };
}

/** One capture from the files of its channels, which it then owns. */
export function saleaeCapture(name: string, files: readonly ChannelFile[], options: ReadOptions): Capture {
  const channels = channelsOf(files);
  const fine = files.some(({ step }) => step !== undefined && step < FINEST_STEP_IN_NANOSECOND_TICKS);
  const axis = { base: 'time', ns: 1, per: fine ? 1000 : 1 } as const;
  const close = async (): Promise<void> => {
    for (const { source } of files) await source.close();
  };
  return {
    file: name,
    format: 'saleae-bin',
    channels,
    axis,
    rowsMayBeClocks: false,
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      try {
        const nets = new Set(plan.taps.length > 0 ? plan.taps.map(({ channel }) => channel) : [0]);
        const cursors = [...nets].map((net) => new Cursor(files[net], net, 1e9 * axis.per));
        const used = cursors.map(({ file }) => file);
        const timebase = { axis, resolution: resolutionOf(name, used, options), ticksAreSamples: false };
        const precision = new Precision(name, timebase, options);
        const writer = new RowWriter(channels, plan, false, precision, consume);
        const merger = new Merger(cursors, writer);
        const firstSteps = used.map(({ step }) => step ?? 0);
        const slowest = Math.max(...firstSteps);
        for (;;) {
          for (const { file } of cursors) widenMargin(precision, file, slowest, 1e9 * axis.per);
          const dry = merger.run();
          if (!dry) break;
          await dry.refill();
          yield used.reduce((sum, { source }) => sum + source.fraction, 0) / used.length;
        }
        if (Number.isNaN(merger.end)) {
          const cause = 'there is no time at which all of its channels were recorded';
          throw new InputError({ file: name, cause, remedy: 'Export the capture again, into an empty folder.' });
        }
        if (merger.uneven) {
          options.onRemark?.(`${name}: its channels cover different times; only what they all cover was read.`);
        }
        return writer.finish(merger.end);
      } finally {
        await close();
      }
    },
    close,
  };
}

/** Allows for times too large to be exact, and for a later chunk that was sampled more slowly than `slowest`. */
function widenMargin(precision: Precision, file: ChannelFile, slowest: number, ticksPerSecond: number): void {
  if (file.count === 0) return;
  const farthest = Math.max(-file.times[0], file.times[file.count - 1]);
  const noise = farthest * ticksPerSecond * Number.EPSILON;
  if (noise > 0.5) precision.noteRounding(noise);
  precision.noteRounding((((file.step ?? 0) - slowest) * ticksPerSecond) / 2);
}

/** One channel of a Saleae Logic 2 binary export, version 0 or 1. */
export const saleaeBinary: Format = {
  title: 'a Saleae binary export',
  recognises: (head) => head.startsWith(SIGNATURE),
  async open(source: Source, options: ReadOptions): Promise<Capture> {
    return saleaeCapture(source.name, [await ChannelFile.open(source, options.onRemark)], options);
  },
};
