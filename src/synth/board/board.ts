import type { Drawing } from '../drawing.js';
import { drawP2c } from '../p2c.js';
import { drawSocket } from '../socket.js';
import { accessRegister, resetChip } from './access.js';
import { cardIn, changeStatus, insertCard, removeCard } from './cards.js';
import { Chip } from './chip.js';
import { type ChipFault, refuse, type StruckFault } from './faults.js';
import { forwardConfig, forwardTraffic, reportCardError } from './forward.js';
import { accessCard, drawCycles } from './pccard.js';
import { isSerialized, lowFrames, settlePins } from './pins.js';
import { sendPowerWord } from './power.js';
import { BOARD_BUSES, type BoardBus, type BoardScenario, type BoardStep } from './scenario.js';
import { drawTransfers, EEPROM_ADDRESS } from './serial.js';
import type { Slot } from './slot.js';

/** Faults that need no step to spoil. */
const SPONTANEOUS: Partial<Record<ChipFault, (chip: Chip, slot: Slot) => void>> = {
  'cardbus-uncaused': ({ wires }, { name, registers }) => {
    const bus = wires.cardBus(name) ?? refuse('cardbus-uncaused needs a powered card', 'Power a CardBus card first.');
    wires.transact(bus, { command: 'memory-write', address: registers.get(0x1c, 4) + 0xff0, data: [0xdead_beef] });
  },
  'card-cycle-uncaused': (chip, slot) =>
    drawCycles(chip, slot, [{ space: 'common', direction: 'write', address: 0x2468, data: 0x5a }]),
  'power-uncaused': (chip) =>
    sendPowerWord(
      chip,
      chip.slots.map(({ powered }) => ({ vcc: powered ? '0V' : '3.3V', vpp: '0V' })),
    ),
  'serial-uncaused': (chip) => chip.waitUntil(drawTransfers(chip, [{ address: EEPROM_ADDRESS, data: [0x40, 0x5a] }])),
  'abort-uncaused': (_, { registers }) => registers.put(0x16, 0x2000),
  'event-uncaused': (_, slot) => slot.raise(0x6, 0),
};

function useSerialBus(chip: Chip, word: number, slave: number, write: number | undefined): void {
  const access = (config: number, value?: number): void =>
    accessRegister(chip, chip.slots[0], { config, write: value, bytes: 1 });
  if (write !== undefined) access(0xb0, write);
  access(0xb1, word);
  access(0xb2, (slave << 1) | Number(write === undefined));
  access(0xb3);
  chip.waitUntil(chip.transfer?.end ?? 0);
  access(0xb3);
  if (chip.shared.has(0xb3, 0x02)) access(0xb3, 0x02);
  else if (write === undefined) access(0xb0);
}

/** Steps after which the chip's pins may have to move. */
function runEvent(chip: Chip, slot: Slot, step: BoardStep): void {
  if ('reset' in step) resetChip(chip, step.reset);
  else if ('insert' in step) insertCard(chip, slot, step);
  else if ('remove' in step) removeCard(chip, slot);
  else if ('interrupt' in step) cardIn(slot).interrupting = step.interrupt;
  else if ('statusChange' in step) changeStatus(chip, slot, step.statusChange);
  else if ('fault' in step) {
    chip.faults.arm(step.fault);
    const misbehave = SPONTANEOUS[step.fault];
    if (misbehave && chip.faults.strikes(step.fault)) misbehave(chip, slot);
  } else refuse(`${JSON.stringify(step)} is not a step`, 'Check the spelling of its keys.');
  settlePins(chip);
}

function runStep(chip: Chip, step: BoardStep): void {
  const { wires } = chip;
  const slot = chip.slots[step.socket === 'b' ? 1 : 0];
  if ('go' in step) (slot.wiredFor === 'pccard' && step.go === 'down' ? accessCard : forwardTraffic)(chip, slot, step);
  else if ('config' in step || 'register' in step || 'exca' in step || 'legacy' in step)
    accessRegister(chip, slot, step);
  else if ('cardConfig' in step) forwardConfig(chip, slot, step);
  else if ('serial' in step) useSerialBus(chip, step.serial, step.slave ?? EEPROM_ADDRESS, step.write);
  else if ('systemError' in step) reportCardError(chip, slot);
  else if ('idle' in step) wires.idle(step.idle);
  else if ('wait' in step) chip.wait(step.wait);
  else if ('other' in step) {
    const { other: address, write, devsel } = step;
    const data = write ?? [chip.hostMemory.word(address)];
    wires.transact(wires.pci, { command: write ? 'memory-write' : 'memory-read', address, data, devsel });
  } else if ('poll' in step) {
    for (let cycle = 0; cycle < step.poll && isSerialized(chip); cycle++) wires.serialize(lowFrames(chip));
  } else if ('readCis' in step) {
    for (let byte = 0; byte < step.bytes; byte++) {
      accessCard(chip, slot, { go: 'down', address: step.readCis + 4 * (byte >> 1), byteEnables: byte % 2 ? 4 : 1 });
    }
  } else if ('repeat' in step) {
    for (let round = 0; round < step.repeat; round++) for (const inner of step.steps) runStep(chip, inner);
  } else runEvent(chip, slot, step);
}

const flattened = (steps: readonly BoardStep[]): BoardStep[] =>
  steps.flatMap((step) => ('repeat' in step ? flattened(step.steps) : [step]));

/** Gives each socket the probes for its cards, and draws every bus at rest. */
function attachProbes(chip: Chip): void {
  const { drawing } = chip.wires;
  const steps = flattened(chip.scenario.steps);
  for (const slot of chip.slots) {
    const [card] = steps.flatMap((step) =>
      'insert' in step && (step.socket ?? 'a') === slot.name ? [step.insert] : [],
    );
    if (card === undefined) continue;
    slot.wiredFor = String(card).startsWith('cardbus') ? 'cardbus' : 'pccard';
    drawSocket(drawing, { socket: slot.name, steps: [] });
    if (slot.wiredFor === 'pccard') drawCycles(chip, slot, []);
  }
  drawP2c(drawing, { steps: [] });
  if (chip.eeprom) for (const line of ['SCL', 'SDA']) drawing.declare(line, 1, 1);
  chip.wires.pci.usedPins.add('grst');
  settlePins(chip);
}

const CHANNELS: readonly (readonly [BoardBus, RegExp])[] = [
  ['socket', /^[AB]_(CD|VS)\d/],
  ['cardbus', /^[AB]_C(?!E\d)/],
  ['pccard', /^[AB]_/],
  ['serial', /^(SCL|SDA)$/],
  ['p2c', /^(CLOCK|DATA|LATCH)$/],
  ['irqser', /^IRQSER$/],
  ['pins', /^(INT|MFUNC|PME)/],
];

/** A board's drawing with some buses unprobed. IRQSER keeps the PCI clock and reset, which it needs. */
export function withoutBuses(drawing: Drawing, without: readonly BoardBus[]): Drawing {
  for (const bus of without) {
    if (!BOARD_BUSES.includes(bus)) refuse(`there is no bus ${bus}`, `Use one of: ${BOARD_BUSES.join(', ')}.`);
  }
  if (without.length === 0) return drawing;
  const borrowed = drawing.has('IRQSER') && !without.includes('irqser') ? ['PCLK', 'PRST#'] : [];
  const busOf = (name: string): BoardBus => CHANNELS.find(([, names]) => names.test(name))?.[0] ?? 'pci';
  return drawing.only((name) => borrowed.includes(name) || !without.includes(busOf(name)));
}

/** Simulates a PCI1520 under a driver's steps, and draws all the buses around it. */
export function drawBoard(scenario: BoardScenario): { drawing: Drawing; struck: StruckFault[] } {
  if (!Array.isArray(scenario.steps)) refuse('it has no list of steps', 'Add "steps:" with an item for each.');
  const chip = new Chip(scenario);
  attachProbes(chip);
  for (const step of scenario.steps) runStep(chip, step);
  if (chip.transfer) chip.waitUntil(chip.transfer.end);
  chip.faults.finish();
  return { drawing: withoutBuses(chip.wires.finish(), scenario.without ?? []), struck: chip.faults.struck };
}
