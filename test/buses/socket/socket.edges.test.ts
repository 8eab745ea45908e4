import { describe, expect, it } from 'vitest';
import { CE1, IORD, OE, STROBES, WE } from '../../../src/buses/pccard/signals.js';
import { socketBuses } from '../../../src/buses/socket/bus.js';
import { SocketMonitor } from '../../../src/buses/socket/monitor.js';
import { CD1, CD2, VS1, VS2 } from '../../../src/buses/socket/signals.js';
import { TrafficWatch } from '../../../src/buses/socket/traffic.js';
import { NANOSECONDS, SAMPLES } from '../listener.js';

describe('traffic', () => {
  const [CPAR, CIRDY, CCLK, CTRDY, CFRAME] = [13, 15, 16, 22, 23].map((bit) => 1 << bit);

  /** A step is a delay, the control and address lines that turn over, and a change of data. */
  function sightings(steps, { control = -1, address = -1, axis = NANOSECONDS, uncertainty = 0 } = {}) {
    const seen = [];
    const note = (type, sure, time) => seen.push(`${sure ? 'sure' : 'maybe'} ${type} ${time}`);
    const watch = new TrafficWatch({ firstWord: 0, tapped: [control, address, -1] }, axis, note);
    const values = Int32Array.of(STROBES, 0, 0, 0, 0, 0);
    let time = 0;
    for (const [delay, ...toggles] of [[0], ...steps]) {
      time += delay;
      for (const [word, bits] of toggles.entries()) values[2 * word] ^= bits;
      watch.row(time, values, 0, uncertainty);
    }
    return seen;
  }

  const cycle = (length = 100, strobe = OE) => [
    [100, strobe],
    [length, strobe],
  ];
  const edges = (count, half, ...others) =>
    Array(count).fill([half, others[0] ?? 0, CCLK | (others[1] ?? 0), others[2] ?? 0]);
  const THREE = [...cycle(), ...cycle(), ...cycle()];
  const SURE_AT_THIRD = ['maybe 16-bit 200', 'maybe 16-bit 400', 'sure 16-bit 600'];
  const FRAMED = [...edges(4, 100), ...edges(1, 100, 0, CFRAME | CIRDY)];

  it.each([
    ['a strobe of 45 ns', cycle(45), ['sure 16-bit 145']],
    ['a shorter one', cycle(44), []],
    ['a strobe of two samples, and of one', [...cycle(2), ...cycle(1)], ['sure 16-bit 102'], { axis: SAMPLES }],
    ['a strobe with no enable', [[1, CE1 | 2], ...cycle()], []],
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
  ])('%s', (_, steps, expected, options?) => expect(sightings(steps, options)).toEqual(expected));
});

describe('the CD and VS pins', () => {
  const PINS = { 1: CD1, 2: CD2, a: VS1, b: VS2 };
  const MS = 1e6;

  // `5:1a` is a row at 5 ms with CD1# and VS1 high; `x` makes CD1# undefined. `5!cardbus` is traffic.
  it.each([
    ['a bounce', '0:12 5: 14.9:12 50:12', []],
    ['a stay just long enough to be none', '0:12 5: 15:12 50:12', ['5 insertion', '15 removal']],
    ['a spike', '0:12 5:ab 20:12ab 20.0009:ab 50:ab', ['5 insertion 16-bit 5V']],
    ['an undefined CD pin', '0:12 5:x2 6:x 50:x', []],
    ['a capture that ends before the interrogation', '0:12 5: 1004:', ['5 insertion truncated']],
    ['pins that stay grounded for a second', '0:12 5: 1005:', ['5 insertion 16-bit 3.3V,X.XV']],
    ['a pause in the interrogation', '0:12 5: 6:b 7: 16.9:', ['5 insertion truncated']],
    ['its end', '0:12 5: 6:b 7: 17:', ['5 insertion 16-bit 3.3V']],
    ['a tie', '0:12 5: 6:1a 7: 8:b 9: 30:', ['5 insertion cardbus 3.3V']],
    ['a reserved tie', '0:12 5: 6:1a 7: 30:', ['5 insertion reserved']],
    ['a CD pin that rises alone', '0:12 5: 20:1 30:1', ['5 insertion', '20 removal']],
    ['a CD pin that stays high with a VS pin', '0:ab 5:1ab 30:1ab', ['0 identified 16-bit 5V', '5 removal']],
    ['an arrival in the middle of a step', '0:1a 5: 2000:', ['5 insertion']],
    ['traffic, which ends the wait', '0:12 5: 8!cardbus 9:', ['5 insertion cardbus']],
    ['a card that was there, and shows only traffic', '0: 8!cardbus 9:', []],
    ['one that is interrogated again', '0: 6:2b 7: 2000:', ['7 identified cardbus']],
  ])('%s', (_, story, expected) => {
    const events = [];
    const wires = { tapped: [0xf], firstWord: 0, pinout: { bus: 'socket-a' } };
    const monitor = new SocketMonitor({ wires, axis: NANOSECONDS, emit: (event) => events.push(event) });
    const [times, values] = [[], []];
    for (const [, time, kind, text] of story.matchAll(/([\d.]+)([:!])(\w*)/g)) {
      if (kind === '!') monitor.notice(time * MS, text);
      else {
        times.push(Math.round(time * MS));
        values.push(
          [...text].reduce((high, letter) => high | (PINS[letter] ?? 0), 0),
          text.includes('x') ? CD1 : 0,
        );
      }
    }
    monitor.scan({ count: times.length, stride: 2, times, values });
    monitor.cut(times.at(-1));
    const told = ({ start, event, card, truncated }) =>
      [`${start / MS}`, event, card?.type, card?.voltages, truncated && 'truncated'].filter(Boolean).join(' ');
    expect(events.filter(({ unlisted }) => !unlisted).map(told)).toEqual(expected);
  });
});

it.each([
  [{ event: 'removal' }, /^removal$/],
  [{ event: 'insertion', card: { type: 'reserved', voltages: null } }, /^insertion: card with a reserved wiring$/],
  [{ event: 'insertion', card: { type: '16-bit', voltages: null } }, /^insertion: 16-bit card.*voltage unknown/],
  [{ event: 'identified', card: { type: 'cardbus', voltages: ['3.3V'] } }, /^identified: CardBus card.*3\.3 V/],
])('words %j', (record, wording) => expect(socketBuses[0].summarize(record)).toMatch(wording));

it('tells the model the first state and every level of the pins, and holds back an insertion', () => {
  const events = [];
  const wires = { tapped: [CD1 | CD2 | VS1], firstWord: 0, pinout: { bus: 'socket-a' } };
  const monitor = new SocketMonitor({ wires, axis: NANOSECONDS, emit: (event) => events.push(event) });
  monitor.scan({ count: 3, stride: 2, times: [0, 5, 9000], values: [CD1 | CD2, 0, 0, VS1, 0, VS1] });
  expect(events).toMatchObject([
    { event: 'initial', present: false },
    { event: 'levels', levels: { cd1: 1, cd2: 1, vs1: 0, vs2: null } },
    { event: 'levels', levels: { cd1: 0, cd2: 0, vs1: null, vs2: null } },
  ]);
  expect(monitor.openSince()).toBe(5);
});
