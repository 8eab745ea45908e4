import fc from 'fast-check';
import { CARD_SPEEDS } from '../../../src/buses/bus.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { drawPcCard } from '../../../src/synth/pccard.js';

export function draw(scenario) {
  const drawing = new Drawing();
  return { drawing, ...drawPcCard(drawing, scenario) };
}

export const read = (space, address, data, more = {}) => ({ space, direction: 'read', address, data, ...more });
export const write = (space, address, data, more = {}) => ({ space, direction: 'write', address, data, ...more });

const cycle = fc
  .record({
    space: fc.constantFrom('attribute', 'common', 'io'),
    direction: fc.constantFrom('read', 'write'),
    // Clear of the CIS, where a random byte could declare a speed.
    address: fc.integer({ min: 0x800, max: 2 ** 26 - 1 }).map((address) => address | 0x80),
    data: fc.nat(0xffff),
    lanes: fc.constantFrom('byte', 'word', 'high'),
    wait: fc.oneof(fc.constant(0), fc.integer({ min: 30, max: 11_000 })),
  })
  .map((step) =>
    step.space === 'attribute'
      ? { ...step, address: step.address & ~1, lanes: step.lanes === 'high' ? 'byte' : step.lanes }
      : step,
  );

export const legalScenario = fc.record({
  socket: fc.constantFrom('a', 'b'),
  grade: fc.constantFrom(...CARD_SPEEDS),
  steps: fc.array(cycle, { minLength: 1, maxLength: 12 }),
});
