import type { PciCommand } from '../../buses/pci/transaction.js';
import { drawReset } from '../pci/pauses.js';
import type { ResetStep } from '../pci/scenario.js';
import { forceEvents, interfaceStatus, presentState, voltageSense } from './cards.js';
import type { Chip } from './chip.js';
import { refuse } from './faults.js';
import { generalInputs, settlePins } from './pins.js';
import { requestPower, supply } from './power.js';
import { EXCA, SOCKET } from './registers.js';
import type { RegisterStep } from './scenario.js';
import { finishTransfer, loadEeprom, startTransfer } from './serial.js';
import type { Slot } from './slot.js';

/** The AD line that the board wires to IDSEL. */
const IDSEL_ADDRESS = 1 << 20;
const D3_HOT = 3;

function readByte(chip: Chip, slot: Slot, at: number): number {
  const { registers } = slot;
  const stored = registers.get(at);
  if (at < 4 && chip.shared.has(0x93, 0x80)) return 0xff;
  if (at === 0x3d) return chip.shared.has(0x80, 1 << 29) ? 1 : 1 + slot.index;
  if (at === 0xa2) return registers.has(0xa3, 0x80) ? stored : stored & ~0x10;
  if (at === 0xac) return generalInputs(chip);
  if (at >> 2 === (SOCKET + 8) >> 2) return (presentState(chip, slot) >>> (8 * (at & 3))) & 0xff;
  if (at === EXCA + 0x01) return interfaceStatus(slot);
  if (at === EXCA + 0x16) return stored | voltageSense(slot);
  if (at !== EXCA + 0x04) return stored;
  if (!registers.has(EXCA + 0x1e, 0x04)) registers.put(at, 0xff, 0);
  return stored & registers.get(EXCA + 5);
}

function resetFunction(slot: Slot, global: boolean, keepsContext: boolean): void {
  slot.registers.reset(global, keepsContext);
  slot.active &&= keepsContext;
  if (!keepsContext) slot.sensed &= ~0x200;
}

const wakeEnabled = (chip: Chip): boolean => chip.slots.some(({ registers }) => registers.has(0xa4, 0x100));

function writeByte(chip: Chip, slot: Slot, at: number, byte: number): void {
  const { registers } = slot;
  const before = registers.get(at);
  if ((at >> 2 === 0x40 >> 2 || at === EXCA) && chip.shared.has(0x80, 0x20)) return;
  registers.write(at, byte);
  if (at === 0x04 && (byte & 3) === 3) slot.active = true;
  if (at === 0x91 && (before ^ byte) & 0x40) registers.put(0xa8, 0x8000 >> slot.index);
  if (at === 0xb2) startTransfer(chip);
  if (at === SOCKET + 0x10) requestPower(chip, slot, 'socket');
  if (at === EXCA + 0x02) requestPower(chip, slot, 'exca');
  if (at === EXCA + 0x04 && registers.has(EXCA + 0x1e, 0x04)) registers.put(at, byte, 0);
  if (at === EXCA + 0x16 && byte & 0x20) slot.raise(0, 0x8);
  if (at >> 2 === (SOCKET + 0x0c) >> 2) forceEvents(slot, byte << (8 * (at & 3)));
  if (at === 0xa4 && (before & 3) === D3_HOT && (byte & 3) === 0) {
    const [control, keepsContext] = [registers.get(0xa4, 2), wakeEnabled(chip)];
    resetFunction(slot, false, keepsContext);
    registers.put(0xa4, 0xffff, control);
    if (!keepsContext) supply(chip, slot, '0V', '0V');
  }
}

interface Place {
  readonly space: 'config' | 'memory' | 'io';
  readonly address: number;
  /** In the function's registers; undefined for the index port. */
  readonly at?: number;
  readonly decoded: boolean;
}

function transfer(chip: Chip, slot: Slot, place: Place, bytes: number, write: number | undefined): void {
  const { wires, faults } = chip;
  const { space, address, at } = place;
  const lane = address & 3;
  if (lane + bytes > 4) refuse(`an access of ${bytes} bytes crosses a doubleword`, 'Give it fewer "bytes".');
  const claimed = place.decoded && !faults.strikes('claim-missing');
  const lanes = claimed && at !== undefined ? Array.from({ length: bytes }, (_, byte) => byte) : [];
  const first = at ?? 0;
  finishTransfer(chip);
  const value = write ?? lanes.reduce((all, byte) => all | (readByte(chip, slot, first + byte) << (8 * byte)), 0);
  wires.transact(wires.pci, {
    command: `${space}-${write === undefined ? 'read' : 'write'}` as PciCommand,
    address: space === 'io' ? address : address - lane,
    data: [(value << (8 * lane)) >>> 0],
    byteEnables: ((1 << bytes) - 1) << lane,
    idsel: space === 'config',
    devsel: faults.strikes('claim-slow') ? 'slow' : 'medium',
    termination: claimed ? 'normal' : 'master-abort',
  });
  if (write !== undefined && !faults.strikes('write-ignored')) {
    for (const byte of lanes) writeByte(chip, slot, first + byte, (write >>> (8 * byte)) & 0xff);
  }
  settlePins(chip);
}

export function accessRegister(chip: Chip, slot: Slot, step: RegisterStep): void {
  const { registers, index } = slot;
  const bytes = step.bytes ?? ('exca' in step || 'legacy' in step ? 1 : 4);
  if ('config' in step) {
    const address = IDSEL_ADDRESS + 0x100 * index + step.config;
    transfer(chip, slot, { space: 'config', address, at: step.config, decoded: true }, bytes, step.write);
  } else if ('legacy' in step) {
    const port = chip.shared.get(0x44, 4) - 1;
    const decoded = port !== 0 && chip.slots.some((any) => any.registers.has(0x04, 0x1));
    transfer(chip, slot, { space: 'io', address: port, decoded }, 1, 0x40 * index + step.legacy);
    transfer(chip, slot, { space: 'io', address: port + 1, at: EXCA + step.legacy, decoded }, 1, step.write);
  } else {
    const [offset, at] =
      'exca' in step ? [0x800 + step.exca, EXCA + step.exca] : [step.register, SOCKET + step.register];
    const decoded = registers.has(0x04, 0x2) && (registers.get(0xa4) & 3) === 0;
    transfer(chip, slot, { space: 'memory', address: registers.get(0x10, 4) + offset, at, decoded }, bytes, step.write);
  }
}

export function resetChip(chip: Chip, reset: ResetStep['reset']): void {
  const global = reset !== 'prst';
  const { wires, slots } = chip;
  const { pci } = wires;
  const keepsContext = !global && wakeEnabled(chip);
  if (chip.transfer) chip.waitUntil(chip.transfer.end);
  finishTransfer(chip);
  wires.idle(3);
  Object.assign(pci.standing, { rst: Number(reset === 'grst'), grst: Number(!global) });
  wires.idle(1);
  for (const slot of slots) resetFunction(slot, global, keepsContext);
  settlePins(chip, true);
  if (!keepsContext) for (const slot of slots) supply(chip, slot, '0V', '0V');
  for (const slot of slots) resetFunction(slot, global, keepsContext);
  settlePins(chip, true);
  chip.wait(1e6);
  drawReset(pci, { reset, duration: 101_000 });
  wires.runUntil(wires.now);
  if (global) loadEeprom(chip);
}
