import { describe, expect, it } from 'vitest';
import { pccardPinout } from '../../../src/buses/pccard/signals.js';
import { bitsOf, blankRows } from '../../../src/buses/socket/blanking.js';
import { WiredBus } from '../../../src/wiring/pins.js';
import { connector } from './connector.js';
import { MS } from './pins.js';

const borrower = (implied) => new WiredBus({ bus: 'sideband', pins: {} }, 0, [], implied);

describe('batches of rows', () => {
  it('are each held until the next has been seen', () => {
    const { scan, passed, sockets } = connector();
    const counts = [['idle', 'idle'], [], ['idle'], ['idle', 'idle', 'idle']].map((steps) => {
      scan(steps);
      return passed.size;
    });
    sockets.cut(120 * MS);
    expect(counts).toEqual([0, 0, 2, 3]);
    expect([...passed.keys()]).toEqual([0, 20, 40, 60, 80, 100].map((time) => time * MS));
  });

  it('so traffic decides the meaning of the batch before, and of no earlier one', () => {
    expect(connector({ named: 'cardbus' }).play('idle | idle | cycle')).toBe('cpp');
  });

  it.each([
    ['no socket shares its pins', { multiplexed: [] }],
    ['nothing could show a 16-bit card', { without: ['16-bit', 'detect'] }],
  ])('pass at once if %s', (_, options) => {
    const { scan, passed } = connector(options);
    scan(['idle']);
    expect(passed.size).toBe(1);
  });

  it('are not mistaken for the other socket’s', () => {
    const others = [new WiredBus(pccardPinout('b'), 9, [-1, -1, -1])];
    expect(connector({ named: 'cardbus', others }).play('cycle')).toBe('p');
  });
});

it('forgets the card in a gap, but not that its bus has run', () => {
  const { play, sockets, buses, passed } = connector({ named: 'cardbus' });
  expect(play('cycle')).toBe('p');
  sockets.restart();
  passed.clear();
  expect([play('idle'), passed.size, sockets.hasRun(buses['16-bit'])]).toEqual(['c', 1, true]);
});

describe('a bus', () => {
  it.each([
    [':12', [], ['cardbus']],
    [':12 off :', [], ['cardbus']],
    [':', ['cardbus'], ['cardbus']],
    [': cycle', ['16-bit'], ['16-bit']],
    [': cycle clock', ['16-bit', 'cardbus'], ['16-bit', 'cardbus']],
  ])('after "%s" under CardBus names has run if it is in %j, and is reported if in %j', (story, run, reported) => {
    const { play, sockets, buses } = connector({ named: 'cardbus' });
    play(story);
    const those = (ask) => Object.keys(buses).filter((name) => sockets[ask](buses[name]));
    expect([those('hasRun'), those('counts')]).toEqual([run, reported].map((names) => [...names, 'detect']));
  });

  it.each([
    ['idle', false],
    ['clock cycle', true],
  ])('that borrows only pins of the unnamed meaning has run after "%s": %s', (story, expected) => {
    const { play, sockets } = connector({
      named: 'cardbus',
      multiplexed: ['a', 'b'],
      others: [new WiredBus(pccardPinout('b'), 9, [0, 0, 0])],
    });
    play(story);
    expect([sockets.hasRun(borrower(true)), sockets.counts(borrower(true))]).toEqual([expected, expected]);
    expect(sockets.hasRun(borrower(false))).toBe(true);
  });
});

describe('blanking', () => {
  const pin = (word, shift, more = {}) => ({ word, shift, ...more });

  it('covers a bus’s captured pins and the copies that others borrow', () => {
    const card = {
      bus: 'card',
      pins: { one: pin(0, 0), wide: pin(0, 4, { width: 4 }), absent: pin(1, 0), far: pin(2, 0) },
    };
    const side = {
      bus: 'side',
      pins: { own: pin(0, 0), ours: pin(0, 1, { borrows: 'card.one' }), theirs: pin(0, 2, { borrows: 'pci.rst' }) },
    };
    expect(bitsOf('card', [new WiredBus(card, 2, [0x31, 0, 1]), new WiredBus(side, 5, [7])])).toEqual([
      { word: 2, mask: 0x31 },
      { word: 4, mask: 1 },
      { word: 5, mask: 2 },
    ]);
  });

  it('makes those bits x, in those rows alone', () => {
    const row = [7, 0, 7, 0];
    const values = [...row, ...row, ...row];
    blankRows(
      [
        { word: 0, mask: 2 },
        { word: 1, mask: 5 },
      ],
      { stride: 4, values },
      1,
      2,
    );
    expect(values).toEqual([...row, 5, 2, 2, 5, ...row]);
  });
});
