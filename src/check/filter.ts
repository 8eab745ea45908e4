import type { Bus, BusRecord } from '../buses/bus.js';
import { BUSES } from '../buses/buses.js';
import type { PcCardCycle } from '../buses/pccard/cycle.js';
import { COMMAND_NAMES, isMemory, isRead, isWrite, type PciTransaction } from '../buses/pci/transaction.js';
import type { SerialTransfer } from '../buses/serial/transfer.js';
import { type Capture, toNs } from '../capture/capture.js';
import { lowBits, lowestBit } from '../common/bits.js';
import { InputError } from '../common/errors.js';
import { didYouMean, listed } from '../common/text.js';
import { parseDuration } from '../common/units.js';

type Some<T> = T | readonly T[];

/** A record must meet every field given, and any one item of a field. A string may be a list with commas. */
export interface RecordFilter {
  /** `pci`, `pccard-a`, or `pccard` for both sockets. */
  readonly bus?: Some<string>;
  /** Nanoseconds or samples, as in the records, or a time with its unit. A record that overlaps the span is kept. */
  readonly from?: number | string;
  readonly to?: number | string;
  /** A string is hexadecimal, and may be a range: `0x300-0x31f`. */
  readonly address?: Some<string | number | bigint>;
  readonly command?: Some<string>;
}

type Range = readonly [first: bigint, last: bigint];

/** The bytes that a record touches, as offsets from an address whose `unknown` bits were not captured. */
interface Reach {
  readonly base: bigint;
  readonly unknown: bigint;
  readonly first: number;
  readonly last: number;
}

const BUS_NAMES = [...new Set(BUSES.flatMap(({ pinout, family }) => [family, pinout.bus]))].sort();
const COMMANDS = [
  ...['read', 'write'],
  ...COMMAND_NAMES.filter((name) => name !== 'dual-address-cycle'),
  ...['attribute-read', 'attribute-write', 'common-read', 'common-write'],
  ...['byte-read', 'byte-write', 'quick-command', 'eeprom-load', 'word-address'],
];

const refusal = (option: string, cause: string, remedy: string): InputError =>
  new InputError({ place: `--${option}`, cause, remedy });

function itemsOf<T>(given: Some<T> | undefined): (T | string)[] {
  const items = [given ?? []].flat() as T[];
  return items.flatMap<T | string>((item) =>
    typeof item === 'string' ? item.split(',').map((part) => part.trim()) : [item],
  );
}

function namesOf(option: string, given: Some<string> | undefined, valid: readonly string[]): string[] {
  return itemsOf(given).map((name) => {
    if (valid.includes(name.toLowerCase())) return name.toLowerCase();
    const advice = didYouMean(name, valid).trim() || `Use ${listed(valid, 'or')}.`;
    throw refusal(option, `"${name}" is not a ${option}`, advice);
  });
}

function rangeOf(given: string | number | bigint): Range {
  const text = typeof given === 'string' ? given : given.toString(16);
  const [, first, last = first] = /^(?:0x)?([\da-f]{1,16})h?(?:\s*-\s*(?:0x)?([\da-f]{1,16})h?)?$/i.exec(text) ?? [];
  if (first === undefined) {
    throw refusal('address', `"${given}" is not an address`, 'Write it in hexadecimal, as in 0x300 or 0x300-0x31f.');
  }
  const range: Range = [BigInt(`0x${first}`), BigInt(`0x${last}`)];
  if (range[0] > range[1]) throw refusal('address', `"${given}" ends before it begins`, 'Put the lower address first.');
  return range;
}

function instantOf(option: string, given: number | string | undefined, open: number): number {
  if (given === undefined) return open;
  const time = typeof given === 'number' ? given : (parseDuration(given) ?? parseDuration(`${given}ns`));
  if (time !== undefined && !Number.isNaN(time)) return time;
  throw refusal(
    option,
    `"${given}" is not a time`,
    'Write a number with its unit, such as 12.5us, or a sample number.',
  );
}

function pciReach(transaction: PciTransaction): Reach | undefined {
  const { command, address, addressUnknown, addressHigh, addressHighUnknown, wordsBefore, offered } = transaction;
  if (addressUnknown === 0xffffffff || command === 'special-cycle' || command === 'interrupt-acknowledge') return;
  // Only a linear burst's later addresses can be told: a wrapping one's depend on the cache line size.
  const linear = !isMemory(command) || (address & 3) === 0;
  const data = linear ? transaction.data : transaction.data.slice(0, 1);
  const firstLanes = (data[0] ?? offered)?.byteEnables || 15;
  const lastLanes = (data.at(-1) ?? offered)?.byteEnables || 15;
  const skipped = linear ? 4 * wordsBefore : 0;
  return {
    base: (BigInt(addressHigh ?? 0) << 32n) | BigInt((address & ~3) >>> 0),
    unknown: (BigInt(addressHighUnknown) << 32n) | BigInt((addressUnknown & ~3) >>> 0),
    first: skipped + lowestBit(firstLanes),
    last: skipped + 4 * Math.max(0, data.length - 1) + 31 - Math.clz32(lastLanes),
  };
}

function cardReach({ address, addressCaptured, addressKnown, even, odd }: PcCardCycle): Reach | undefined {
  if (addressKnown === 0) return undefined;
  const unknown = lowBits(32 - Math.clz32(addressCaptured)) & ~addressKnown & ~1;
  return { base: BigInt(address & ~1), unknown: BigInt(unknown), first: odd && !even ? 1 : 0, last: odd ? 1 : 0 };
}

/** The bytes moved, and the address as the listing shows it. */
function reachesOf(record: BusRecord): Reach[] {
  if (record.kind === 'serial') {
    const { address } = record as SerialTransfer;
    return address === null ? [] : [{ base: BigInt(address), unknown: 0n, first: 0, last: 0 }];
  }
  const isPci = record.kind === 'pci';
  if (!isPci && record.kind !== 'pccard') return [];
  const reach = isPci ? pciReach(record as PciTransaction) : cardReach(record as PcCardCycle);
  const shown = (record as PciTransaction | PcCardCycle).address & (isPci ? 3 : 1);
  return reach ? [reach, { ...reach, first: shown, last: shown }] : [];
}

function mayCover({ base, unknown, first, last }: Reach, [low, high]: Range): boolean {
  const ceiling = high - BigInt(first);
  let highest = base;
  if (unknown)
    for (let bit = 1n << 63n; bit; bit >>= 1n) if (unknown & bit && (highest | bit) <= ceiling) highest |= bit;
  return highest <= ceiling && highest + BigInt(last) >= low;
}

function commandsOf(record: BusRecord): (string | null | false)[] {
  if (record.kind === 'pci') {
    const { command } = record as PciTransaction;
    return [command, isRead(command) && 'read', isWrite(command) && 'write'];
  }
  if (record.kind === 'pccard') {
    const { space, direction } = record as PcCardCycle;
    return [direction, `${space}-${direction}`];
  }
  return record.kind === 'serial' ? [(record as SerialTransfer).direction, (record as SerialTransfer).operation] : [];
}

/** A filter at work on one capture. Making it refuses a mistaken filter. */
export class Sieve {
  /** Records kept although address lines that would decide were not captured. */
  uncertain = 0;
  matched = 0;
  readonly from: number;
  readonly to: number;
  readonly buses: readonly string[];
  private readonly commands: readonly string[];
  private readonly ranges: readonly Range[];

  constructor(private readonly filter: RecordFilter = {}) {
    this.buses = namesOf('bus', filter.bus, BUS_NAMES);
    this.commands = namesOf('command', filter.command, COMMANDS);
    this.ranges = itemsOf(filter.address).map(rangeOf);
    this.from = instantOf('from', filter.from, Number.NEGATIVE_INFINITY);
    this.to = instantOf('to', filter.to, Number.POSITIVE_INFINITY);
    if (this.from > this.to) throw refusal('to', 'it is earlier than --from', 'Swap them, or check their units.');
  }

  get timed(): boolean {
    return Number.isFinite(this.from) || Number.isFinite(this.to);
  }

  get active(): boolean {
    return this.timed || this.buses.length + this.commands.length + this.ranges.length > 0;
  }

  /** A time with a unit must not pass for a sample number. */
  requireFit({ file, axis }: Capture): void {
    const option = (['from', 'to'] as const).find((name) => /s\s*$/i.test(String(this.filter[name])));
    if (axis.base === 'time' || !option) return;
    const remedy = `Give --${option} a sample number, or give the file time with --sample-period.`;
    throw new InputError({ file, cause: `it counts samples, so ${this.filter[option]} is no place in it`, remedy });
  }

  accepts(record: BusRecord, bus: Bus, { axis }: Capture): boolean {
    const { buses, commands, ranges } = this;
    if (buses.length > 0 && !buses.includes(record.bus) && !buses.includes(bus.family)) return false;
    if (this.timed && (toNs(axis, record.end) < this.from || toNs(axis, record.start) > this.to)) return false;
    if (commands.length > 0 && !commandsOf(record).some((name) => name && commands.includes(name))) return false;
    if (ranges.length > 0) {
      const hit = reachesOf(record).find((reach) => ranges.some((range) => mayCover(reach, range)));
      if (!hit) return false;
      if (hit.unknown) this.uncertain++;
    }
    this.matched++;
    return true;
  }
}
