import { drawSerial, type SerialStep } from '../serial.js';
import type { Chip } from './chip.js';
import { EXCA } from './registers.js';

export const EEPROM_ADDRESS = 0x50;
const IMAGE_BYTES = 0x1a;

const run = (offset: number, bytes: number): [number, number][] =>
  Array.from({ length: bytes }, (_, byte) => [offset + byte, 0xff]);

/** The register byte and bits that each EEPROM word from 2 on loads. */
const LOADED: readonly (readonly [offset: number, mask: number])[] = [
  ...run(0x40, 8),
  ...run(0x80, 4),
  ...run(0x8c, 4),
  [0x90, 0xc0],
  [0x91, 0xa0],
  [0x92, 0x4f],
  [0x93, 0x9f],
  [0xa3, 0x80],
  [EXCA, 0xff],
];

/** Returns when the bus is free again. */
export const drawTransfers = ({ wires }: Chip, transfers: readonly SerialStep[]): number =>
  drawSerial(wires.drawing, { start: wires.now, transfers }).end;

const reading = (address: number, word: number, data: readonly number[]): SerialStep[] => [
  { address, data: [word], termination: 'repeated-start' },
  { address, direction: 'read', data },
];

export function loadEeprom(chip: Chip): void {
  if (!chip.eeprom) return;
  const loads = chip.eeprom[0] === 0x01;
  const image = [...chip.eeprom.subarray(0, loads ? IMAGE_BYTES : 1)];
  chip.shared.put(0xb3, 0x08);
  chip.waitUntil(drawTransfers(chip, reading(EEPROM_ADDRESS, 0, image)));
  if (!loads) return;
  if (chip.faults.strikes('eeprom-misloaded')) image[2] ^= 0x10;
  for (const { registers } of chip.slots) {
    registers.load(0x04, image[1], 0x67);
    registers.load(0x05, image[1] >> 7, 0x01);
    for (const [index, [offset, mask]] of LOADED.entries()) registers.load(offset, image[2 + index], mask);
  }
}

/** What a write to B2h sets off. */
export function startTransfer(chip: Chip): void {
  const { shared, faults, eeprom } = chip;
  if (!eeprom) return;
  const [address, reads, quick] = [shared.get(0xb2) >> 1, shared.has(0xb2, 1), shared.has(0xb3, 0x80)];
  const word = shared.get(0xb1) ^ Number(faults.strikes('serial-address'));
  const failed = address !== EEPROM_ADDRESS;
  const spoiled = faults.strikes('serial-data') ? 0x04 : 0;
  if (!failed && !reads && !quick) eeprom[word] = shared.get(0xb0) ^ spoiled;
  let transfers: SerialStep[];
  if (failed) transfers = [{ address, direction: reads && quick ? 'read' : 'write', ack: false }];
  else if (reads) transfers = reading(address, word, [eeprom[word]]).slice(Number(quick));
  else transfers = [{ address, data: quick ? [shared.get(0xb0) ^ spoiled] : [word, eeprom[word]] }];
  const end = faults.strikes('serial-missing') ? chip.wires.now + 400_000 : drawTransfers(chip, transfers);
  shared.put(0xb3, 0x20);
  chip.transfer = {
    end,
    data: reads && !failed ? eeprom[word] ^ spoiled : undefined,
    failed: failed && !faults.strikes('serial-error-missing'),
  };
}

/** Shows a transfer's outcome in the registers, if it is over. */
export function finishTransfer(chip: Chip): void {
  const { transfer, shared } = chip;
  if (!transfer || chip.wires.now < transfer.end) return;
  if (transfer.data !== undefined) shared.put(0xb0, 0xff, transfer.data);
  shared.put(0xb3, transfer.failed ? 0x22 : 0x20, 0x02);
  chip.transfer = undefined;
}
