import fc from 'fast-check';
import { Drawing } from '../../../src/synth/drawing.js';
import { drawSerial } from '../../../src/synth/serial.js';

export function drawn(scenario) {
  const drawing = new Drawing();
  return { drawing, ...drawSerial(drawing, scenario) };
}

export const anyStep = fc.record({
  address: fc.nat(0x7f),
  direction: fc.constantFrom('read', 'write'),
  data: fc.array(fc.nat(0xff), { maxLength: 3 }),
  ack: fc.boolean(),
  lastAck: fc.boolean(),
  termination: fc.constantFrom('stop', 'repeated-start'),
  stretch: fc.constantFrom(0, 30000),
  spike: fc.constantFrom(undefined, 'scl', 'sda'),
});

/** The usual pace, every limit just met, and a slow master that changes SDA late. */
const anyTiming = fc.constantFrom(
  {},
  { low: 4700, high: 5300, hold: 3450, startHold: 4000, startSetup: 4700, stopSetup: 4000, free: 4700 },
  { low: 6000, high: 4000, hold: 0 },
  { low: 20000, high: 20000, hold: 19750 },
);

export const legalScenario = fc.record({
  timing: anyTiming,
  transfers: fc.array(anyStep, { minLength: 1, maxLength: 4 }),
});

export const withoutSpikes = (scenario) => ({
  ...scenario,
  transfers: scenario.transfers.map((step) => ({ ...step, spike: undefined })),
});
