import { lowBits, lowestBit } from '../../common/bits.js';
import { type FieldLayout, field, RESERVED, type RegisterLayout, type Traits } from './layout.js';

export type SpaceName = 'config' | 'socket' | 'exca';

export interface SpaceTraits {
  readonly name: SpaceName;
  /** Its reserved bits were seen on silicon, which shows their value but not that they ignore a write. */
  readonly reservedSeen: boolean;
}

/** Where a register or field lies: a space is handled in 32-bit words, as the bus moves it. */
export interface Span {
  readonly space: SpaceName;
  readonly word: number;
  readonly shift: number;
  readonly mask: number;
}

export interface Field extends FieldLayout, Span {
  readonly register: Register;
}

export interface Register extends Span {
  readonly name: string;
  readonly offset: number;
  readonly bytes: number;
  /** Every bit is in one of them; the highest comes first. */
  readonly fields: readonly Field[];
}

const isConfirmed = (item: Field, fact: 'value' | 'access' | 'scope'): boolean => !!item.confirmed?.includes(fact);

const MASK_TESTS = {
  fixed: (item) => item.access === 'r',
  writable: (item) => item.access === 'rw',
  clearable: (item) => item.access === 'rc',
  /** Hardware may change these at any time. */
  live: (item) => item.access === 'rc' || item.access === 'ru' || !!item.live,
  shared: (item) => !!item.shared,
  eeprom: (item) => item.access === 'rw' && !!item.eeprom,
  pci: (item) => item.access !== 'r' && (item.domain ?? 'pci') === 'pci',
  pme: (item) => item.access !== 'r' && item.domain === 'pme',
  global: (item) => item.access !== 'r' && item.domain === 'global',
  valueConfirmed: (item) => isConfirmed(item, 'value'),
  accessConfirmed: (item) => isConfirmed(item, 'access'),
  scopeConfirmed: (item) => isConfirmed(item, 'scope'),
} satisfies Record<string, (item: Field) => boolean>;

type MaskName = keyof typeof MASK_TESTS;

const MASK_NAMES = Object.keys(MASK_TESTS) as MaskName[];

/** The tables' facts about one word, each as a mask. */
export interface Word extends Readonly<Record<MaskName, number>> {
  readonly defaults: number;
  readonly disputedDefault: number;
  readonly registers: readonly Register[];
}

/** The runs of adjacent bits that are set. */
function gaps(free: number): [low: number, high: number][] {
  const runs: [number, number][] = [];
  for (
    let starts = free & ~(free << 1), ends = free & ~(free >>> 1);
    starts !== 0;
    starts &= starts - 1, ends &= ends - 1
  ) {
    runs.push([lowestBit(starts), lowestBit(ends)]);
  }
  return runs;
}

function placeRegister(layout: RegisterLayout, { name: space, reservedSeen }: SpaceTraits): Register {
  const { name, offset, bytes, reset: _, fields: named, ...traits } = layout;
  const [word, shift] = [offset >> 2, 8 * (offset & 3)];
  const fields: Field[] = [];
  const placed: Register = { space, name, offset, bytes, word, shift, mask: lowBits(8 * bytes) << shift, fields };
  const stated = traits.confirmed ?? [];
  const seen: Traits = { confirmed: reservedSeen ? ['value', ...stated] : stated, live: false };
  const taken = named.reduce((bits, { high, low }) => bits | (lowBits(high - low + 1) << low), 0);
  const reserved = gaps(lowBits(8 * bytes) & ~taken).map(([low, high]) =>
    field(RESERVED, [high, low], 'r', 'Reserved', seen),
  );
  for (const item of [...named, ...reserved].sort((a, b) => b.low - a.low)) {
    const mask = lowBits(item.high - item.low + 1) << (shift + item.low);
    fields.push({ ...traits, ...item, register: placed, space, word, shift: shift + item.low, mask });
  }
  return placed;
}

function compileWord(index: number, all: readonly RegisterLayout[], traits: SpaceTraits): Word {
  const named = all.filter(({ offset }) => offset >> 2 === index);
  const unused = gaps(named.reduce((lanes, { offset, bytes }) => lanes & ~(lowBits(bytes) << (offset & 3)), 15));
  const layouts: RegisterLayout[] = [
    ...named,
    ...unused.map(([low, high]) => ({ name: 'Reserved', offset: 4 * index + low, bytes: high - low + 1, fields: [] })),
  ].sort((a, b) => a.offset - b.offset);
  const registers = layouts.map((layout) => placeRegister(layout, traits));
  const fields = registers.flatMap((item) => item.fields);
  const masks = {} as Record<MaskName, number>;
  for (const name of MASK_NAMES)
    masks[name] = fields.reduce((bits, item) => (MASK_TESTS[name](item) ? bits | item.mask : bits), 0);
  return {
    ...masks,
    defaults: layouts.reduce((bits, { reset = 0, offset }) => bits | (reset << (8 * (offset & 3))), 0),
    disputedDefault: fields.reduce((bits, item) => bits | ((item.disputedDefault ?? 0) << item.shift), 0),
    registers,
  };
}

/** Register tables, compiled into masks. Offsets that the tables leave out read 0. */
export class RegisterSpace {
  readonly words: readonly Word[];

  readonly name: SpaceName;

  constructor(bytes: number, layouts: readonly RegisterLayout[], traits: SpaceTraits) {
    this.name = traits.name;
    this.words = Array.from({ length: bytes / 4 }, (_, index) => compileWord(index, layouts, traits));
  }

  /** Look a register up once, when the module loads. */
  register(layout: RegisterLayout): Register {
    const found = this.words[layout.offset >> 2]?.registers.find(({ name }) => name === layout.name);
    if (!found) throw new Error(`${layout.name} is not in this register space`);
    return found;
  }

  /** Look a field up once, when the module loads. */
  field<Name extends string>(layout: RegisterLayout<Name>, name: NoInfer<Name>): Field {
    const found = this.register(layout).fields.find((item) => item.name === name);
    if (!found) throw new Error(`${layout.name} has no field ${name}`);
    return found;
  }
}

/** The value that a word holds in one of its registers or fields. */
export const extract = (span: Span, word: number): number => (word & span.mask) >>> span.shift;
