export const UNDECLARED = -1;

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Finds the net that a VCD identifier stands for, without making a string of it. */
export class Identifiers {
  /** Nets of one- and two-character identifiers, by `first | second << 8`. */
  readonly short: Int32Array = new Int32Array(1 << 16).fill(UNDECLARED);
  /** Nets of the longer ones: a hash table with linear probing. */
  private readonly slots: Int32Array;

  /** `codes[net]` is the identifier, in Latin-1. */
  constructor(private readonly codes: readonly string[]) {
    this.slots = new Int32Array(4 << (32 - Math.clz32(codes.length))).fill(UNDECLARED);
    for (const [net, code] of codes.entries()) {
      const bytes = Buffer.from(code, 'latin1');
      if (bytes.length <= 2) this.short[bytes[0] | ((bytes[1] ?? 0) << 8)] = net;
      else this.slots[this.slotOf(bytes, 0, bytes.length)] = net;
    }
  }

  find(bytes: Uint8Array, start: number, end: number): number {
    if (end - start > 2) return this.slots[this.slotOf(bytes, start, end)];
    return end === start ? UNDECLARED : this.short[bytes[start] | (end - start === 2 ? bytes[start + 1] << 8 : 0)];
  }

  /** Whether `text` could be what a cut has left of a longer identifier. */
  beginsAnother(text: string): boolean {
    return this.codes.some((code) => code.length > text.length && code.startsWith(text));
  }

  private slotOf(bytes: Uint8Array, start: number, end: number): number {
    const mask = this.slots.length - 1;
    for (let slot = hashOf(bytes, start, end) & mask; ; slot = (slot + 1) & mask) {
      const net = this.slots[slot];
      if (net === UNDECLARED) return slot;
      const code = this.codes[net];
      let same = code.length === end - start;
      for (let at = start; same && at < end; at++) same = code.charCodeAt(at - start) === bytes[at];
      if (same) return slot;
    }
  }
}
