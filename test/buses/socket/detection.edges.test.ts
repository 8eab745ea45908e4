import { describe, expect, it } from 'vitest';
import { socketBuses } from '../../../src/buses/socket/bus.js';
import { NANOSECONDS, SAMPLES } from '../listener.js';
import { MS, pins } from './pins.js';

const [BUS] = socketBuses;

/**
 * `5:1a` is a row at 5 ms with CD1# and VS1 high; pins after `?` are x, or z if they are high too. `5!cardbus` is
 * traffic. `|` ends a batch of rows, and `5/` also asks for the open record. Without a time base, times are samples.
 */
function play(story, { captured = '12ab', axis = NANOSECONDS } = {}) {
  const unit = axis === SAMPLES ? 1 : MS;
  const events = [];
  const wires = { tapped: [pins(captured)], firstWord: 2, pinout: BUS.pinout };
  const monitor = BUS.monitor({ wires, axis, emit: (event) => events.push(event) });
  const absent = pins('12ab') & ~pins(captured);
  let [rows, last] = [[], 0];
  const scan = () => {
    const [times, values] = [rows.map(([time]) => time), rows.flatMap(([, ...word]) => [0, 0, 0, 0, ...word])];
    if (rows.length > 0) monitor.scan({ count: rows.length, stride: 6, times, values });
    rows = [];
  };
  for (const [, at, kind, text, unknown] of story.matchAll(/([\d.]*)([:!|/])([\w-]*)\??(\w*)/g)) {
    if (at) last = Math.round(at * unit);
    if (kind === ':') rows.push([last, pins(text) | absent, pins(unknown) | absent]);
    else if (kind === '!') monitor.notice(last, text);
    else scan();
    if (kind === '/') monitor.split(last);
  }
  scan();
  const openSince = monitor.openSince() / unit;
  monitor.cut(last);
  const told = ({ start, event, card, truncated }) =>
    [`${start / unit}`, event, card?.type, card?.voltages, card?.disputed && 'disputed', truncated && 'truncated']
      .filter(Boolean)
      .join(' ');
  return { events, openSince, listed: events.filter(({ unlisted }) => !unlisted).map(told) };
}

const lists = (_, story, expected, options?) => expect(play(story, options).listed).toEqual(expected);

// The pins that rise while VS1 is let go, and then VS2.
it.each([
  ['a', 'b', '16-bit 5V'],
  ['', 'b', '16-bit 3.3V'],
  ['', '', '16-bit 3.3V,X.XV'],
  ['a', '', '16-bit X.XV disputed'],
  ['1a', 'b', 'cardbus 3.3V'],
  ['', '2b', 'cardbus 3.3V,X.XV'],
  ['2a', '', 'cardbus 3.3V,X.XV,Y.YV'],
  ['a', '2b', 'cardbus X.XV disputed'],
  ['a', '1b', 'cardbus X.XV,Y.YV'],
  ['2a', 'b', 'cardbus Y.YV'],
  ['1a', '', 'reserved'],
  ['', '1b', 'reserved'],
])('a card that answers with "%s" and "%s" is %s', (first, second, card) => {
  expect(play(`0:12 5: 6:${first} 7: 8:${second} 9: 2000:`).listed).toEqual([`5 insertion ${card}`]);
});

describe('the contacts', () => {
  it.each([
    ['a bounce', '0:12 5: 14.9:12 50:12', []],
    ['a stay just long enough to be none', '0:12 5: 15:12 50:12', ['5 insertion', '15 removal']],
    ['a short stay with an interrogation', '0:12 5: 6:b 7: 8:12 9:12', ['5 insertion', '8 removal']],
    ['a short stay with traffic', '0:12 5: 6!16-bit 8:12 9:12', ['5 insertion 16-bit 3.3V,X.XV', '8 removal']],
    ['a removal just after the start', '0: 1:12 2:12', ['1 removal']],
    ['a spike', '0:12 5:ab 20:12ab 20.000999:ab 50:ab', ['5 insertion 16-bit 5V']],
    ['a level that lasts while a VS pin turns undefined', '0: 5:12 5.0009:12?a 5.001:12?a', ['5 removal']],
    ['1 µs, which is none', '0: 20:12 20.001: 21:', ['20 removal', '20.001 insertion truncated']],
    ['undefined CD pins', '0:12 5:2?1 6:?1 50:?1', []],
    ['one that is undefined for a while', '0:12 5:?1 6: 7:', ['6 insertion truncated']],
    ['CD pins that float', '0: 5:12?12 6:12?12', ['5 removal']],
    ['one CD pin that is slow to close', '0:12 5:1 6: 2000:', ['6 insertion 16-bit 3.3V,X.XV']],
    ['a CD pin that rises alone', '0:12 5: 20:1 30:1', ['5 insertion', '20 removal']],
    ['a CD pin that rises with an open VS pin', '0:ab 5:1ab 30:1ab', ['0 identified 16-bit 5V', '5 removal']],
    ['both CD pins rising with a VS pin', '0: 5:12a 6:12a', ['5 removal']],
    ['a CD pin that stays high when the VS pin falls', '0: 5:1a 6:1 7:1', ['5 removal']],
    ['one that hands over to the other', '0: 5:1a 6:2a 7:2a', ['5 removal']],
    ['one that is high with a VS pin for a second', '0: 5:1a 1005:1a', []],
    ['or longer', '0: 5:1a 1005.1:1a', ['5 removal']],
    ['a tie that moves again', '0: 5:1a 6: 7:1a 8: 9:', ['9 identified cardbus']],
    ['the CD pin that is not tied', '0: 5:1a 6: 7:2a 8:2a', ['6 identified cardbus', '7 removal']],
  ])('%s', lists);
});

describe('the interrogation', () => {
  it.each([
    ['a capture that ends before it', '0:12 5: 1004:', ['5 insertion truncated']],
    ['pins that stay grounded for a second', '0:12 5: 1005:', ['5 insertion 16-bit 3.3V,X.XV']],
    ['a pause', '0:12 5: 6:b 7: 16.9:', ['5 insertion truncated']],
    ['its end', '0:12 5: 6:b 7: 17:', ['5 insertion 16-bit 3.3V']],
    ['its end, after a tie alone', '0:12 5: 6:2b 7: 17:', ['5 insertion cardbus 3.3V,X.XV']],
    ['a VS pin that is high from the insertion on', '0:12ab 5:b 15:b', ['5 insertion 16-bit 3.3V']],
    ['a step that is under way at the end', '0:12 5: 6:b 7: 8:1a 30:1a', ['5 insertion truncated']],
    ['an end just after both pins have answered', '0:12 5: 6:1a 7: 8:b 9:b', ['5 insertion cardbus 3.3V']],
    ['or after the tie alone', '0:12 5: 6:1a 7: 8:', ['5 insertion cardbus truncated']],
    ['a removal after it', '0:12 5: 6:b 7: 30:12 31:12', ['5 insertion 16-bit 3.3V', '30 removal']],
    ['an arrival in the middle of a step', '0:1a 5: 2000:', ['5 insertion']],
    ['a VS pin that falls as both CD pins do', '0:12a 5: 2000:', ['5 insertion 16-bit 3.3V,X.XV']],
    ['both VS pins let go at once', '0: 5:1ab 6:b 7:b', ['7 identified cardbus 3.3V']],
    ['and pulled down at once', '0: 5:1ab 6: 7:', []],
    ['no VS pins', '0:12 5: 6:1 7: 2000:', ['5 insertion'], { captured: '12' }],
    ['no probe on the tied VS pin', '0:12 5: 6:1 7: 8:b 9: 2000:', ['5 insertion'], { captured: '12b' }],
    ['none on the other', '0:12 5: 6:1a 7: 2000:', ['5 insertion cardbus'], { captured: '12a' }],
    ['undefined VS pins', '0:12?ab 5:?ab 2000:?ab', ['5 insertion']],
    ['a CD pin that may follow one', '0:12?a 5:?a 6:1?a 7:?a 2000:?a', ['5 insertion']],
    ['VS pins that float', '0:12 5:ab?ab 6:ab?ab', ['5 insertion 16-bit 5V']],
  ])('%s', lists);
});

describe('what is learned later', () => {
  it.each([
    ['traffic, which ends the wait', '0:12 5: 8!cardbus 9:', ['5 insertion cardbus']],
    ['nothing, of a card whose type never shows', '0:12 5: 6: 6/ 7:', ['5 insertion'], { captured: '12' }],
    ['traffic in the last row', '0:12 5: 8!cardbus 8:', ['5 insertion cardbus']],
    ['traffic that belies the pins', '0:12 5:ab 8!cardbus 9:ab', ['5 insertion cardbus']],
    ['traffic in an empty socket', '0:12 8!cardbus 9:12', []],
    ['the last card’s traffic', '0: 1!cardbus 2:12 5: 6:', ['2 removal', '5 insertion truncated']],
    ['traffic after a step was missed', '0:1a 5: 8!cardbus 9:', ['5 insertion cardbus']],
    ['a card that was there, and shows only traffic', '0: 8!cardbus 9:', []],
    ['one that shows open VS pins', '0:ab 9:ab', ['9 identified 16-bit 5V']],
    ['one that is interrogated again', '0: 6:2b 7: 2000:', ['7 identified cardbus']],
    [
      'a type, after an insertion without',
      '0:1a 5: 2000: | 2001!cardbus 2002:',
      ['5 insertion', '2000 identified cardbus'],
    ],
    [
      'a voltage, after the type',
      '0:12 5: 6:1a 7: 8: 8/ 9:b 10:b',
      ['5 insertion cardbus', '10 identified cardbus 3.3V'],
    ],
    ['another type', '0:12 5:ab 2000:ab | 2001!cardbus 2002:ab', ['5 insertion 16-bit 5V', '2000 identified cardbus']],
    ['nothing new', '0:12 5:ab 2000:ab | 2001!16-bit 2002:ab', ['5 insertion 16-bit 5V']],
  ])('%s', lists);
});

describe('without a time base', () => {
  it.each([
    ['one sample is a spike', '0: 5:12 6: 9:', []],
    ['two are not, and nothing is a bounce', '0:12 5: 7:12 9:12', ['5 insertion', '7 removal']],
    ['no wait shows that both VS pins are grounded', '0:12 5: 5000000000:', ['5 insertion truncated']],
    ['any pause ends an interrogation', '0:12 5: 10:b 15: 17:', ['5 insertion 16-bit 3.3V']],
  ])('%s', (name, story, expected) => lists(name, story, expected, { axis: SAMPLES }));
});

describe('the order of records', () => {
  it.each([
    ['an empty socket', '0:12 5:12', Number.POSITIVE_INFINITY],
    ['a card that was there', '0: 5:', Number.POSITIVE_INFINITY],
    ['a level that may be a spike', '0: 5:12', 5],
    ['a CD pin that may be following a VS pin', '0: 5:1a 6:1ab', 5],
    ['an insertion, for a second after the last step', '0:12 5: 6:b 7: 1007:', 5],
    ['and no longer', '0:12 5: 6:b 7: 1007.1:', Number.POSITIVE_INFINITY],
    ['an insertion that was asked for early', '0:12 5: 6: 6/', Number.POSITIVE_INFINITY],
    ['an empty socket that was asked', '0:12 6:12 6/', Number.POSITIVE_INFINITY],
    ['a raised CD pin, when asked after a second', '0: 5:1a 6:1a 1005/', 5],
    ['and after more', '0: 5:1a 6:1a 1005.1/', Number.POSITIVE_INFINITY],
  ])('waits for what is undecided: %s', (_, story, since) => expect(play(story).openSince).toBe(since));

  it('names no voltage for an insertion that is asked for in mid-interrogation', () => {
    expect(play('0:12 5: 6:b 7: 8: 8/').listed).toEqual(['5 insertion']);
  });
});

it('spans an insertion from the last bounce to the last step', () => {
  const { events } = play('0:12 3: 4:12 5: 6:b 7: 30:12 31:12');
  const whole = { kind: 'socket', bus: 'socket-a', truncated: false, continued: false };
  expect(events.filter(({ unlisted }) => !unlisted)).toMatchObject([
    { ...whole, event: 'insertion', start: 5 * MS, end: 7 * MS },
    { ...whole, event: 'removal', start: 30 * MS, end: 30 * MS },
  ]);
});

it('tells the model the first state, and each change of the pins', () => {
  expect(play('0:12 5:?a 6:?a 7:a?a', { captured: '12a' }).events.filter(({ unlisted }) => unlisted)).toMatchObject([
    { event: 'initial', start: 0, present: false },
    { event: 'levels', start: 0, levels: { cd1: 1, cd2: 1, vs1: 0, vs2: null } },
    { event: 'levels', start: 5 * MS, levels: { cd1: 0, cd2: 0, vs1: null, vs2: null } },
    { event: 'levels', start: 7 * MS, levels: { cd1: 0, cd2: 0, vs1: 1, vs2: null } },
  ]);
  expect(play('0:').events[0]).toMatchObject({ event: 'initial', present: true });
});
