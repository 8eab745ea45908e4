import { describe, expect, it } from 'vitest';
import { CE1, CE2, IORD, OE, STROBES, WE } from '../../../src/buses/pccard/signals.js';
import { TrafficWatch } from '../../../src/buses/socket/traffic.js';
import { NANOSECONDS, SAMPLES } from '../listener.js';

const [CPAR, CIRDY, CCLK, CTRDY, CFRAME] = [13, 15, 16, 22, 23].map((bit) => 1 << bit);
const NEW_CARD = 'new card';

/** A step is a delay, the control and address lines that turn over, and a change of data. `x` has undefined lines. */
function watched(steps, { control = -1, address = -1, axis = NANOSECONDS, uncertainty = 0, start = 0, x = {} } = {}) {
  const seen = [];
  const note = (type, sure, time) => seen.push(`${sure ? 'sure' : 'maybe'} ${type} ${time}`);
  const watch = new TrafficWatch({ firstWord: 1, tapped: [control, address, -1] }, axis, note);
  const values = Int32Array.of(-1, -1, STROBES, x.control ?? 0, 0, x.address ?? 0, 0, 0);
  let time = 0;
  for (const step of [[start], ...steps]) {
    if (step === NEW_CARD) {
      watch.forget();
      continue;
    }
    const [delay, ...toggles] = step;
    time += delay;
    for (const [word, bits] of toggles.entries()) values[2 + 2 * word] ^= bits;
    watch.row(time, values, 0, uncertainty);
  }
  return { seen, watch };
}

const sightings = (steps, options) => watched(steps, options).seen;
const toggle = (delay, control, address = 0) => [[delay, control, address]];
const cycle = (length = 100, strobe = OE) => [...toggle(100, strobe), ...toggle(length, strobe)];
const edges = (count, half, control = 0, address = 0, data = 0) =>
  Array(count).fill([half, control, CCLK | address, data]);
const THREE = [...cycle(), ...cycle(), ...cycle()];
const SURE_AT_THIRD = ['maybe 16-bit 200', 'maybe 16-bit 400', 'sure 16-bit 600'];
const FRAMED = [...edges(4, 100), ...edges(1, 100, 0, CFRAME | CIRDY)];

describe('traffic', () => {
  it.each([
    ['a strobe of 45 ns', cycle(45), ['sure 16-bit 145']],
    ['a shorter one', cycle(44), []],
    ['a strobe of two samples, and of one', [...cycle(2), ...cycle(1)], ['sure 16-bit 102'], { axis: SAMPLES }],
    ['a strobe with no enable', [[1, CE1 | CE2], ...cycle()], []],
    ['two strobes at once', cycle(100, OE | WE), []],
    [
      'a strobe that takes over from another',
      [
        [100, OE],
        [100, OE | WE],
        [100, WE],
      ],
      [],
    ],
    [
      'an address that moves under the strobe',
      [
        [100, OE],
        [50, 0, 1],
        [50, OE],
      ],
      ['maybe 16-bit 200'],
    ],
    [
      'or with it',
      [
        [100, OE, 1],
        [100, OE],
      ],
      ['maybe 16-bit 200'],
    ],
    ['a clock edge under the strobe', [[100, OE], ...edges(1, 50), [50, OE]], []],
    ['cycles without CPAR', THREE, SURE_AT_THIRD, { address: ~CPAR }],
    ['cycles without CTRDY#', THREE, SURE_AT_THIRD, { address: ~CTRDY }],
    ['cycles without OE#', THREE, SURE_AT_THIRD, { control: IORD }],
    ['cycles without CCLK', THREE, [200, 400, 600].map((time) => `maybe 16-bit ${time}`), { address: ~CCLK }],
    [
      'a glitch among them',
      [...cycle(), ...cycle(), ...cycle(1), ...cycle()],
      [200, 400, 701].map((time) => `maybe 16-bit ${time}`),
      { address: ~CPAR },
    ],
    ['a fast clock', edges(15, 40), ['maybe cardbus 240', 'sure cardbus 600']],
    ['a slower one', edges(20, 41), ['maybe cardbus 246']],
    ['any clock, with no time base', edges(20, 1), ['maybe cardbus 6'], { axis: SAMPLES }],
    ['a slow one around a transaction', [...FRAMED, ...edges(10, 100)], ['maybe cardbus 600', 'sure cardbus 1500']],
    ['around CFRAME# alone', [...edges(4, 100), ...edges(1, 100, 0, CFRAME), ...edges(10, 100)], ['maybe cardbus 600']],
    ['that never moves without the address', edges(15, 100, 0, CFRAME | CIRDY), ['maybe cardbus 600']],
    ['or without a control line', [...edges(4, 100, CE1), FRAMED[4], ...edges(10, 100, CE1)], ['maybe cardbus 600']],
    ['or without data', [...edges(4, 100, 0, 0, 1), FRAMED[4], ...edges(10, 100, 0, 0, 1)], ['maybe cardbus 600']],
    [
      'a clock whose period jumps by a third',
      [...edges(8, 15), ...edges(1, 25), ...edges(6, 15)],
      ['maybe cardbus 90'],
    ],
    ['or by less', [...edges(8, 15), ...edges(1, 22), ...edges(6, 15)], ['maybe cardbus 90', 'sure cardbus 232']],
    [
      'or within the resolution',
      [...edges(8, 15), ...edges(1, 25), ...edges(6, 15)],
      ['maybe cardbus 90', 'sure cardbus 235'],
      { uncertainty: 2 },
    ],
    [
      'a period that grows by just a quarter of the new one',
      [...edges(8, 15), ...edges(7, 25)],
      ['maybe cardbus 90', 'sure cardbus 295'],
    ],
    [
      'a jump of half a period, however coarse the resolution',
      [...edges(8, 5), ...edges(1, 70), ...edges(6, 5)],
      ['maybe cardbus 30'],
      { uncertainty: 1000 },
    ],
    ['a strobe under one enable', [[1, CE1], ...cycle()], ['sure 16-bit 201']],
    ['under undefined ones', cycle(), [], { x: { control: CE1 | CE2 } }],
    [
      'an undefined address line under a strobe',
      [...toggle(100, OE), ...toggle(50, 0, 1), ...toggle(50, OE)],
      ['sure 16-bit 200'],
      { x: { address: 1 } },
    ],
    ['a strobe that outlasts another', [...toggle(100, OE | WE), ...toggle(100, WE), ...toggle(100, OE)], []],
    ['a strobe that another joins', [...toggle(100, OE), ...toggle(100, WE), ...toggle(100, OE | WE)], []],
    [
      'an enable that moves under the strobe',
      [...toggle(100, OE), ...toggle(90, CE1), ...toggle(10, OE)],
      ['sure 16-bit 200'],
    ],
    [
      'a slow clock with three lone edges in a row',
      [...edges(4, 100, 0, 0, 1), FRAMED[4], ...edges(2, 100), ...edges(8, 100, 0, 0, 1)],
      ['maybe cardbus 600', 'sure cardbus 1500'],
    ],
    [
      'with only two',
      [...edges(4, 100, 0, 0, 1), FRAMED[4], ...edges(1, 100), ...edges(9, 100, 0, 0, 1)],
      ['maybe cardbus 600'],
    ],
    ['a transaction before the slow clock is steady', [FRAMED[4], ...edges(14, 100)], ['maybe cardbus 600']],
    [
      'A16 changing between cycles',
      Array(6)
        .fill([...edges(1, 10), ...cycle()])
        .flat(),
      [1, 2, 3, 4, 5, 6].map((count) => `sure 16-bit ${210 * count}`),
    ],
    ['a clock that a change of card interrupts', [...edges(5, 15), NEW_CARD, ...edges(12, 15)], ['maybe cardbus 165']],
    ['a strobe that it interrupts', [...toggle(100, OE), NEW_CARD, ...toggle(100, OE)], []],
  ])('%s', (_, steps, expected, options?) => expect(sightings(steps, options)).toEqual(expected));

  it.each([
    ['nothing', [], 'sure'],
    ['a change of A16', edges(1, 10), 'sure'],
    ['a change of card', [NEW_CARD], 'maybe'],
    ['a clock', edges(15, 15), 'maybe'],
    ['a cycle whose address moves', [...toggle(100, OE, 1), ...toggle(100, OE)], 'maybe'],
    ['a strobe with a clock edge under it', [...toggle(100, OE), ...edges(1, 50), ...toggle(50, OE)], 'maybe'],
  ])('of three cycles, with %s before the last', (_, between, expected) => {
    const seen = sightings([...cycle(), ...cycle(), ...between, ...cycle()], { address: ~CPAR });
    expect(seen.at(-1)).toMatch(`${expected} 16-bit`);
  });
});

describe('at a swap', () => {
  const POWER = STROBES;

  it.each([
    ['from the start', cycle(), 50, Number.POSITIVE_INFINITY],
    ['from the last edge of the clock', [...edges(16, 15), ...cycle()], 290, Number.POSITIVE_INFINITY],
    ['from when the power comes', [...cycle(1000, POWER), ...cycle()], 1150, Number.POSITIVE_INFINITY],
    ['until the power goes', [...cycle(), ...toggle(500, POWER)], 50, 750],
    ['until the first strobe that is no cycle', [...cycle(), ...cycle(10), ...cycle(10)], 50, 350],
    ['beyond one that a cycle follows', [...cycle(), ...cycle(10), ...cycle()], 50, Number.POSITIVE_INFINITY],
  ])('a 16-bit card has the pins %s', (_, steps, from, to) => {
    const { entry, exit } = watched(steps, { start: 50 }).watch;
    expect([entry['16-bit'], exit['16-bit']]).toEqual([from, to]);
  });

  it.each([
    ['a first clock', edges(16, 15), 15, 240],
    ['one that follows stray edges', [...edges(3, 500), ...edges(16, 15)], 1500, 1740],
  ])('a CardBus card has them for the length of %s', (_, steps, from, to) => {
    const { entry, exit } = watched(steps).watch;
    expect([entry.cardbus, exit.cardbus]).toEqual([from, to]);
  });

  it('a stray edge does not lengthen its turn', () => {
    expect(watched([...edges(16, 15), ...edges(1, 500)]).watch.exit.cardbus).toBe(240);
  });
});
