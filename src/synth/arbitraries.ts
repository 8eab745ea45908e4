import fc, { type Arbitrary } from 'fast-check';
import { CARD_SPEEDS } from '../buses/bus.js';
import type { IrqserScenario, IrqserStep } from './irqser.js';
import type { P2cOutputs, P2cScenario, P2cStep } from './p2c.js';
import type { CycleStep, PcCardScenario } from './pccard.js';
import type { SerialScenario, SerialStep } from './serial.js';

/** Random legal traffic on the smaller buses. Those of PCI and of the board are in their folders. */

export const legalSerialTransfer: Arbitrary<SerialStep> = fc.record({
  address: fc.nat(0x7f),
  direction: fc.constantFrom('read', 'write'),
  data: fc.array(fc.nat(0xff), { maxLength: 3 }),
  ack: fc.boolean(),
  lastAck: fc.boolean(),
  termination: fc.constantFrom('stop', 'repeated-start'),
  stretch: fc.constantFrom(0, 30000),
  spike: fc.constantFrom(undefined, 'scl', 'sda'),
});

export const legalSerialScenario: Arbitrary<SerialScenario> = fc.record({
  // The usual pace, every limit just met, and a slow master that changes SDA late.
  timing: fc.constantFrom(
    {},
    { low: 4700, high: 5300, hold: 3450, startHold: 4000, startSetup: 4700, stopSetup: 4000, free: 4700 },
    { low: 6000, high: 4000, hold: 0 },
    { low: 20000, high: 20000, hold: 19750 },
  ),
  transfers: fc.array(legalSerialTransfer, { minLength: 1, maxLength: 4 }),
});

const cardCycle: Arbitrary<CycleStep> = fc
  .record({
    space: fc.constantFrom('attribute', 'common', 'io'),
    direction: fc.constantFrom('read', 'write'),
    // Clear of the CIS, where a random byte could declare a speed.
    address: fc.integer({ min: 0x800, max: 2 ** 26 - 1 }).map((address) => address | 0x80),
    data: fc.nat(0xffff),
    lanes: fc.constantFrom('byte', 'word', 'high'),
    wait: fc.oneof(fc.constant(0), fc.integer({ min: 30, max: 11_000 })),
  })
  .map((step): CycleStep => {
    const sized = { ...step, data: step.lanes === 'word' ? step.data : step.data & 0xff };
    if (step.space !== 'attribute') return sized;
    return { ...sized, address: step.address & ~1, lanes: step.lanes === 'high' ? 'byte' : step.lanes };
  });

export const legalPcCardScenario: Arbitrary<PcCardScenario> = fc.record({
  socket: fc.constantFrom('a', 'b'),
  grade: fc.constantFrom(...CARD_SPEEDS),
  steps: fc.array(cardCycle, { minLength: 1, maxLength: 12 }),
});

export const legalIrqserCycle: Arbitrary<IrqserStep> = fc.record({
  idle: fc.nat(20),
  low: fc.array(fc.nat(31), { maxLength: 20 }),
  startClocks: fc.integer({ min: 4, max: 8 }),
  frames: fc.integer({ min: 17, max: 32 }),
  idleBeforeStop: fc.nat(9),
  next: fc.constantFrom('quiet', 'continuous'),
});

const perhapsReset: Arbitrary<IrqserStep> = fc
  .tuple(legalIrqserCycle, fc.option(fc.nat(120), { nil: undefined, freq: 2 }))
  .map(([cycle, resetAfter]) => ({ ...cycle, resetAfter }));

/** It has a clock and resets of its own, so it does not go with a PCI scenario. */
export const legalIrqserScenario: Arbitrary<IrqserScenario> = fc.record({
  period: fc.integer({ min: 30, max: 60 }),
  delay: fc.integer({ min: 0, max: 23 }),
  undriven: fc.constantFrom('z', 'held'),
  clockRun: fc.boolean(),
  steps: fc.array(perhapsReset, { minLength: 1, maxLength: 4 }),
});

const OFF: P2cStep = { a: { vcc: '0V', vpp: '0V' }, b: { vcc: '0V', vpp: '0V' } };

/** Words of 9 bits need a `powerSwitch` that takes them. */
export function legalP2cScenario(bits: 9 | 11 = 11): Arbitrary<P2cScenario> {
  const likeVcc = bits === 9 ? (['vcc'] as const) : (['3.3V', '5V'] as const);
  const socket: Arbitrary<P2cOutputs> = fc.record({
    vcc: fc.constantFrom('3.3V', '5V'),
    vpp: fc.constantFrom('0V', '12V', 'hi-z', ...likeVcc),
  });
  const words = fc.array(fc.record({ a: socket, b: socket }), { minLength: 1, maxLength: 3 });
  return fc.record({
    bits: fc.constant(bits),
    clock: fc.constantFrom('gated', 'free'),
    period: fc.integer({ min: 125, max: 8000 }).map((eighth) => 8 * eighth),
    steps: words.map((steps) => steps.flatMap((step) => [step, OFF])),
  });
}
