/** The vocabulary in which register tables are written. */

/** Fixed; read and write; set by hardware and cleared by writing 1; updated by hardware. */
export type Access = 'r' | 'rw' | 'rc' | 'ru';

/** The weakest reset that clears a field: any; any unless wake-up is enabled; only GRST#. */
export type ResetDomain = 'pci' | 'pme' | 'global';

/**
 * What TI's documents for this chip, real silicon or the PCI standard establish about a field: its fixed or reset
 * value, its answer to a write, and whether the sockets share it. The rest is second-hand.
 */
export type Fact = 'value' | 'access' | 'scope';

/** Given on a register, they hold for each field that does not say otherwise. */
export interface Traits {
  /** One copy serves both sockets. */
  readonly shared?: boolean;
  readonly domain?: ResetDomain;
  readonly confirmed?: readonly Fact[];
  /** A serial EEPROM may replace its default after GRST#. */
  readonly eeprom?: boolean;
  /** Hardware changes it too, although it is writable. */
  readonly live?: boolean;
  /** Bits of the field whose default the sources disagree on. */
  readonly disputedDefault?: number;
  /** The names of its codes, from 0. */
  readonly codes?: readonly string[];
  /** It holds the upper bits of an address, and reads best unshifted. */
  readonly address?: boolean;
}

export interface FieldLayout<Name extends string = string> extends Traits {
  readonly name: Name;
  readonly high: number;
  readonly low: number;
  readonly access: Access;
  readonly meaning: string;
}

export interface Placement extends Traits {
  readonly offset: number;
  readonly bytes: number;
  /** Its default; 0 if left out. */
  readonly reset?: number;
}

/** Bits that no field covers are reserved, and always read their default. */
export interface RegisterLayout<FieldName extends string = string> extends Placement {
  readonly name: string;
  readonly fields: readonly FieldLayout<FieldName>[];
}

export const RESERVED = 'reserved';

export const ALL_FACTS: readonly Fact[] = ['value', 'access', 'scope'];

export function field<Name extends string>(
  name: Name,
  bits: number | readonly [high: number, low: number],
  access: Access,
  meaning: string,
  traits: Traits = {},
): FieldLayout<Name> {
  const [high, low] = typeof bits === 'number' ? [bits, bits] : bits;
  return { name, high, low, access, meaning, ...traits };
}

export function register<FieldName extends string>(
  name: string,
  placement: Placement,
  fields: readonly FieldLayout<FieldName>[],
): RegisterLayout<FieldName> {
  return { name, ...placement, fields };
}

/** A register that is one value, with no fields to tell apart. */
export function plain(name: string, access: Access, placement: Placement): RegisterLayout {
  return register(name, placement, [field(name, [8 * placement.bytes - 1, 0], access, name)]);
}
