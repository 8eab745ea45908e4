import type { PciCommand } from '../../buses/pci/transaction.js';
import { type CycleStep, drawPcCard } from '../pccard.js';
import type { Chip } from './chip.js';
import { EXCA } from './registers.js';
import type { TrafficStep } from './scenario.js';
import type { Card, Slot } from './slot.js';
import { type CardWindow, excaWindow, lowestLane } from './windows.js';

/** What the drawer of card cycles leaves idle after the last. */
const DRAWN_MARGIN = 300;

export function drawCycles({ wires }: Chip, slot: Slot, steps: readonly CycleStep[]): void {
  wires.runUntil(drawPcCard(wires.drawing, { socket: slot.name, start: wires.now, steps }).end - DRAWN_MARGIN);
}

/** Runs the card cycles for one doubleword, whose lane 0 is at the window's address. Returns what was read. */
function runCycles(chip: Chip, slot: Slot, card: Card, window: CardWindow, enabled: number, write?: number): number {
  const { faults } = chip;
  const store = { attribute: card.setup, common: card.memory, io: card.io }[window.space];
  const wide = (window.width === 'card' ? card.widePorts : window.width === 16) !== faults.strikes('card-width');
  const swapped = window.space === 'common' ? 'attribute' : 'common';
  const space = faults.strikes('card-space') ? swapped : window.space;
  const base = window.address ^ (faults.strikes('card-address') ? 0x1000 : 0);
  const spoiled = faults.strikes('card-data') ? 1 << (8 * lowestLane(enabled)) : 0;
  const cycles: CycleStep[] = [];
  let read = 0;
  for (let lane = 0; lane < 4; lane++) {
    if (!((enabled >> lane) & 1)) continue;
    const word = wide && lane % 2 === 0 && ((enabled >> lane) & 2) !== 0;
    const address = base + lane;
    let data = 0;
    for (const byte of word ? [0, 1] : [0]) {
      if (write !== undefined) store.setByte(address + byte, ((write ^ spoiled) >>> (8 * (lane + byte))) & 0xff);
      data |= store.byte(address + byte) << (8 * byte);
    }
    read |= data << (8 * lane);
    const lanes = word ? 'word' : wide && lane % 2 === 1 ? 'high' : 'byte';
    cycles.push({
      space,
      direction: write === undefined ? 'read' : 'write',
      address,
      data,
      lanes,
      iois16: card.widePorts,
    });
    if (word) lane++;
  }
  if (!faults.strikes('card-cycle-missing')) drawCycles(chip, slot, cycles);
  return (read ^ spoiled) >>> 0;
}

/** A card's cycles outlast the time that a target may take, so all but memory writes are retried meanwhile. */
function accessWord(chip: Chip, slot: Slot, step: TrafficStep, address: number, write?: number): void {
  const { wires, faults } = chip;
  const { registers, card } = slot;
  const { space = 'memory', byteEnables = 0xf } = step;
  const lane = space === 'io' ? lowestLane(byteEnables) : 0;
  const command = `${space}-${write === undefined ? 'read' : 'write'}` as PciCommand;
  const request = { command, address: address + lane, byteEnables, data: [write ?? 0] };
  const window = registers.has(0x04, space === 'io' ? 1 : 2) ? excaWindow(registers, space, address + lane) : undefined;
  if (!window || faults.strikes('claim-missing')) {
    wires.transact(wires.pci, { ...request, termination: 'master-abort' });
    return;
  }
  const posted = command === 'memory-write';
  const reachable =
    card && slot.powered && registers.has(EXCA + 2, 0x80) && (slot.live || faults.strikes('access-in-reset'));
  const blocked = posted && window.writeProtected && !faults.strikes('card-write-protect');
  wires.transact(wires.pci, { ...request, termination: posted ? 'normal' : 'retry' });
  const aligned = { ...window, address: window.address - lane };
  const read = reachable && !blocked ? runCycles(chip, slot, card, aligned, byteEnables, write) : 0xffff_ffff;
  if (!posted) wires.transact(wires.pci, { ...request, data: [write ?? read] });
}

export function accessCard(chip: Chip, slot: Slot, step: TrafficStep): void {
  const words = step.write?.length ?? step.read ?? 1;
  for (let word = 0; word < words; word++) accessWord(chip, slot, step, step.address + 4 * word, step.write?.[word]);
}
