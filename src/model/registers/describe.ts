import { type TimeAxis, toNs } from '../../capture/capture.js';
import { hex, hexDigits } from '../../common/text.js';
import { formatInstant } from '../../common/units.js';
import type { Origin, Socket } from './file.js';
import { RESERVED } from './layout.js';
import { extract, type Field, type Register, type RegisterSpace } from './space.js';

export const instant = (axis: TimeAxis, ticks: number): string => formatInstant(toNs(axis, ticks), axis.base);

/** `Bridge control (3Eh)` */
export const registerLabel = ({ name, offset }: Register): string => `${name} (${hexDigits(offset, 2).toUpperCase()}h)`;

const isWholeRegister = (item: Field): boolean => item.mask === item.register.mask;

/** `Bridge control (3Eh) CRST (bit 6)` */
export function fieldLabel(item: Field): string {
  const owner = registerLabel(item.register);
  if (isWholeRegister(item)) return owner;
  const bits = item.high === item.low ? `bit ${item.low}` : `bits ${item.high}:${item.low}`;
  return item.name === RESERVED ? `${owner} reserved ${bits}` : `${owner} ${item.name} (${bits})`;
}

export const registerValue = (item: Register, word: number, unknown: number): string =>
  hex(extract(item, word), 2 * item.bytes, extract(item, unknown));

/** A bit as `0`, `1` or `x`; anything wider in hexadecimal. */
export function fieldValue(item: Field, word: number, unknown: number): string {
  if (item.address) return registerValue(item.register, word & item.mask, unknown & item.mask);
  if (item.high === item.low) return unknown & item.mask ? 'x' : String(extract(item, word));
  return hex(extract(item, word), Math.ceil((item.high - item.low + 1) / 4), extract(item, unknown));
}

/** The value, and the name of its code if it has one: `0x3 (D3hot)`. */
export function fieldReading(item: Field, word: number, unknown: number): string {
  const code = unknown & item.mask ? undefined : item.codes?.[extract(item, word)];
  return `${fieldValue(item, word, unknown)}${code ? ` (${code})` : ''}`;
}

/** The fields worth naming among some bits of a register. */
export const namedFields = (item: Register, bits: number): Field[] =>
  item.fields.filter((part) => part.mask & bits && part.name !== RESERVED && !isWholeRegister(part));

/** Follows "it was": `written at 1.2 µs through function 0`. */
export function originStory(axis: TimeAxis, origin: Origin, socket: Socket): string {
  if (origin.how === 'dump') return 'given by the initial state';
  const when = instant(axis, origin.time);
  if (origin.how === 'chip') return `set at ${when} by ${origin.why}`;
  if (origin.how === 'reset') return `reset by ${origin.reset} at ${when}`;
  const through = origin.through === socket ? '' : ` through function ${origin.through}, which shares it`;
  return `${origin.how === 'write' ? 'written' : 'read'} at ${when}${through}`;
}

export const socketName = (socket: Socket): string => `socket ${'AB'[socket]}`;

/** Software knows configuration space by function, and the other registers by socket. */
export const ownerOf = ({ name }: RegisterSpace, socket: Socket): string =>
  name === 'config' ? `function ${socket}` : socketName(socket);
