import { BUSES } from '../buses/buses.js';
import {
  type CaptureInput,
  type Channel,
  type Extent,
  type Resolution,
  type Rows,
  type Tap,
  toNs,
  type Voltages,
} from '../capture/capture.js';
import { openCapture } from '../capture/open.js';
import { lowestBit } from '../common/bits.js';
import type { Remark } from '../common/errors.js';
import { wire } from '../wiring/wiring.js';
import type { CaptureOptions } from './options.js';

export interface ChannelInfo {
  readonly name: string;
  readonly kind: Channel['kind'];
  readonly width: number;
  /** A one-bit channel's changes between 0 and 1. */
  readonly edges?: number;
  /** An analog channel's range in volts, if it has any value. */
  readonly min?: number;
  readonly max?: number;
  /** Absent if none was given and the channel shows no logic swing. */
  readonly threshold?: number;
}

/** What a capture holds. Times are nanoseconds, or sample numbers where it has no time. */
export interface CaptureInfo {
  readonly file: string;
  readonly format: string;
  readonly timeBase: 'time' | 'samples';
  readonly start: number;
  readonly end: number;
  readonly duration: number;
  readonly resolution: Resolution['ns'];
  readonly resolutionSource: Resolution['source'];
  readonly buses: readonly string[];
  readonly channels: readonly ChannelInfo[];
  /** The channel that plays each role: `{ 'serial.scl': 'libsigrok.SCL' }`. */
  readonly roles: Readonly<Record<string, string>>;
  readonly remarks: readonly string[];
}

/** Counts the edges of every one-bit channel, 32 of them to a word. */
class EdgeCounter {
  readonly taps: Tap[] = [];
  readonly words: number;
  private readonly slotOfNet = new Map<number, number>();
  private readonly counts: Float64Array;
  private readonly levels: Int32Array;
  private readonly defined: Int32Array;

  constructor(channels: readonly Channel[]) {
    for (const [channel, { width, net }] of channels.entries()) {
      if (width !== 1 || this.slotOfNet.has(net)) continue;
      const slot = this.taps.length;
      this.slotOfNet.set(net, slot);
      this.taps.push({ channel, bit: 0, width: 1, word: slot >>> 5, shift: slot & 31, invert: false });
    }
    this.words = Math.ceil(this.taps.length / 32);
    this.counts = new Float64Array(this.taps.length);
    this.levels = new Int32Array(this.words);
    this.defined = new Int32Array(this.words);
  }

  scan({ count, stride, values }: Rows): void {
    const { counts, levels, defined, words } = this;
    for (let row = 0; row < count; row++) {
      for (let word = 0, at = row * stride; word < words; word++, at += 2) {
        const nowDefined = ~values[at + 1];
        let moved = (levels[word] ^ values[at]) & defined[word] & nowDefined;
        for (; moved !== 0; moved &= moved - 1) counts[32 * word + lowestBit(moved)]++;
        levels[word] = values[at];
        defined[word] = nowDefined;
      }
    }
  }

  describe({ name, kind, width, net }: Channel): ChannelInfo {
    const slot = width === 1 ? this.slotOfNet.get(net) : undefined;
    return slot === undefined ? { name, kind, width } : { name, kind, width, edges: this.counts[slot] };
  }
}

/** Four digits are more than an oscilloscope gives, and hide the noise of a 32-bit float. */
const rounded = (volts: number): number => Number(volts.toPrecision(4));

/** Finds the range of every analog channel. */
class VoltageRanges {
  readonly channels: number[];
  private readonly min: Float32Array;
  private readonly max: Float32Array;

  constructor(channels: readonly Channel[]) {
    this.channels = channels.flatMap(({ kind }, channel) => (kind === 'analog' ? [channel] : []));
    this.min = new Float32Array(channels.length).fill(Number.POSITIVE_INFINITY);
    this.max = new Float32Array(channels.length).fill(Number.NEGATIVE_INFINITY);
  }

  consume({ count, volts }: Voltages): void {
    const { channels, min, max } = this;
    for (const [index, channel] of channels.entries()) {
      for (let at = index; at < count * channels.length; at += channels.length) {
        if (volts[at] < min[channel]) min[channel] = volts[at];
        if (volts[at] > max[channel]) max[channel] = volts[at];
      }
    }
  }

  describe(channel: number, net: number, { thresholds }: Extent): Partial<ChannelInfo> {
    if (this.min[channel] > this.max[channel]) return {};
    const range = { min: rounded(this.min[channel]), max: rounded(this.max[channel]) };
    const threshold = thresholds?.get(net);
    return threshold === undefined ? range : { ...range, threshold: rounded(threshold) };
  }
}

/** Reads a capture to its end and tells what it holds, whether or not there is a bus in it. */
export async function captureInfo(input: CaptureInput, options: CaptureOptions = {}): Promise<CaptureInfo> {
  const remarks: string[] = [];
  const remark: Remark = (text) => {
    remarks.push(text);
    options.onRemark?.(text);
  };
  const capture = await openCapture(input, { ...options, onRemark: remark });
  try {
    const { file, format, channels, axis } = capture;
    const pinouts = BUSES.map((bus) => bus.pinout);
    const { buses, roles } = wire(channels, pinouts, { file, map: options.map, remark });
    const edges = new EdgeCounter(channels);
    const voltages = new VoltageRanges(channels);
    const plan = { taps: edges.taps, words: edges.words, everyRow: false, voltages };
    const reading = capture.read(plan, (rows) => edges.scan(rows));
    let step = await reading.next();
    for (; !step.done; step = await reading.next()) options.onProgress?.(step.value);
    const extent = step.value;
    const { start, end, resolution } = extent;
    return {
      file,
      format,
      timeBase: axis.base,
      start: toNs(axis, start),
      end: toNs(axis, end),
      duration: toNs(axis, end - start),
      resolution: resolution.ns,
      resolutionSource: resolution.source,
      buses: buses.filter(({ implied }) => !implied).map(({ pinout }) => pinout.bus),
      channels: channels.map((channel, index) => ({
        ...edges.describe(channel),
        ...voltages.describe(index, channel.net, extent),
      })),
      roles,
      remarks,
    };
  } finally {
    await capture.close();
  }
}
