import { CARDS, drawSocket, type SocketStep } from '../socket.js';
import type { Chip } from './chip.js';
import { refuse } from './faults.js';
import { supply } from './power.js';
import { EXCA, SOCKET } from './registers.js';
import type { InsertStep } from './scenario.js';
import { Card, type Slot } from './slot.js';

const EMPTY = 0x6;
const CONTACT_STEP = 10_000;
/** From the last movement of the contacts until the chip believes them. */
const DEBOUNCE = 60e6;

function moveContacts(chip: Chip, slot: Slot, step: SocketStep): void {
  chip.waitUntil(drawSocket(chip.wires.drawing, { socket: slot.name, steps: [step] }).end);
}

/** An event wakes the system if it is also allowed to interrupt. */
function announce(chip: Chip, slot: Slot, events: number, flags: number): void {
  const { registers } = slot;
  if (!chip.faults.strikes('event-missing')) slot.raise(events, flags);
  if (slot.active && (registers.has(SOCKET + 4, events) || registers.has(EXCA + 5, flags))) registers.put(0xa4, 0x8000);
}

export function insertCard(chip: Chip, slot: Slot, step: InsertStep): void {
  const { insert, bounces = 0 } = step;
  if (!Object.hasOwn(CARDS, insert))
    refuse(`there is no card ${insert}`, `Use one of: ${Object.keys(CARDS).join(', ')}.`);
  const card = new Card(step);
  if (slot.card || card.cardBus !== (slot.wiredFor === 'cardbus')) {
    refuse(`socket ${slot.name} cannot take this card`, 'Remove the card before, and keep to one kind in a socket.');
  }
  moveContacts(chip, slot, { insert, bounces, at: chip.wires.now + (2 * bounces + 1) * CONTACT_STEP });
  chip.wait(DEBOUNCE);
  slot.card = card;
  if (chip.faults.strikes('detect-missing')) return;
  slot.sensed = card.identity ^ (chip.faults.strikes('detect-type') ? 0x30 : 0);
  announce(chip, slot, 0x6, 0x8);
}

export function removeCard(chip: Chip, slot: Slot): void {
  cardIn(slot);
  moveContacts(chip, slot, { remove: true, at: chip.wires.now + CONTACT_STEP });
  slot.card = undefined;
  // The type and voltages stay as they are until the next insertion.
  slot.sensed |= EMPTY;
  supply(chip, slot, '0V', '0V');
  announce(chip, slot, 0x6, 0x8);
}

export const cardIn = (slot: Slot): Card =>
  slot.card ?? refuse(`socket ${slot.name} is empty`, 'Insert a card before this step.');

export function changeStatus(chip: Chip, slot: Slot, asserted: boolean): void {
  const card = cardIn(slot);
  if (card.changed === asserted) return;
  card.changed = asserted;
  if (asserted || !card.cardBus) announce(chip, slot, 0x1, Number(asserted && !card.cardBus));
}

export function forceEvents(slot: Slot, value: number): void {
  slot.raise(value & 0xf, 0);
  slot.sensed |= value & 0x3fb0;
  if (value & 0x4000) slot.sensed = slot.card?.identity ?? EMPTY;
}

export function presentState(chip: Chip, slot: Slot): number {
  const pins = slot.card ? (slot.readyPin << 6) | slot.statusPin : 0;
  return (chip.shared.has(0x92, 0x40) ? 0x3000_0000 : 0x1000_0000) | slot.sensed | (Number(slot.powered) << 3) | pins;
}

/** ExCA 01h. WP has a pull-up, like the pins of an empty socket. */
export function interfaceStatus(slot: Slot): number {
  const detected = slot.sensed & EMPTY ? 0 : 0xc;
  return (Number(slot.powered) << 6) | (slot.readyPin << 5) | 0x12 | detected | slot.statusPin;
}

/** The top of ExCA 16h: a 16-bit card grounds VS1 for 3.3 V and VS2 for X.X V, and a CardBus card ties its own to CD. */
export function voltageSense({ card }: Slot): number {
  if (!card) return 0xc0;
  return (card.identity & 0x1000 ? 0 : 0x80) | (card.identity & 0x800 ? 0 : 0x40);
}
