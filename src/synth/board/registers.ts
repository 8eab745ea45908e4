/** The simulated chip's registers. These tables are deliberately its own, so that it can be a witness against the model. */

interface Masks {
  readonly initial?: number;
  readonly writable?: number;
  readonly clearable?: number;
  readonly shared?: number;
  /** Only GRST# resets these. */
  readonly sticky?: number;
  /** PRST# spares these while PME is enabled. */
  readonly context?: number;
}

type Row = readonly [offset: number, bytes: number, masks: Masks];

/** One function's registers lie in one array: configuration space, then these. */
export const SOCKET = 0x100;
export const EXCA = 0x140;
const SIZE = 0x190;

const ALL = 0xffff_ffff;
const GLOBAL = { shared: ALL, sticky: ALL };

const each = (offsets: readonly number[], bytes: number, writable: number): Row[] =>
  offsets.map((offset) => [offset, bytes, { writable }]);

const ROWS: readonly Row[] = [
  [0x00, 4, { initial: 0xac55_104c }],
  [0x04, 2, { writable: 0x0167 }],
  [0x06, 2, { initial: 0x0210, clearable: 0xf900, sticky: ALL }],
  [0x08, 4, { initial: 0x0607_0001 }],
  [0x0c, 4, { initial: 0x0082_0000, writable: 0xffff }],
  ...each([0x10, 0x1c, 0x20, 0x24, 0x28], 4, 0xffff_f000),
  [0x14, 1, { initial: 0xa0 }],
  [0x16, 2, { initial: 0x0200, clearable: 0xf900, sticky: ALL }],
  [0x18, 4, { writable: ALL }],
  ...each([0x2c, 0x34], 4, 0xffff_fffc),
  ...each([0x30, 0x38], 4, 0xfffc),
  [0x3c, 1, { initial: 0xff, writable: 0xff }],
  [0x3e, 2, { initial: 0x0340, writable: 0x07ef, shared: 0x23, context: 0x40 }],
  [0x40, 4, { writable: ALL, ...GLOBAL }],
  [0x44, 4, { initial: 1, writable: 0xffff_fffe, ...GLOBAL }],
  [0x80, 4, { initial: 0x0044_9060, writable: 0xed7f_c07f, clearable: 1 << 25, shared: 0xed00_c03b, sticky: ALL }],
  [0x8c, 4, { initial: 0x1000, writable: 0x0fff_ffff, ...GLOBAL }],
  [0x90, 1, { initial: 0xc0, writable: 0xc0, clearable: 0x2a, ...GLOBAL }],
  [0x91, 1, { writable: 0xe6, clearable: 0x01, shared: 0x80, sticky: ALL }],
  [0x92, 1, { initial: 0x66, writable: 0xef, ...GLOBAL }],
  [0x93, 1, { initial: 0x60, writable: 0xbf, shared: 0x9e, sticky: ALL }],
  [0xa0, 4, { initial: 0xfe12_0001, writable: 0x8000_0000, sticky: ALL }],
  [0xa4, 4, { initial: 0x00c0_0000, writable: 0x0103, clearable: 0x8000, context: 0x8100 }],
  [0xa8, 4, { writable: 0xc91f_0000, clearable: 0xc91f, ...GLOBAL }],
  [0xae, 2, { writable: 0x1f, ...GLOBAL }],
  [0xb0, 4, { writable: 0x84ff_ffff, clearable: 0x0b00_0000, ...GLOBAL }],
  [SOCKET + 0x00, 4, { clearable: 0xf, context: 0xf }],
  [SOCKET + 0x04, 4, { writable: 0xf, context: 0xf }],
  [SOCKET + 0x10, 4, { initial: 0x400, writable: 0x2f7, context: 0x77 }],
  [SOCKET + 0x20, 4, { writable: 0x1_0001 }],
  [EXCA + 0x00, 1, { initial: 0x84, writable: 0x3f, sticky: ALL }],
  [EXCA + 0x02, 1, { writable: 0x9b, context: 0x9b }],
  [EXCA + 0x03, 1, { writable: 0xff, context: 0x60 }],
  [EXCA + 0x04, 1, { context: 0x0f }],
  [EXCA + 0x05, 1, { writable: 0xff, context: 0x0f }],
  [EXCA + 0x06, 2, { writable: 0xffdf }],
  ...each([EXCA + 0x08, EXCA + 0x0c, EXCA + 0x40], 4, ALL),
  ...[0x10, 0x18, 0x20, 0x28, 0x30].flatMap((window): Row[] => [
    [EXCA + window, 4, { writable: 0xcfff_ffff }],
    [EXCA + window + 4, 2, { writable: 0xffff }],
  ]),
  [EXCA + 0x16, 1, { writable: 0x12 }],
  [EXCA + 0x1e, 1, { writable: 0x1f, shared: ALL, sticky: 0x07 }],
  ...each([EXCA + 0x36, EXCA + 0x38], 2, 0xfffe),
  [EXCA + 0x44, 1, { writable: 0xff }],
];

function column(name: keyof Masks): Uint8Array {
  const bytes = new Uint8Array(SIZE);
  for (const [offset, width, masks] of ROWS) {
    for (let byte = 0; byte < width; byte++) bytes[offset + byte] = (masks[name] ?? 0) >>> (8 * byte);
  }
  return bytes;
}

const INITIAL = column('initial');
const WRITABLE = column('writable');
const CLEARABLE = column('clearable');
const SHARED = column('shared');
const STICKY = column('sticky');
const CONTEXT = column('context');

/** One function's stored bits. Shared bits are kept alike in its twin. */
export class Registers {
  private readonly bytes = INITIAL.slice();
  twin: Registers = this;

  get(offset: number, width = 1): number {
    let value = 0;
    for (let byte = 0; byte < width; byte++) value |= this.bytes[offset + byte] << (8 * byte);
    return value >>> 0;
  }

  /** Whether any of these bits is set. */
  has(offset: number, mask: number): boolean {
    return (this.get(offset, 4) & mask) !== 0;
  }

  /** As the hardware does it: any bit can change. */
  put(offset: number, mask: number, value: number = mask): void {
    for (let byte = 0; byte < 4; byte++) {
      const [at, own, bits] = [offset + byte, (mask >>> (8 * byte)) & 0xff, value >>> (8 * byte)];
      const shared = own & SHARED[at];
      this.bytes[at] = (this.bytes[at] & ~own) | (bits & own);
      this.twin.bytes[at] = (this.twin.bytes[at] & ~shared) | (bits & shared);
    }
  }

  /** As software does it. */
  write(offset: number, byte: number): void {
    this.put(offset, WRITABLE[offset], byte);
    this.put(offset, CLEARABLE[offset] & byte, 0);
  }

  load(offset: number, byte: number, mask: number): void {
    this.put(offset, WRITABLE[offset] & mask, byte);
  }

  reset(global: boolean, keepsContext: boolean): void {
    for (let at = 0; at < SIZE; at++) {
      this.put(at, global ? 0xff : 0xff & ~STICKY[at] & ~(keepsContext ? CONTEXT[at] : 0), INITIAL[at]);
    }
  }
}
