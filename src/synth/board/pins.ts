import type { Chip } from './chip.js';
import { EXCA } from './registers.js';
import type { Slot } from './slot.js';

/** Requests are numbered as IRQSER frames are. */
const INTA = 17;
const SMI = 2;
/** The bit of each multifunction terminal in the general-purpose registers. */
const GENERAL_BITS: Readonly<Record<number, number>> = { 0: 0, 1: 1, 2: 2, 4: 3, 5: 4 };

const interruptMode = (chip: Chip): number => (chip.shared.get(0x92) >> 1) & 3;
const routingOf = (chip: Chip, terminal: number): number => (chip.shared.get(0x8c, 4) >> (4 * terminal)) & 0xf;

/** Where a function's card and status-change interrupts go; 0 is nowhere. */
function routesOf(chip: Chip, { registers, index }: Slot): [functional: number, status: number] {
  const line = INTA + (chip.shared.has(0x80, 1 << 29) ? 0 : index);
  const statusIrq = registers.get(EXCA + 5) >> 4;
  const statusToPci = registers.has(0x93, 0x20) ? statusIrq === 0 : registers.has(EXCA + 3, 0x10);
  return [registers.has(0x3e, 0x80) ? registers.get(EXCA + 3) & 0xf : line, statusToPci ? line : statusIrq];
}

function requestsOf(chip: Chip): Set<number> {
  const { faults } = chip;
  const requests = new Set<number>();
  for (const slot of chip.slots.filter(({ active }) => active)) {
    const [functional, status] = routesOf(chip, slot);
    if (slot.functionalRequest) requests.add(functional);
    if (slot.statusRequest) requests.add(status);
    if (slot.registers.has(0x80, 1 << 25)) requests.add(chip.shared.has(0x80, 1 << 26) ? status : SMI);
  }
  requests.delete(0);
  if (requests.size > 0 && faults.holds('interrupt-missing')) return new Set();
  if (requests.size > 0 && faults.holds('interrupt-misrouted')) return new Set([...requests].map((line) => line + 1));
  if (requests.size < chip.requests.size && faults.holds('interrupt-stuck')) return new Set(chip.requests);
  if (faults.holds('interrupt-uncaused')) requests.add(routesOf(chip, chip.slots[0])[0]);
  return requests;
}

/** An ISA frame is low while the chip owns it and has no request; a PCI or SMI frame is low for a request. */
export function lowFrames(chip: Chip): number[] {
  const step = chip.shared.get(0x83) >> 6;
  const owned = chip.slots.flatMap((slot) => routesOf(chip, slot)).filter((line) => line > SMI && line < INTA);
  const lines = interruptMode(chip) === 3 ? [...chip.requests].filter((line) => line >= INTA) : [];
  return [
    ...(chip.requests.has(SMI) ? [SMI] : []),
    ...owned.filter((irq) => !chip.requests.has(irq)),
    ...lines.map((line) => INTA + ((line - INTA + step) % 4)),
  ];
}

/** The socket whose zoomed video is selected. */
function videoSource({ slots, shared }: Chip): number | undefined {
  const enabled = slots.filter(({ registers }) => registers.has(0x91, 0x40));
  return enabled.length === 2 ? Number(shared.has(0x91, 0x20)) : enabled[0]?.index;
}

/** Of MFUNC0, 1, 2, 4 or 5. One that is an input, or has a role that is not simulated, is pulled up. */
function terminalLevel(chip: Chip, terminal: number): number {
  const { shared, requests } = chip;
  const code = routingOf(chip, terminal);
  if (chip.eeprom && (terminal === 1 || terminal === 4)) return 1;
  if (code === 1)
    return ((shared.get(0xae) >> GENERAL_BITS[terminal]) & 1) ^ Number(chip.faults.holds('output-inverted'));
  if (code === 2 && terminal < 2) return Number(interruptMode(chip) === 3 || !requests.has(INTA + terminal));
  if (code === 6) return Number(videoSource(chip) !== undefined);
  if (code === 7) return Number(videoSource(chip) !== Number(terminal > 2));
  if (code === 0xe) return Number(!shared.has(0xa8, shared.get(0xaa, 2)));
  if (![3, 4, 5, 9, 10, 11, 15].includes(code)) return 1;
  return Number(interruptMode(chip) === 1 && requests.has(terminal === 2 && code === 15 ? 7 : code));
}

export const generalInputs = (chip: Chip): number =>
  Object.entries(GENERAL_BITS).reduce((bits, [pin, bit]) => bits | (terminalLevel(chip, Number(pin)) << bit), 0);

function driveCard({ wires }: Chip, slot: Slot): void {
  const prefix = `${slot.name.toUpperCase()}_`;
  if (slot.wiredFor === 'cardbus') {
    wires.clockCard(slot.name, slot.powered && slot.card !== undefined);
    const bus = wires.cardBus(slot.name);
    if (bus && bus.standing.rst !== Number(!slot.inReset)) {
      bus.standing.rst = Number(!slot.inReset);
      wires.idle(8);
    }
    wires.drive(`${prefix}CINT#`, slot.readyPin);
    wires.drive(`${prefix}CSTSCHG`, slot.statusPin);
  } else if (slot.wiredFor === 'pccard') {
    if (wires.drive(`${prefix}RESET`, Number(slot.powered && slot.inReset))) wires.idle(4);
    const wakes = slot.live && !slot.awake;
    if (wakes) wires.idle(40);
    slot.awake = slot.live;
    if (wakes && !slot.ioCard) slot.raise(0, 0x4);
    wires.drive(`${prefix}READY`, slot.readyPin);
    wires.drive(`${prefix}BVD1`, slot.statusPin);
    wires.drive(`${prefix}BVD2`, 1);
  }
}

function wakeLevel({ slots, faults }: Chip): number {
  const wakes = slots.some(({ registers, active }) => active && (registers.get(0xa5) & 0x81) === 0x81);
  return Number(wakes ? faults.holds('pme-missing') : !faults.holds('pme-uncaused'));
}

export const isSerialized = (chip: Chip): boolean => routingOf(chip, 3) === 1 && interruptMode(chip) >= 2;

/** Brings every line into agreement with the registers and the cards, and gives it time to show. */
export function settlePins(chip: Chip, inReset = false): void {
  const { wires, scenario } = chip;
  for (const slot of chip.slots) {
    if (slot.card && !slot.live) slot.card.interrupting = false;
    driveCard(chip, slot);
    if (slot.functionalRequest) slot.registers.put(0x91, 0x01);
  }
  wires.idle(2);
  chip.requests = requestsOf(chip);
  let moved = wires.drive('PME#', wakeLevel(chip));
  for (const terminal of chip.eeprom ? [0, 2, 5] : [0, 1, 2, 4, 5]) {
    const name = terminal < 2 && !scenario.mfuncNames ? `INT${'AB'[terminal]}#` : `MFUNC${terminal}`;
    if (wires.drive(name, terminalLevel(chip, terminal))) moved = true;
  }
  if (moved) wires.idle(4);
  const frames = isSerialized(chip) && !inReset ? lowFrames(chip) : undefined;
  if (frames && frames.join() !== chip.frames) wires.serialize(frames);
  chip.frames = frames?.join();
}
