import type { CardByte, CardSpace, PcCardCycle } from '../../../buses/pccard/cycle.js';
import type { PciCommand } from '../../../buses/pci/transaction.js';
import type { Route } from './route.js';

const ALL_LANES = 0b1111;
export const EVEN_LANES = 0b0101;

/** One doubleword of a PCI transaction on its way through a window. Lane masks have a bit for each byte. */
export interface Access {
  readonly route: Route;
  readonly command: PciCommand;
  readonly write: boolean;
  /** Of the doubleword, on PCI. */
  readonly address: number;
  readonly lanes: number;
  /** The start of its first attempt. */
  readonly start: number;
  lastAttempt: number;
  /** When the word moved on PCI; undefined while it is being retried. */
  completed?: number;
  value: number;
  unknown: number;
  /** Lanes that the card has yet to see. */
  owed: number;
  /** Lanes that a card cycle may still move. */
  open: number;
  /** What the card gave or took, by lane. */
  readonly moved: ({ readonly byte: CardByte; readonly time: number } | undefined)[];
  /** Its cycles may have been missed, or taken for another's or for another lane's. */
  doubtful: boolean;
  /** It has drawn its one finding. */
  reported: boolean;
  /** How many more cycles at a wrong address belong to that finding. */
  slack: number;
}

/** The lanes of an access that a cycle's `even` and `odd` bytes stand for. */
export interface Placement {
  readonly access: Access;
  readonly half: number;
  readonly bytes: readonly (readonly [lane: number, byte: CardByte])[];
  readonly ambiguous: boolean;
}

export const laneCount = (lanes: number): number => [0, 1, 2, 3].filter((lane) => lanes & (1 << lane)).length;

export const pciByte = ({ value, unknown }: Access, lane: number): CardByte => ({
  value: (value >>> (8 * lane)) & 0xff,
  unknown: (unknown >>> (8 * lane)) & 0xff,
});

export const differingBits = (a: CardByte, b: CardByte): number => (a.value ^ b.value) & ~a.unknown & ~b.unknown;

export const comparable = (a: CardByte, b: CardByte): boolean => (a.unknown | b.unknown) !== 0xff;

/** Where a lane of an access lies in the card. */
export const cardAddress = ({ route, address }: Access, lane: number): number =>
  (address + lane + route.offset) & route.addressMask;

/** Reading memory has no side effect, so a read may fetch more of its doubleword than was asked for. */
export const openLanes = (route: Route, write: boolean, lanes: number): number =>
  write || route.io ? lanes : ALL_LANES;

export const spaceOf = ({ io, attribute }: Route): CardSpace | undefined =>
  io ? 'io' : attribute === undefined ? undefined : attribute ? 'attribute' : 'common';

export function spaceAgrees({ route }: Access, cycle: PcCardCycle): boolean {
  if (route.io !== (cycle.space === 'io')) return false;
  return !cycle.spaceKnown || (spaceOf(route) ?? cycle.space) === cycle.space;
}

/** A0 is left out: with the card enables, it chooses the lane. */
export const comparedPins = ({ route }: Access, cycle: PcCardCycle): number =>
  route.addressKnown & cycle.addressKnown & ~1;

function arrangements({ even, odd, addressKnown }: PcCardCycle, first: number): Placement['bytes'][] {
  if (even && odd) return [[[first, even] as const, [first + 1, odd] as const]];
  if (odd) return [[[first + 1, odd]]];
  if (!even) return [];
  return addressKnown & 1 ? [[[first, even]]] : [[[first, even]], [[first + 1, even]]];
}

/** Every way in which a cycle's address and lanes fit an access, those that it still needs first. */
export function placements(access: Access, cycle: PcCardCycle): Placement[] {
  if (access.write !== (cycle.direction === 'write')) return [];
  const pins = comparedPins(access, cycle);
  const fits = [0, 2]
    .filter((first) => ((cardAddress(access, first) ^ cycle.address) & pins) === 0)
    .flatMap((first) => arrangements(cycle, first))
    .filter((bytes) => bytes.every(([lane]) => access.open & (1 << lane)));
  const rank = ([[lane]]: Placement['bytes']): number => (access.lanes & (1 << lane) && !access.moved[lane] ? 0 : 1);
  return fits
    .sort((a, b) => rank(a) - rank(b))
    .map((bytes) => ({ access, half: bytes[0][0] >> 1, bytes, ambiguous: fits.length > 1 }));
}

/** An 8-bit port takes only the even byte of a word, and the odd one is then sent again. */
export const oddMayRepeat = ({ route }: Access, cycle: PcCardCycle): boolean =>
  route.io && cycle.width === 16 && route.sizedByCard !== false && cycle.iois16 !== true;

/** The bytes of a write cycle that the card surely takes, and that were seen on both buses. */
export function writtenBytes({ access, bytes }: Placement, cycle: PcCardCycle): Placement['bytes'] {
  if (!access.write) return [];
  const ignoresOdd = access.route.attribute !== false || oddMayRepeat(access, cycle);
  return bytes.filter(([lane, byte]) => !(lane & 1 && ignoresOdd) && comparable(byte, pciByte(access, lane)));
}

/** The first byte that a write cycle changed. */
export const wrongByte = (placement: Placement, cycle: PcCardCycle): Placement['bytes'][number] | undefined =>
  writtenBytes(placement, cycle).find(([lane, byte]) => differingBits(byte, pciByte(placement.access, lane)) !== 0);

/** Notes that a cycle moved these bytes. */
export function take({ access, half, bytes, ambiguous }: Placement, cycle: PcCardCycle): void {
  const repeats = oddMayRepeat(access, cycle);
  const refused = repeats && access.route.sizedByCard === true && cycle.iois16 === false;
  for (const [lane, byte] of bytes) {
    if (lane & 1 && refused) continue;
    access.moved[lane] = { byte, time: cycle.start };
    access.owed &= ~(1 << lane);
    if (access.write && !ambiguous && !(lane & 1 && repeats)) access.open &= ~(1 << lane);
  }
  if (!cycle.lanesKnown) access.owed &= ~(0b11 << (2 * half));
  if (ambiguous && (!cycle.lanesKnown || !access.write)) access.doubtful = true;
}
