import { expect, it } from 'vitest';
import { cardbusPinout } from '../../../src/buses/cardbus/signals.js';
import { OE, pccardPinout, STROBES } from '../../../src/buses/pccard/signals.js';
import { Multiplexer } from '../../../src/buses/socket/multiplexer.js';
import { CD1, CD2, VS1, VS2 } from '../../../src/buses/socket/signals.js';
import { NANOSECONDS } from '../listener.js';

const PINS = { 1: CD1, 2: CD2, a: VS1, b: VS2 };
const CCLK = 1 << 16;
const MS = 1e6;

/** What toggles the control and address lines for each kind of traffic. */
const TRAFFIC = {
  cycle: [
    [OE, 0],
    [OE, 0],
  ],
  strobe: [
    [OE, 1],
    [OE, 0],
  ],
  clock: Array(16).fill([0, CCLK]),
  ticks: Array(6).fill([0, CCLK]),
};

/**
 * A step each 20 ms: the CD and VS pins that are high, after a colon, or traffic. `cycle` and `clock` are sure, and
 * `strobe` and `ticks` are not. Gives the meaning of the pins as each step ends (`p`, `c` or `-`), and the remarks.
 */
function follow(story, named) {
  const wired = (pinout, firstWord, type) => ({ pinout, firstWord, tapped: [-1, -1, -1], implied: named !== type });
  const buses = { '16-bit': wired(pccardPinout('a'), 1, '16-bit'), cardbus: wired(cardbusPinout('a'), 4, 'cardbus') };
  const remarks = [];
  const multiplexer = new Multiplexer({
    ...{ socket: 'a', buses, all: Object.values(buses), axis: NANOSECONDS, onTraffic() {} },
    detect: story.includes(':') ? { firstWord: 0, tapped: [0xf] } : undefined,
    remark: (text) => remarks.push(text),
  });
  const row = [0, 0, STROBES, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0];
  const [times, values, ends] = [[], [], []];
  const put = (time) => times.push(time) && values.push(...row);
  for (const [index, step] of story.split(' ').entries()) {
    const start = 20 * MS * index;
    if (step.startsWith(':')) row[0] = [...step.slice(1)].reduce((high, pin) => high | PINS[pin], 0);
    put(start);
    for (const [edge, [control, address]] of (TRAFFIC[step] ?? []).entries()) {
      row[2] ^= control;
      row[4] ^= address;
      put(start + (edge + 1) * (control ? 100 : 15));
    }
    ends.push(times.length * row.length);
    put(start + 10 * MS);
  }
  const rows = { count: times.length, stride: row.length, times, values, uncertainty: 0 };
  multiplexer.look(rows);
  multiplexer.cut(times.at(-1));
  multiplexer.blank(rows);
  return [ends.map((at) => (values[at + 3] === 0 ? 'p' : values[at + 9] === 0 ? 'c' : '-')).join(''), ...remarks];
}

const ADVICE = 'If their probes are off, add --map socket-a.cd1=none.';

it.each([
  ['idle', undefined, '-'],
  ['idle', 'cardbus', 'c'],
  ['idle strobe', undefined, 'pp'],
  ['idle strobe', 'cardbus', 'cc'],
  ['idle cycle', 'cardbus', 'pp'],
  ['idle ticks', undefined, 'cc'],
  ['idle ticks', '16-bit', 'pp'],
  ['idle clock', '16-bit', 'cc'],
  ['ticks strobe', undefined, 'pp'],
  ['clock strobe', undefined, 'cc'],
  ['strobe ticks', undefined, 'pp'],
  ['cycle clock', undefined, 'pc'],
  [':ab', undefined, 'p'],
  [':ab', 'cardbus', 'c'],
  [':12 :ab', 'cardbus', '-p'],
  [
    ':12 :ab strobe clock',
    'cardbus',
    '-ppc',
    'the CD and VS pins show a 16-bit card, but the traffic is CardBus and is decoded so.',
  ],
  [': :1a :', '16-bit', 'ccc'],
  [': cycle :1a :', undefined, 'pppp'],
  [':12 :', undefined, '--'],
  [':12 strobe ticks', undefined, '---', `CD1# and CD2# show no card, so the other pins are not decoded. ${ADVICE}`],
  [':12 cycle', undefined, 'pp', `there is traffic, although CD1# and CD2# show no card. ${ADVICE}`],
  [': cycle :12 strobe', undefined, 'pp--'],
  [
    ': clock :12 cycle cycle :',
    undefined,
    'cc---c',
    'the pins still move after the card is removed; that is not decoded.',
  ],
])('"%s", with the channels named as %s, is read as %s', (story, named, meanings, remark?) => {
  expect(follow(story, named)).toEqual(remark ? [meanings, `Socket A: ${remark}`] : [meanings]);
});
