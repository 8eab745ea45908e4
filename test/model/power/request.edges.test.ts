import { describe, expect, it } from 'vitest';
import { fulfils, wording } from '../../../src/model/facets/power/request.js';
import { configWrite, excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { ask, at, excaPower, given, play, US, unreadable, verdictsOf, word } from './play.js';

it.each([
  ['5V 12V', '5V 12V', true],
  ['5V 12V', '3.3V 12V', false],
  ['5V', '5V 12V', true],
  ['0V 0V', 'hi-z hi-z', true],
  ['0V 12V', '0V 0V', true],
  ['0V 5V', '0V 12V', false],
  ['5V vcc', '5V 5V', true],
  ['5V vcc', '5V 0V', false],
  ['5V 5V', '5V vcc', true],
  ['5V 0V', '5V hi-z', true],
  ['5V 0V', '5V 5V', false, 'short word'],
  ['5V 5V', '5V 0V', false, 'short word'],
  ['5V 12V', '5V 0V', false],
  ['5V 12V', '5V vcc', false, 'short word'],
  ['5V 12V', '5V 0V', true, 'tps2223'],
  ['5V 12V', '5V 5V', false, 'tps2223'],
  ['5V 3.3V', '5V 0V', false, 'tps2223'],
  ['5V 3.3V', '5V vcc', false],
  ['5V 3.3V', '5V vcc', true, 'short word'],
  ['5V 3.3V', '5V 12V', false, 'short word'],
])('a request for %s is met by %s: %s', (asked, got, expected, board?) => {
  const [[wanted, wantedVpp], [vcc, vpp]] = [asked.split(' '), got.split(' ')];
  const chip = { context: { board: { powerSwitch: board } } };
  expect(fulfils({ vcc: [wanted], vpp: wantedVpp }, { vcc, vpp }, chip, board === 'short word')).toBe(expected);
});

it('words a request for power', () => {
  expect([{ vcc: ['5V', '3.3V'], vpp: 'vcc' }, { vcc: ['0V'], vpp: '12V' }, {}].map(wording)).toEqual([
    'Vcc 5 V or 3.3 V, Vpp at Vcc',
    'Vcc 0 V, Vpp 12 V',
    'Vcc unknown',
  ]);
});

describe('a write to a power register', () => {
  const powerWord = verdictsOf('power-word');
  const level = (fiveVolts) => configWrite(0, 0x80, 0x40 | (fiveVolts << 2), 1);
  const SL = (fiveVolts) => [level(fiveVolts), excaWrite(0, 0x00, 0x82)];
  const SL_ALONE = excaRead(0, 0x00, 0x82);
  const DF = excaRead(0, 0x00, 0x84);

  it.each([
    ['Vcc code 0', [socketWrite(0, 0x10, 0x00)], ['0V'], ['3.3V', '5V', '0V 12V']],
    ['Vcc code 2', [socketWrite(0, 0x10, 0x20)], ['5V'], ['3.3V', '5V 5V']],
    ['Vcc code 3', [socketWrite(0, 0x10, 0x30)], ['3.3V'], ['5V']],
    ['Vpp code 1', [socketWrite(0, 0x10, 0x21)], ['5V 12V'], ['5V', '5V 5V']],
    ['Vpp code 2', [socketWrite(0, 0x10, 0x32)], ['3.3V 5V'], ['3.3V 3.3V']],
    ['Vpp code 3', [socketWrite(0, 0x10, 0x23)], ['5V 3.3V'], ['5V 5V']],
    ['a Vpp of X.X V', [socketWrite(0, 0x10, 0x24)], ['5V', '5V 12V'], ['3.3V']],
    ['ExCA off', [DF, excaPower(0x00)], ['0V'], ['5V']],
    ['ExCA 5 V', [level(0), DF, excaPower(0x10)], ['5V'], ['3.3V', '5V 5V']],
    ['ExCA 3.3 V with Vpp at Vcc', [DF, excaPower(0x19)], ['3.3V 3.3V'], ['3.3V', '5V 5V']],
    ['ExCA Vpp 12 V', [DF, excaPower(0x12)], ['5V 12V'], ['5V 5V']],
    ['a reserved ExCA Vpp', [DF, excaPower(0x13)], ['5V', '5V 12V'], ['3.3V']],
    ['82365SL on, with EXCAPOWER 0', [SL(0), excaPower(0x10)], ['3.3V'], ['5V']],
    ['82365SL on, with EXCAPOWER 1', [SL(1), excaPower(0x18)], ['5V'], ['3.3V']],
    ['82365SL on, with EXCAPOWER unknown', [SL_ALONE, excaPower(0x10)], ['5V', '3.3V'], ['5V 12V']],
    ['82365SL off, with the reserved bit set', [SL(1), excaPower(0x08)], ['0V'], ['5V']],
    ['10h in an unknown layout', [excaPower(0x10)], ['5V', '3.3V'], ['5V 12V']],
    ['10h in an unknown layout, with EXCAPOWER 0', [level(0), excaPower(0x10)], ['5V', '3.3V'], []],
    ['10h in an unknown layout, with EXCAPOWER 1', [level(1), excaPower(0x10)], ['5V'], ['3.3V']],
    ['18h in an unknown layout', [excaPower(0x18)], ['3.3V'], ['5V']],
    ['socket control beside the 82365SL layout', [SL(0), ask('5V')], ['5V'], ['3.3V']],
  ])('means what it should: %s', (_, steps, right, wrong) => {
    for (const power of right) expect(powerWord([steps, word(power)]), power).toEqual(['passes']);
    for (const power of wrong) expect(powerWord([steps, word(power)]), power).toEqual(['fails']);
  });

  it.each([
    ['a reserved Vcc', socketWrite(0, 0x10, 0x10)],
    ['X.X V', socketWrite(0, 0x10, 0x40)],
    ['a reserved ExCA Vcc', excaPower(0x08)],
    ['an unreadable Vcc', unreadable(ask('3.3V'), 0x10)],
    ['an unreadable Vpp', unreadable(ask('3.3V'), 0x01)],
  ])('may mean any voltage, and earns no pass: %s', (_, write) => {
    for (const power of ['0V', '3.3V', '5V 12V']) {
      expect(play([given('0V'), write, word(power)]).outcome(/^power-word/)).toEqual([]);
    }
  });

  it.each([
    ['a read', socketRead(0, 0x10, 0x420)],
    ['a write to another byte', socketWrite(0, 0x11, 0, 1)],
    ['a write to another ExCA register', excaWrite(0, 0x03, 0x10)],
    ['a write to configuration space', configWrite(0, 0x0c, 0x20)],
  ])('is not %s', (_, step) => {
    expect(play([given('3.3V'), step, word('5V')]).outcome(/^power-word/)).toEqual(['power-word-uncaused at 7420']);
  });

  it.each([
    [[], ask('5V'), [/^Socket control \(10h\) VCCCTRL .* \(5 V\), written at 10 µs$/, /VPPCTRL .* \(off\)/]],
    [SL(1), ask('5V'), [/VCCCTRL/, /VPPCTRL/]],
    [DF, excaPower(0x10), [/EXCAVCC .* \(5 V\)/, /EXCAVPP/]],
    [SL(1), excaPower(0x10), [/^ExCA power control \(02h\) is 0x10/, /365REV .* is 0x2/, /EXCAPOWER .* is 1/]],
  ])('is explained by the fields of its layout (%#)', (setup, write, patterns) => {
    const [{ notes }] = play([setup, at(10 * US, write), word('3.3V')]).verdicts(/^power-word$/);
    expect(notes).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });
});
