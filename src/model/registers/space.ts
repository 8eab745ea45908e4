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

/** The tables' facts about one word, each as a mask. */
interface Masks {
  fixed: number;
  writable: number;
  clearable: number;
  /** Hardware may change these at any time. */
  live: number;
  shared: number;
  eeprom: number;
  pci: number;
  pme: number;
  global: number;
  valueConfirmed: number;
  accessConfirmed: number;
  scopeConfirmed: number;
  disputedDefault: number;
}

export interface Word extends Readonly<Masks> {
  readonly defaults: number;
  readonly registers: readonly Register[];
}

function addField(masks: Masks, item: Field): void {
  const { access, mask, confirmed } = item;
  if (access === 'r') masks.fixed |= mask;
  else masks[item.domain ?? 'pci'] |= mask;
  if (access === 'rw') masks.writable |= mask;
  if (access === 'rc') masks.clearable |= mask;
  if (access === 'rc' || access === 'ru' || item.live) masks.live |= mask;
  if (item.shared) masks.shared |= mask;
  if (access === 'rw' && item.eeprom) masks.eeprom |= mask;
  if (confirmed?.includes('value')) masks.valueConfirmed |= mask;
  if (confirmed?.includes('access')) masks.accessConfirmed |= mask;
  if (confirmed?.includes('scope')) masks.scopeConfirmed |= mask;
  masks.disputedDefault |= (item.disputedDefault ?? 0) << item.shift;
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

/** Spelt out, so that all fields have one shape: spreading the traits costs a small check a twentieth of its time. */
function placeField(own: FieldLayout, inherited: Traits, register: Register): Field {
  const { name, high, low, access, meaning } = own;
  const shift = register.shift + low;
  return {
    name,
    high,
    low,
    access,
    meaning,
    register,
    space: register.space,
    word: register.word,
    shift,
    mask: lowBits(high - low + 1) << shift,
    shared: own.shared ?? inherited.shared,
    domain: own.domain ?? inherited.domain,
    confirmed: own.confirmed ?? inherited.confirmed,
    eeprom: own.eeprom ?? inherited.eeprom,
    live: own.live ?? inherited.live,
    disputedDefault: own.disputedDefault ?? inherited.disputedDefault,
    codes: own.codes ?? inherited.codes,
    address: own.address ?? inherited.address,
  } satisfies Record<keyof Field, unknown>;
}

function placeRegister(layout: RegisterLayout, { name: space, reservedSeen }: SpaceTraits): Register {
  const { name, offset, bytes, fields: named, confirmed: stated = [] } = layout;
  const [word, shift] = [offset >> 2, 8 * (offset & 3)];
  const fields: Field[] = [];
  const placed: Register = { space, name, offset, bytes, word, shift, mask: lowBits(8 * bytes) << shift, fields };
  const seen: Traits = { confirmed: reservedSeen ? ['value', ...stated] : stated, live: false };
  const taken = named.reduce((bits, { high, low }) => bits | (lowBits(high - low + 1) << low), 0);
  const reserved = gaps(lowBits(8 * bytes) & ~taken).map(([low, high]) =>
    field(RESERVED, [high, low], 'r', 'Reserved', seen),
  );
  for (const item of named.concat(reserved).sort((a, b) => b.low - a.low))
    fields.push(placeField(item, layout, placed));
  return placed;
}

function compileWord(index: number, named: readonly RegisterLayout[], traits: SpaceTraits): Word {
  const unused = gaps(named.reduce((lanes, { offset, bytes }) => lanes & ~(lowBits(bytes) << (offset & 3)), 15));
  const layouts: RegisterLayout[] = [
    ...named,
    ...unused.map(([low, high]) => ({ name: 'Reserved', offset: 4 * index + low, bytes: high - low + 1, fields: [] })),
  ].sort((a, b) => a.offset - b.offset);
  const registers = layouts.map((layout) => placeRegister(layout, traits));
  const word = {
    registers,
    defaults: layouts.reduce((bits, { reset = 0, offset }) => bits | (reset << (8 * (offset & 3))), 0),
    fixed: 0,
    writable: 0,
    clearable: 0,
    live: 0,
    shared: 0,
    eeprom: 0,
    pci: 0,
    pme: 0,
    global: 0,
    valueConfirmed: 0,
    accessConfirmed: 0,
    scopeConfirmed: 0,
    disputedDefault: 0,
  };
  for (const { fields } of registers) for (const item of fields) addField(word, item);
  return word;
}

/** Register tables, compiled into masks. Offsets that the tables leave out read 0. */
export class RegisterSpace {
  readonly words: readonly Word[];

  readonly name: SpaceName;

  constructor(bytes: number, layouts: readonly RegisterLayout[], traits: SpaceTraits) {
    this.name = traits.name;
    const byWord = Array.from({ length: bytes / 4 }, (): RegisterLayout[] => []);
    for (const layout of layouts) byWord[layout.offset >> 2].push(layout);
    this.words = byWord.map((named, index) => compileWord(index, named, traits));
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
