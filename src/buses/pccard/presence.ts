import type { Sample } from './lines.js';
import { ENABLES, REG, STROBES } from './signals.js';

const HOST_LINES = ENABLES | REG | STROBES;

const withoutLowest = (bits: number): number => bits & (bits - 1);

const drivenHigh = ({ high, floating }: Sample): number => high & ~floating;

/** No captured line is driven high. With few probes, a cycle can look like this too. */
export const isDark = (pins: Sample): boolean =>
  (drivenHigh(pins) | (pins.address & ~pins.addressUnknown) | (pins.data & ~pins.dataUnknown)) === 0;

/** Every control line is undefined: the socket is empty, or holds a CardBus card. */
export const isAbsent = ({ low, high }: Sample): boolean => (low | high) === 0;

/** The host drives no control line high, in a way that no cycle explains. */
export function isUnpowered(pins: Sample): boolean {
  if (drivenHigh(pins) & HOST_LINES) return false;
  if (!(pins.low & HOST_LINES)) return (pins.floating & HOST_LINES) !== 0;
  const furtherStrobes = withoutLowest(pins.low & STROBES);
  return furtherStrobes !== 0 && (withoutLowest(furtherStrobes) !== 0 || isDark(pins));
}
