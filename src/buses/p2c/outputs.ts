import type { SocketPower, VccLevel, VppLevel } from './word.js';

export const LONG_WORD = 11;
export const SHORT_WORD = 9;

const SHDN = 1 << 8;

/** The bits that steer each socket, in the order of the tables below. The sockets' VCC bits are mirrored. */
const STEERING = {
  a: { vcc: [3, 2], vpp: [0, 1], vppIs5V: 9 },
  b: { vcc: [6, 7], vpp: [4, 5], vppIs5V: 10 },
} as const;

const VCC: readonly VccLevel[] = ['0V', '3.3V', '5V', '0V'];
const VPP: readonly VppLevel[] = ['0V', 'vcc', '12V', 'hi-z'];

export const shutdownOf = (word: number, known: number): boolean | null => (known & SHDN ? (word & SHDN) === 0 : null);

/** What a word of `length` bits gives a socket; null if that hangs on a bit that is not known. */
export function powerOf(socket: 'a' | 'b', word: number, known: number, length: number): SocketPower | null {
  const shutdown = shutdownOf(word, known);
  if (shutdown !== false) return shutdown ? { vcc: 'hi-z', vpp: 'hi-z' } : null;
  const steering = STEERING[socket];
  const isKnown = (bit: number): boolean => ((known >> bit) & 1) === 1;
  const code = ([upper, lower]: readonly number[]): number => 2 * ((word >> upper) & 1) + ((word >> lower) & 1);
  if (![...steering.vcc, ...steering.vpp].every(isKnown)) return null;
  const [vcc, vpp] = [VCC[code(steering.vcc)], VPP[code(steering.vpp)]];
  if (vpp !== 'vcc' || length === SHORT_WORD) return { vcc, vpp };
  return isKnown(steering.vppIs5V) ? { vcc, vpp: (word >> steering.vppIs5V) & 1 ? '5V' : '3.3V' } : null;
}
