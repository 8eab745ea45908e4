import { describe, expect, it } from 'vitest';
import { ClockEvents } from '../../../src/buses/sideband/clock.js';
import { CLOCK, LINES, wireOf } from '../../../src/buses/sideband/signals.js';
import { LineTrack } from '../../../src/buses/sideband/track.js';
import { NANOSECONDS } from '../listener.js';
import { levelFrom, told } from './bench.js';

it.each([
  ['a pause of eight cycles', '0:0 10:1 15:0 20:1 25:0 100:1', ['10 1 initial']],
  ['a longer one', '0:0 10:1 15:0 20:1 25:0 101:1', ['10 1 initial', '20 0', '101 1']],
  ['a stop at the end', '0:1 5:0 10:1 15:0 20:1 200:1', ['10 1 initial', '20 0']],
  ['an x, told once', '0:0 10:1 15:x 16:z 17:1 18:0 20:1', ['10 1 initial', '15 1 undefined', '20 1 initial']],
  ['an x before any edge', '0:0 5:x', []],
])('PCLK with %s', (_, changes, expected) => {
  const events = [];
  const rows = changes.split(' ').map((change) => change.split(':'));
  const values = rows.flatMap(([, level]) => ['1z'.includes(level) ? CLOCK : 0, 'xz'.includes(level) ? CLOCK : 0]);
  new ClockEvents(0, (event) => events.push(event)).scan({
    count: rows.length,
    stride: 2,
    times: rows.map(([time]) => Number(time)),
    values,
  });
  expect(events.map(told)).toEqual(expected.map((text) => `${text} unlisted`));
});

describe('a line', () => {
  const plain = LINES[wireOf('leda1')];
  const BURST = ['10 0 toggling unlisted', '10-40 4 edges', '40 0 initial resumed unlisted'];

  it.each([
    [
      'that is lost and found',
      plain,
      '0:1 1:x 2:z 3:0 4:z',
      ['0 1 initial', '1 1 undefined', '3 0 initial resumed', '4 0 floating'],
    ],
    ['that is pulled up', LINES[wireOf('suspend')], '0:z 1:1 2:0', ['0 1 initial unlisted', '2 0']],
    [
      'of a socket',
      { ...plain, socket: 'a' },
      '0:0 1:x 2:0',
      ['0 0 initial unlisted', '1 0 undefined unlisted', '2 0 initial resumed unlisted'],
    ],
    [
      'with three quick edges',
      { ...plain, pace: 'data' },
      '0:1 10:0 20:1 30:0',
      ['0 1 initial', '10 0', '20 1', '30 0'],
    ],
    [
      'with four, and more soon after',
      { ...plain, pace: 'data' },
      '0:0 10:1 20:0 30:1 40:0 20041:1 100000040:0',
      ['0 0 initial unlisted', ...BURST, '20041 1 routine', '100000040 0'],
    ],
    [
      'with an edge at the end of its silence',
      { ...plain, pace: 'data' },
      '0:0 10:1 20:0 30:1 20030:0',
      ['0 0 initial unlisted', BURST[0], '10-20030 4 edges truncated', '20030 0 initial resumed unlisted'],
    ],
    [
      'with four from a high level',
      { ...plain, pace: 'data' },
      '0:1 10:0 20:1 30:0 40:1',
      ['0 1 initial', '10 1 toggling unlisted', '10-40 4 edges truncated', '40 1 initial resumed unlisted'],
    ],
    [
      'with a tone of uneven halves',
      { ...plain, pace: 'audio' },
      '0:0 1000:1 1100:0 2000:1 2100:0 2200:x',
      [
        '0 0 initial unlisted',
        '1000 0 toggling unlisted',
        '1000-2100 4 edges 1000000',
        '2100 0 initial resumed unlisted',
        '2200 0 undefined',
      ],
    ],
    [
      'with a tone that ends high',
      { ...plain, pace: 'audio' },
      '0:0 1000:1 1100:0 2000:1 2100:0 3000:1',
      [
        '0 0 initial unlisted',
        '1000 0 toggling unlisted',
        '1000-3000 5 edges 1000000 truncated',
        '3000 1 initial resumed unlisted',
      ],
    ],
  ])('%s', (_, definition, changes, expected) => {
    const events = [];
    const track = new LineTrack(definition, NANOSECONDS, (event) => events.push(event));
    const rows = changes.split(' ').map((change) => change.split(':'));
    for (const [time, level] of rows) track.change(Number(time), levelFrom(level));
    track.cut(Number(rows.at(-1)[0]));
    expect(events.map(told)).toEqual(expected);
  });
});
