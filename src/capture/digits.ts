/** What a character says of one bit: its level in bit 0, and in bit 1 that it is undefined. */
export const X = 2;
export const Z = 3;
export const NOT_A_BIT = 4;

/** Verilog's four values and VHDL's nine. Weak levels count as levels, as a probe would see them. */
export const BIT_OF: Uint8Array = new Uint8Array(256).fill(NOT_A_BIT);
for (const [state, characters] of ['0lL', '1hH', 'xXuUwW-', 'zZ'].entries()) {
  for (const character of characters) BIT_OF[character.charCodeAt(0)] = state;
}

/** A digit's levels in bits 0 to 3, and which of them are undefined in bits 4 to 7. */
export const NOT_A_DIGIT = 256;
export const BINARY_DIGITS: Uint16Array = Uint16Array.from(BIT_OF, (state) =>
  state === NOT_A_BIT ? NOT_A_DIGIT : (state & 1) | ((state >> 1) << 4),
);
export const HEX_DIGITS: Uint16Array = Uint16Array.from(BIT_OF, (state, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return value >= 0 ? value : state === X ? 0xf0 : state === Z ? 0xff : NOT_A_DIGIT;
});

/** A hexadecimal digit that no single bit can hold. */
export const isHighDigit = (byte: number): boolean => HEX_DIGITS[byte] > 1 && HEX_DIGITS[byte] < 16;

/** Quotes a piece of a file in a message, short and free of control characters. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{Cc}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}
