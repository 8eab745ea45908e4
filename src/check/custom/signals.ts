import { BUSES } from '../../buses/buses.js';
import type { Channel, Tap } from '../../capture/capture.js';
import { lowBits } from '../../common/bits.js';
import { InputError } from '../../common/errors.js';
import { didYouMean } from '../../common/text.js';
import { ChannelLookup, type Found } from '../../wiring/lookup.js';
import { type Pin, pinMask, WiredBus } from '../../wiring/pins.js';
import { inOrder, tapsFor } from '../../wiring/source.js';
import type { Wiring } from '../../wiring/wiring.js';
import type { Skip } from '../applicability.js';

export const CUSTOM_BUS = 'custom';

/** Some bits of one word of a row. */
export interface Signal {
  readonly label: string;
  /** Its name for the finding log: `pci.frame`. */
  readonly role: string;
  readonly word: number;
  readonly mask: number;
}

const ROLES = (): string[] =>
  BUSES.flatMap(({ pinout }) =>
    pinout.voltagesOnly ? [] : Object.keys(pinout.pins).map((pin) => `${pinout.bus}.${pin}`),
  );

/** `--map` takes `CLK` for `PCLK`, but a rule meets many captures, and must not measure whatever ends alike. */
function isNamed(channel: string, given: string): boolean {
  const stem = given.replace(/\s*\[[^[]*\]$/, '').replace(/(#|_?n|_[bl])$/i, '') || given;
  const name = `.${channel}`.toLowerCase();
  return [...'./|:'].some((boundary) => name.includes(boundary + stem.toLowerCase()));
}

/** Finds the signals that timing rules name: a role where its bus has it, and a channel in a word of its own. */
export class Signals {
  private readonly found = new Map<string, Signal | Skip>();
  private readonly pins: Record<string, Pin> = {};
  private readonly tapped: number[] = [];
  private readonly taps: Tap[] = [];
  private lookup: ChannelLookup | undefined = undefined;

  constructor(
    private readonly channels: readonly Channel[],
    private readonly base: Wiring,
  ) {}

  /** With the channels found so far. */
  get wiring(): Wiring {
    return { ...this.base, taps: [...this.base.taps, ...this.taps], words: this.base.words + this.tapped.length };
  }

  get wires(): WiredBus {
    return new WiredBus({ bus: CUSTOM_BUS, prefixes: [], pins: this.pins, foundBy: [] }, this.base.words, this.tapped);
  }

  find(name: string): Signal | Skip {
    const signal = this.found.get(name) ?? this.asRole(name) ?? this.asChannel(name);
    this.found.set(name, signal);
    return signal;
  }

  private asRole(name: string): Signal | undefined {
    const [, bus, role, index] = /^([\w-]+)\.(\w+)(?:\[(\d+)\])?$/.exec(name) ?? [];
    const wires = this.base.buses.find(({ pinout }) => pinout.bus === bus && !pinout.voltagesOnly);
    if (!wires || !Object.hasOwn(wires.pinout.pins, role)) return undefined;
    if (Number(index) >= (wires.pinout.pins[role].width ?? 1)) return undefined;
    const pin = wires.pinOf(name.slice(bus.length + 1));
    const mask = pinMask(pin) & wires.tapped[pin.word];
    return mask === 0 ? undefined : { label: pin.label, role: name, word: wires.firstWord + pin.word, mask };
  }

  private asChannel(name: string): Signal | Skip {
    const found = this.look(name);
    if (!('wires' in found)) return found;
    const width = found.wires.size;
    if (width > 32) return { reason: `${name} has ${width} bits: select at most 32, as in ${name}[31:0]` };
    const pin = { label: name, word: this.tapped.length, shift: 0, ...(width > 1 && { width }) };
    const packed = new Map(inOrder(found.wires).map(([, wire], bit) => [bit, wire]));
    this.taps.push(...tapsFor(packed, pin, this.base.words));
    this.tapped.push(lowBits(width));
    this.pins[`s${pin.word}`] = pin;
    return { label: name, role: `${CUSTOM_BUS}.s${pin.word}`, word: this.base.words + pin.word, mask: lowBits(width) };
  }

  private look(name: string): Found | Skip {
    this.lookup ??= new ChannelLookup(this.channels);
    try {
      const found = this.lookup.find(name, false, (cause, remedy) => {
        throw new InputError({ cause, remedy });
      });
      if ([...found.wires.values()].every(({ channel }) => isNamed(this.channels[channel].name, name))) return found;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!error.problem.cause.startsWith('no channel')) return { reason: error.problem.cause };
    }
    const roles = ROLES();
    const known = [...this.channels.map(({ leaf }) => leaf), ...(name.includes('.') ? roles : [])];
    const hint = roles.includes(name.split('[')[0]) ? '' : didYouMean(name, known).replace(/ D(.*)/, ' (d$1)');
    return { reason: `needs ${name}${hint}`, missing: [name] };
  }
}
