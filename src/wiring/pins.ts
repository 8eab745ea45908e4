import { lowBits } from '../common/bits.js';

/** One role of a bus: what it is called, and where its bits sit among the bus's words. */
export interface Pin {
  /** The data manual's name, as shown to the user: `FRAME#`. */
  readonly label: string;
  readonly word: number;
  readonly shift: number;
  /** 1 if absent. */
  readonly width?: number;
  /** Its usual channel names: lower case, letters and digits only, with no prefix and no active-low mark. */
  readonly names?: readonly string[];
  /** Names too common to mean this role alone (`clk`, `data`); they count only beside the bus's other channels. */
  readonly commonNames?: readonly string[];
  /** Its bits are separate devices' wires (`req[1]`), and a lone wire is bit 0. */
  readonly perDevice?: boolean;
  /** It is another bus's role (`pci.clk`), read by this bus too; it is not matched or mapped under this name. */
  readonly borrows?: string;
}

export interface Pinout {
  /** The name in roles and records: `pci`, `cardbus-a`. */
  readonly bus: string;
  /** The socket whose `A_` or `B_` its channels carry; a card signal with neither is socket A's. */
  readonly socket?: 'a' | 'b';
  /** Words that mark a channel or scope as this bus's: `pci`, `i2c`. */
  readonly prefixes: readonly string[];
  readonly pins: Readonly<Record<string, Pin>>;
  /** Its roles are analog channels that are measured and never read as logic. */
  readonly voltagesOnly?: boolean;
  /** The bus is present when all the roles of any one of these sets are wired. */
  readonly foundBy: readonly (readonly string[])[];
}

export const pinMask = (pin: Pin): number => lowBits(pin.width ?? 1) << pin.shift;

/** A bus found in a capture. */
export class WiredBus {
  constructor(
    readonly pinout: Pinout,
    /** The place of its word 0 in a row. */
    readonly firstWord: number,
    /** For each of its words, the bits that have a channel. */
    readonly tapped: readonly number[],
    /** The file does not name it: it is only the other meaning of a socket's pins. */
    readonly implied: boolean = false,
  ) {}

  /** The role's bits that have a channel, counted from its own bit 0. */
  captured(role: string): number {
    const pin = this.pinout.pins[role];
    return pin ? (this.tapped[pin.word] & pinMask(pin)) >>> pin.shift : 0;
  }

  /** Some of the role is wired. */
  has(role: string): boolean {
    return this.captured(role) !== 0;
  }

  /** All that it has, it borrows from other buses. */
  get onlyBorrows(): boolean {
    return Object.entries(this.pinout.pins).every(([role, { borrows }]) => borrows || !this.has(role));
  }

  /** Every bit of the role is wired. */
  hasAll(role: string): boolean {
    return this.has(role) && (this.captured(role) | 0) === lowBits(this.pinout.pins[role].width ?? 1);
  }

  /** Names one bit of the bus's words (`32 * word + bit`) as a signal: `frame`, or `ad[9]`. */
  signalAt(wire: number): string {
    for (const [role, pin] of Object.entries(this.pinout.pins)) {
      const bit = wire - 32 * pin.word - pin.shift;
      if (bit >= 0 && bit < (pin.width ?? 1)) return pin.width ? `${role}[${bit}]` : role;
    }
    throw new RangeError(`${this.pinout.bus} has no wire ${wire}`);
  }

  /** The pin behind a signal, narrowed to one bit if the signal has an index. */
  pinOf(signal: string): Pin {
    const [role, index] = signal.split(/[[\]]/);
    const pin = this.pinout.pins[role];
    if (index === undefined) return pin;
    const label = pin.perDevice && this.captured(role) === 1 ? pin.label : pin.label.replace(/#?$/, `[${index}]$&`);
    return { label, word: pin.word, shift: pin.shift + Number(index) };
  }

  /** `ad[9]` as the user knows it: `AD[9]`. */
  label(signal: string): string {
    return this.pinOf(signal).label;
  }
}
