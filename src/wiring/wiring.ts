import type { Channel, Tap } from '../capture/capture.js';
import { lowBits } from '../common/bits.js';
import type { Remark } from '../common/errors.js';
import { Casting, fullRole } from './casting.js';
import type { Socket } from './connector.js';
import { readMappings } from './mapping.js';
import { type Pinout, WiredBus } from './pins.js';
import { tapsFor } from './source.js';

export interface WiringOptions {
  /** The capture's name, for messages. */
  readonly file: string;
  /** The user's `--map`: channels by role. */
  readonly map?: Readonly<Record<string, string>>;
  readonly remark: Remark;
}

export interface Wiring {
  /** The buses found, in the order of their pinouts. Their words follow one another in a row. */
  readonly buses: WiredBus[];
  /** The sockets whose pins serve CardBus and the 16-bit bus by turns. */
  readonly multiplexed: readonly Socket[];
  readonly taps: Tap[];
  readonly words: number;
  /** Channel names by role, as `info` shows them. */
  readonly roles: Record<string, string>;
}

/** Finds the buses among a capture's channels, and plans how their wires are copied into rows. */
export function wire(channels: readonly Channel[], pinouts: readonly Pinout[], options: WiringOptions): Wiring {
  const mappings = readMappings(channels, pinouts, options);
  const casting = new Casting(channels, pinouts, mappings, options.remark);
  const buses: WiredBus[] = [];
  const taps: Tap[] = [];
  const roles: Record<string, string> = {};
  let words = 0;
  for (const pinout of casting.findBuses()) {
    const pins = Object.entries(pinout.pins);
    const tapped = new Array<number>(1 + Math.max(...pins.map(([, pin]) => pin.word))).fill(0);
    for (const [name, pin] of pins) {
      const role = fullRole(pinout, name);
      for (const tap of tapsFor(casting.wiresOf(role), pin, words)) {
        if (!pinout.voltagesOnly) taps.push(tap);
        tapped[pin.word] |= lowBits(tap.width) << tap.shift;
      }
      Object.assign(roles, Object.fromEntries(casting.namesOf(role)));
    }
    buses.push(new WiredBus(pinout, words, tapped, casting.implied.has(pinout)));
    words += tapped.length;
  }
  for (const { role, source } of mappings) if (source) Object.assign(roles, Object.fromEntries(casting.namesOf(role)));
  return { buses, multiplexed: casting.multiplexed, taps, words, roles };
}
