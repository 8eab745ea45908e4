import { describe, expect, it } from 'vitest';
import { CE1, OE, WE } from '../../../src/buses/pccard/signals.js';
import { connector } from './connector.js';
import { MS } from './pins.js';

function follow(story, { without = [], ...options } = {}) {
  const { play, ...rest } = connector({ ...options, without: story.includes(':') ? without : [...without, 'detect'] });
  return { meanings: play(story), ...rest };
}

function reads(story, named, expected, remark?) {
  const { meanings, remarks } = follow(story, { named });
  expect([meanings, ...remarks]).toEqual(remark ? [expected, `Socket A: ${remark}`] : [expected]);
}

const TITLE = '"%s", with the channels named as "%s", is read as %s';
const ADVICE = 'If their probes are off, add --map socket-a.cd1=none.';
const NO_CARD = `CD1# and CD2# show no card, so the other pins are not decoded. ${ADVICE}`;
const AFTER_REMOVAL = 'the pins still move after the card is removed; that is not decoded.';
const belied = (pins, traffic) =>
  `the CD and VS pins show a ${pins} card, but the traffic is ${traffic} and is decoded so.`;

describe('by traffic and names', () => {
  it.each([
    ['idle', '', '-'],
    ['idle', '16-bit cardbus', '-'],
    ['idle', 'cardbus', 'c'],
    ['idle', '16-bit', 'p'],
    ['idle strobe', '', 'pp'],
    ['idle strobe', 'cardbus', 'cc'],
    ['idle cycle', 'cardbus', 'pp'],
    ['idle ticks', '', 'cc'],
    ['idle ticks', '16-bit', 'pp'],
    ['idle clock', '16-bit', 'cc'],
    ['ticks strobe', '', 'pp'],
    ['clock strobe', '', 'cc'],
    ['strobe ticks', '', 'pp'],
    ['cycle clock', '', 'pc'],
    ['clock cycle clock', '', 'cpc'],
    ['cycle idle off on clock', '', 'pp--c'],
    ['clock off on idle cycle', '', 'c-ppp'],
  ])(TITLE, reads);
});

describe('with card detection', () => {
  it.each([
    [':ab', '', 'p'],
    [':ab', 'cardbus', 'c'],
    [':12 :ab', 'cardbus', '-p'],
    [':12 :', '', '--'],
    [':12 :', 'cardbus', '-c'],
    [':12 : ticks', '', '-cc'],
    [': :1a :', '16-bit', 'ccc'],
    [': cycle :1a :', '', 'pppp'],
    [':ab cycle', '', 'pp'],
    [':12 :ab strobe clock', 'cardbus', '-ppc', belied('16-bit', 'CardBus')],
    [': :1a : cycle', '', 'pppp', belied('CardBus', '16-bit')],
    [':12', 'cardbus', '-', NO_CARD],
    [':12 strobe ticks', '', '---', NO_CARD],
    [':12 cycle', '', 'pp', `there is traffic, although CD1# and CD2# show no card. ${ADVICE}`],
    [': cycle :12 strobe ticks', '', 'pp---'],
    [': clock :12 cycle cycle :', '', 'cc---c', AFTER_REMOVAL],
    [': clock :12 : cycle', '', 'cc-pp'],
    [': :12', 'cardbus', 'c-'],
    [': ticks :12 : ticks', '', 'cc-cc'],
  ])(TITLE, reads);
});

describe('while the contacts bounce', () => {
  it.each([
    [':12 :/9 :12', 'cardbus', '---'],
    [':12 :/10 :12', 'cardbus', '-c-'],
    [':12 :/1 clock/1 :12', 'cardbus', '-cc-'],
    [':/1 :12', 'cardbus', 'c-'],
  ])(TITLE, reads);

  it('keeps a short stay if the traffic cannot be watched', () => {
    expect(follow(':12 :/9 :12', { named: 'cardbus', without: ['16-bit'] }).meanings).toBe('-c-');
  });
});

describe('before a card has power', () => {
  it.each([
    ['off idle on off', '16-bit', '--pp'],
    ['off | idle | on | off', '16-bit', '--pp'],
    ['off on', 'cardbus', 'cc'],
    [':12 off : idle on off', 'cardbus', '----cc'],
    [':12 off : idle on off', '16-bit', '----pp'],
    [':12 off : | on | off | :ab | idle', '16-bit', '---pppp'],
  ])(TITLE, reads);

  it.each([
    ['one low strobe may be a cycle', CE1 | OE, 'pp'],
    ['two are none', CE1 | OE | WE, '-p'],
  ])('%s', (_, control, expected) => expect(follow('off on', { named: '16-bit', control }).meanings).toBe(expected));
});

describe('a card whose bus was not found', () => {
  it.each([
    [
      'idle clock | clock',
      '16-bit',
      'cardbus',
      'a CardBus card is not decoded: that needs CFRAME# (A23) and CIRDY# (A15).',
    ],
    [
      ':12 :ab',
      'cardbus',
      '16-bit',
      'a 16-bit card is not decoded: that needs CE1# (CC/BE0#) and a strobe such as OE# (CAD11).',
    ],
  ])('is remarked on once, in "%s"', (story, named, missing, remark) => {
    const { meanings, remarks } = follow(story, { named, without: [missing] });
    expect([meanings, remarks]).toEqual([expect.stringMatching(/^-+$/), [`Socket A: ${remark}`]]);
  });
});

it('reads a new CardBus card from the first edge of its clock', () => {
  const { meaningAt } = follow('cycle off clock');
  expect([200, 20 * MS, 40 * MS, 40 * MS + 15].map(meaningAt)).toEqual(['p', '-', '-', 'c']);
});

it('tells of each card’s first traffic', () => {
  expect(follow(': cycle cycle :12 : cycle clock').traffic).toEqual([
    ['a', 20 * MS + 200, '16-bit'],
    ['a', 100 * MS + 200, '16-bit'],
    ['a', 120 * MS + 225, 'cardbus'],
  ]);
});
