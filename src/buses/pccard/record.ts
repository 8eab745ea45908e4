import type { WiredBus } from '../../wiring/pins.js';
import type { CisTracker } from './cis/tracker.js';
import type { CardByte, PcCardCycle } from './cycle.js';
import type { Sample } from './lines.js';
import type { Pulse } from './pulse.js';
import { CE1, CE2, ENABLES, HIGH_LANE, INPACK, IOIS16, LOW_LANE, REG, VIDEO_LINES } from './signals.js';

const UNKNOWN_BYTE: CardByte = { value: 0, unknown: 0xff };

function byteAt({ data, dataUnknown }: Sample, shift: number, finished: boolean): CardByte {
  if (!finished) return UNKNOWN_BYTE;
  return { value: ((data & ~dataUnknown) >>> shift) & 0xff, unknown: (dataUnknown >>> shift) & 0xff };
}

const asserted = ({ low, high }: Sample, line: number): boolean | null =>
  low & line ? true : high & line ? false : null;

/** The data bits that matter in a cycle: attribute memory and an 8-bit port leave the upper half of a word undriven. */
export function meaningfulLanes({ last }: Pulse, { space, even, iois16 }: PcCardCycle): number {
  if (space === 'attribute') return even ? LOW_LANE : 0;
  return (last.low & CE1 ? LOW_LANE : 0) | (last.low & CE2 && iois16 !== false ? HIGH_LANE : 0);
}

/** Turns pulses into records. */
export class Recorder {
  private readonly bus: string;
  private readonly addressCaptured: number;
  private readonly hasWait: boolean;

  constructor(
    wires: WiredBus,
    private readonly cis: CisTracker,
  ) {
    this.bus = wires.pinout.bus;
    this.addressCaptured = wires.captured('a');
    this.hasWait = wires.has('wait');
  }

  /** Data counts only as the strobe rises, so a cycle that is not `finished` has none. */
  record(pulse: Pulse, end: number, finished: boolean): PcCardCycle {
    const { first, last, io, read, headless, carriesVideo } = pulse;
    const addressKnown = this.addressCaptured & ~first.addressUnknown & (carriesVideo ? ~VIDEO_LINES : -1);
    const answered = io && finished && !carriesVideo;
    const address = first.address & addressKnown;
    const lowLane = last.low & CE1 ? byteAt(last, 0, finished) : null;
    const highLane = last.low & CE2 ? byteAt(last, 8, finished) : null;
    const oddOnLowLane = highLane === null && (address & 1) === 1;
    const cycle: { -readonly [K in keyof PcCardCycle]: PcCardCycle[K] } = {
      kind: 'pccard',
      bus: this.bus,
      start: pulse.fall,
      end,
      truncated: headless || !finished,
      continued: false,
      headless,
      space: io ? 'io' : first.low & REG ? 'attribute' : 'common',
      spaceKnown: asserted(first, REG) !== null,
      direction: read ? 'read' : 'write',
      address,
      addressCaptured: this.addressCaptured,
      addressKnown,
      even: oddOnLowLane ? null : lowLane,
      odd: oddOnLowLane ? lowLane : highLane,
      lanesKnown: ((last.low | last.high) & ENABLES) === ENABLES && (highLane !== null || (addressKnown & 1) === 1),
      width: lowLane && highLane ? 16 : 8,
      iois16: answered ? asserted(last, IOIS16) : null,
      inpack: answered && read ? asserted(last, INPACK) : null,
      wait: this.hasWait ? pulse.waitTime(end) : null,
      tuple: undefined,
    };
    if (read && pulse.unstable === undefined && pulse.rival === 0) cycle.tuple = this.feedCis(cycle);
    return cycle;
  }

  private feedCis({ space, spaceKnown, address, addressKnown, even, odd }: PcCardCycle): string | undefined {
    if (space === 'io' || !spaceKnown || addressKnown !== this.addressCaptured) return undefined;
    // Only an address without gaps places a byte; attribute memory can do without A0.
    const lines = space === 'attribute' ? addressKnown | 1 : addressKnown;
    if (lines <= 1 || (lines & (lines + 1)) !== 0) return undefined;
    if (even?.unknown === 0) this.cis.read(space, address & ~1, even.value);
    if (space === 'attribute') return even ? this.cis.tupleAt(space, address & ~1) : undefined;
    if (odd?.unknown === 0) this.cis.read(space, address | 1, odd.value);
    return this.cis.tupleAt(space, even ? address & ~1 : address | 1);
  }
}
