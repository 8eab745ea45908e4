import { z } from 'zod';
import type { ChipFault } from '../board/faults.js';
import { BOARD_BUSES, type BoardScenario, type BoardStep } from '../board/scenario.js';
import { resetKind } from './pci.js';
import { bits, byte, cardName, clocks, dword, faultOf, flag, keys, socketName, stepOf, time, whole } from './values.js';

const socket = socketName.describe('Default: a.');
const words = z.array(dword).min(1).max(4096);
const count = whole(1, 4096);
const aligned = (width: number): z.ZodInt => bits(width).multipleOf(4, 'Give a multiple of 4.');

const access = {
  write: dword.describe('Without it, the step reads.'),
  bytes: whole(1, 4).describe('Default: 1 for an ExCA register, otherwise 4.'),
  socket,
};

const crossing = {
  farRetries: whole(0, 4096).describe('How often the far target retries first.'),
  farWaits: clocks.describe("The far target's wait states."),
  abort: z.enum(['master', 'target']).describe('How the far side aborts it.'),
  socket,
};

const traffic = {
  space: z.enum(['memory', 'io']).describe('Default: memory.'),
  write: words,
  read: count.describe('How many doublewords are read, if there is no write. Default: 1.'),
  byteEnables: bits(4),
  nearBurst: count.describe("The most words in a posted burst on the master's side."),
  farBurst: count.describe('The most words in a posted burst on the far side.'),
  prefetch: whole(0, 1024).describe('How many words the chip reads ahead, where it may.'),
  ...crossing,
};

const insertion = {
  cis: z.array(byte).max(4096).describe("In attribute memory, or from 0x80 of a CardBus card's configuration space."),
  narrowPorts: flag.describe("A 16-bit card's ports do not assert IOIS16#."),
  bounces: whole(0, 1000),
  socket,
};

const steps: z.ZodType<BoardStep[]> = z.lazy(() => z.array(step)).meta({ id: 'boardSteps' });

const step: z.ZodType<BoardStep> = stepOf(
  keys({ config: byte.describe('An offset in configuration space.') }, access),
  keys({ register: whole(0, 0x23).describe("A socket register's offset.") }, access),
  keys({ exca: whole(0, 0x44).describe("An ExCA register's offset, reached through memory.") }, access),
  keys({ legacy: bits(6).describe('An ExCA register, through the index and data ports.') }, { write: byte, socket }),
  keys({ go: z.enum(['down', 'up']).describe('From the host to a card, or back.'), address: aligned(32) }, traffic),
  keys(
    { cardConfig: aligned(8).describe("An offset in a CardBus card's configuration space.") },
    { write: dword, bus: byte, device: bits(5), ...crossing },
  ),
  keys({ insert: cardName }, insertion),
  keys({ remove: z.literal(true) }, { socket }),
  keys({ reset: resetKind }, { socket }),
  keys({ readCis: aligned(32).describe("The attribute window's address."), bytes: count }, { socket }),
  keys({ serial: byte.describe('A word address on the serial bus.') }, { write: byte, slave: bits(7), socket }),
  keys({ interrupt: flag.describe('The card raises or withdraws its interrupt.') }, { socket }),
  keys({ statusChange: flag.describe('The card raises or withdraws its status change.') }, { socket }),
  keys({ systemError: z.literal(true).describe('A CardBus card pulses CSERR#.') }, { socket }),
  keys(
    { other: aligned(32).describe('Two other devices talk at this memory address.') },
    { write: words, devsel: z.enum(['fast', 'medium', 'slow']), socket },
  ),
  keys({ poll: count.describe('The host runs this many IRQSER cycles.') }, { socket }),
  keys({ idle: clocks.describe('Clocks.') }, { socket }),
  keys({ wait: time.describe('The clocks stop for this long.') }, { socket }),
  keys({ repeat: whole(0, 100_000), steps }),
  keys({ fault: faultOf<ChipFault>('board') }, { socket }),
);

export const board: z.ZodType<BoardScenario> = keys(
  { steps },
  {
    eeprom: z.array(byte).max(256).describe('From word 0. Without it the board has no serial bus.'),
    clockRun: flag.describe('The board has CLKRUN#.'),
    mfuncNames: flag.describe('INTA# and INTB# are called MFUNC0 and MFUNC1.'),
    without: z.array(z.enum(BOARD_BUSES)).describe('Buses that have no probes.'),
  },
);
