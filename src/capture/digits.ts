/** What a character says of one bit: its level in bit 0, and in bit 1 that it is undefined. */
export const X = 2;
export const Z = 3;
export const NOT_A_BIT = 4;

/** Verilog's four values and VHDL's nine. Weak levels count as levels, as a probe would see them. */
export const BIT_OF: Uint8Array = new Uint8Array(256).fill(NOT_A_BIT);
for (const [state, characters] of ['0lL', '1hH', 'xXuUwW-', 'zZ'].entries()) {
  for (const character of characters) BIT_OF[character.charCodeAt(0)] = state;
}

/** Quotes a piece of a file in a message, short and free of control characters. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{Cc}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}
