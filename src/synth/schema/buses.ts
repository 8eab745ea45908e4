import { z } from 'zod';
import { CARD_SPEEDS } from '../../buses/bus.js';
import type { IrqserScenario } from '../irqser.js';
import type { P2cScenario } from '../p2c.js';
import type { PcCardFault, PcCardScenario } from '../pccard.js';
import type { SerialFault, SerialScenario } from '../serial.js';
import type { SidebandScenario } from '../sideband.js';
import type { SocketScenario } from '../socket.js';
import {
  bits,
  byte,
  cardName,
  clocks,
  faultOf,
  flag,
  frequency,
  keys,
  socketName,
  stepOf,
  time,
  timeFrom,
  undriven,
  whole,
} from './values.js';

const direction = z.enum(['read', 'write']);
const length = timeFrom(0.001);
const earliest = time.describe('It begins no earlier than this.');

const cardStep = stepOf(
  keys(
    { space: z.enum(['attribute', 'common', 'io']), direction, address: bits(26), data: bits(16) },
    {
      lanes: z.enum(['byte', 'word', 'high']).describe('CE1# alone (the default), both enables, or CE2# alone.'),
      time: time.describe('When the strobe falls. Default: as soon as it may.'),
      wait: time.describe('How long the card holds WAIT# low.'),
      iois16: flag.describe('Default: true if D[15:8] is used.'),
    },
  ),
  keys({ cis: z.array(byte).describe('Reads these bytes from attribute addresses 0, 2, 4 and so on.') }),
  keys({ reset: z.union([z.literal(true), keys({}, { width: length, recovery: time })]) }),
  keys({ idle: time }),
  keys({ fault: faultOf<PcCardFault>('pccard') }),
);

export const pccard: z.ZodType<PcCardScenario> = keys(
  { steps: z.array(cardStep) },
  { socket: socketName, start: time, grade: z.literal(CARD_SPEEDS).describe("The card's speed. Default: 250.") },
);

const bounces = whole(0, 1000).describe('How often the contacts bounce, before an insertion or after a removal.');

export const socket: z.ZodType<SocketScenario> = keys(
  {
    steps: z.array(
      stepOf(
        keys({ insert: cardName, at: time }, { bounces }),
        keys({ remove: z.literal(true), at: time }, { bounces }),
      ),
    ),
  },
  {
    socket: socketName,
    seated: flag.describe('A card is seated from the start.'),
    step: length.describe('The length of each bounce and each step of an interrogation. Default: 10 us.'),
    until: time.describe('The capture lasts at least until then.'),
  },
);

const transfer = keys(
  { address: bits(7) },
  {
    direction: direction.describe('Default: write.'),
    data: z.array(byte),
    ack: flag.describe('Whether the address is acknowledged. Default: true.'),
    lastAck: flag.describe('Whether the last byte is acknowledged. Default: only in a write.'),
    termination: z.enum(['stop', 'repeated-start']),
    stretch: time.describe('How much longer the slave holds SCL low before each acknowledge.'),
    spike: z.enum(['scl', 'sda']).describe('This line gets a 20 ns spike in the address byte.'),
    fault: faultOf<SerialFault>('serial', 'serial/'),
  },
);

const serialTiming = keys(
  {},
  { low: length, high: length, hold: time, startHold: length, startSetup: length, stopSetup: length, free: length },
);

export const serial: z.ZodType<SerialScenario> = keys(
  { transfers: z.array(transfer) },
  { start: time, timing: serialTiming.describe('Default: a 100 kHz master with a little margin.') },
);

const outputs = keys(
  {},
  { vcc: z.enum(['0V', '3.3V', '5V']), vpp: z.enum(['0V', '3.3V', '5V', '12V', 'hi-z', 'vcc']) },
);

const powerStep = keys(
  {},
  {
    at: earliest,
    a: outputs,
    b: outputs,
    shutdown: flag,
    word: bits(11).describe('The word as it is, in place of a, b and shutdown.'),
    reset: length.describe('In place of a word, RESET# is low for this long.'),
    fault: faultOf('p2c', 'p2c/'),
  },
);

export const p2c: z.ZodType<P2cScenario> = keys(
  { steps: z.array(powerStep) },
  {
    start: time,
    bits: z.literal([9, 11]).describe('Default: 11.'),
    clock: z.enum(['gated', 'free']).describe('Default: gated.'),
    period: timeFrom(1000).describe('Default: 5 us.'),
  },
);

const interruptCycle = keys(
  {},
  {
    at: earliest,
    idle: clocks.describe('Idle clocks before it.'),
    low: z.array(whole(0, 63)).describe('The frames that are driven low, counted from 0.'),
    startClocks: whole(1, 64).describe('Default: 4.'),
    frames: whole(0, 64).describe('Default: 21.'),
    idleBeforeStop: whole(0, 1000),
    next: z.enum(['quiet', 'continuous']).describe('The mode that its stop pulse selects. Default: continuous.'),
    resetAfter: whole(0, 2000).describe('PRST# falls after this many of its clocks.'),
    fault: faultOf('irqser', 'irqser/'),
  },
);

export const irqser: z.ZodType<IrqserScenario> = keys(
  { steps: z.array(interruptCycle) },
  {
    start: time,
    period: timeFrom(1).describe('Of its own PCLK, if the scenario has no pci. Default: 30 ns.'),
    delay: time.describe('From a clock edge to the change that it launches. Default: 5 ns.'),
    undriven,
    clockRun: flag.describe('CLKRUN# is drawn too.'),
  },
);

const LINE_NAME = 'Name a line with letters, digits and _ # / only, as in "INTA#".';
const line = z.string().regex(/^[A-Za-z][\w#/]{0,63}$/, LINE_NAME);
const levels = z.record(line, z.literal([0, 1, 'x', 'z']), {
  error: ({ code }) => (code === 'invalid_key' ? LINE_NAME : undefined),
});
const timed = { at: time, after: time.describe('The pause after the step before, or after "at".') };

const sideStep = stepOf(
  keys({ set: levels }, timed),
  keys({ pulse: line.describe('This line leaves its resting level.'), width: length }, timed),
  keys({ tone: line, hertz: frequency, cycles: whole(1, 1_000_000) }, timed),
  keys({ fault: faultOf('sideband') }, timed),
);

export const sideband: z.ZodType<SidebandScenario> = keys(
  { steps: z.array(sideStep) },
  { initial: levels.describe('Levels at the start. Any other line starts at rest.') },
);
