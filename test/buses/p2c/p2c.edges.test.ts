import { describe, expect, it } from 'vitest';
import { VoltageChecks } from '../../../src/buses/p2c/voltages.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { check, decode } from '../../support/run.js';
import { talliesLike } from '../tallies.js';

const LINES = { C: 'CLOCK', D: 'DATA', L: 'LATCH', R: 'RESET#' };

/** From steps such as `500 C1`: so many nanoseconds later, CLOCK, DATA, LATCH or RESET# takes that level. */
function draw(steps) {
  const drawing = new Drawing();
  for (const [letter, name] of Object.entries(LINES)) drawing.declare(name, 1, Number(letter === 'R'));
  let time = 0;
  for (const [, delay, letter, level] of steps.matchAll(/(\d+) ([CDLR])([01xz])/g)) {
    time += Number(delay);
    drawing.set(LINES[letter], time, 'xz'.includes(level) ? level : Number(level));
  }
  drawing.extendTo(time + 1000);
  return drawing;
}

const bits = (levels) => [...levels].map((level) => `500 D${level} 500 C1 500 C0 `).join('');
const zeros = (count) => bits('0'.repeat(count));
const LATCH = '500 L1 500 L0 ';
/** Everything off. After it the clocks are counted. */
const OFF = bits('00100000000') + LATCH;
const THIN_PULSE = '500 C1 200 C0 ';
const LATCH_ON_CLOCK = '500 C1 0 L1 500 C0 0 L0 ';

describe('the framing of a word', () => {
  it.each([
    [
      'whole',
      OFF,
      {
        'word-short': '1 0 0',
        'word-in-reset': '1 0 0',
        'data-setup': '2 0 0',
        'data-hold': '2 0 0',
        'latch-delay': '1 0 0',
      },
    ],
    ['cut by the start of the capture', zeros(5) + LATCH, { 'word-short': '0 0 0', 'word-in-reset': '0 0 0' }],
    ['with no clock', OFF + LATCH, { 'word-short': '1 1 0', 'latch-delay': '1 0 0', 'undefined-data': '2 0 0' }],
    ['short, at a resolution that hides no pulse', OFF + zeros(5) + LATCH, { 'word-short': '1 1 0' }, 100],
    ['of less than half its clocks, coarsely sampled', OFF + zeros(5) + LATCH, { 'word-short': '1 0 1' }, 101],
    ['of more than half its clocks, coarsely sampled', OFF + zeros(6) + LATCH, { 'word-short': '1 1 0' }, 200],
    ['short, with a pulse of one sample', OFF + zeros(6) + THIN_PULSE + LATCH, { 'word-short': '1 0 1' }, 200],
    [
      'short, with a pulse of a sample and a half',
      `${OFF}${zeros(6)}500 C1 300 C0 ${LATCH}`,
      { 'word-short': '1 1 0' },
      200,
    ],
    [
      'short, after a word with a thin pulse',
      zeros(10) + THIN_PULSE + LATCH + zeros(7) + LATCH,
      { 'word-short': '1 1 0' },
      200,
    ],
    [
      'short, with DATA moving twice between clocks',
      `${OFF}${zeros(6)}500 D1 ${zeros(1)}${LATCH}`,
      { 'word-short': '1 0 1' },
      200,
    ],
    [
      'short, with DATA moving twice before its first clock',
      `${OFF}500 D1 ${zeros(7)}${LATCH}`,
      { 'word-short': '1 1 0' },
      200,
    ],
    [
      'latched on its last clock',
      OFF + zeros(10) + LATCH_ON_CLOCK,
      { 'latch-on-clock': '1 1 0', 'word-short': '2 0 0', 'latch-delay': '1 0 0' },
    ],
    [
      'latched in the sample of its last clock',
      OFF + zeros(10) + LATCH_ON_CLOCK,
      { 'latch-on-clock': '1 0 1', 'latch-delay': '1 1 0', 'clock-delay': '1 0 1' },
      10,
    ],
    ['latched on the next clock', OFF + zeros(11) + LATCH_ON_CLOCK + zeros(10) + LATCH, { 'word-short': '3 0 0' }],
    [
      'with DATA moving in the sample of a clock',
      `${zeros(10)}500 C1 0 D1 500 C0 ${LATCH}`,
      { 'data-setup': '0 0 1' },
      10,
    ],
    [
      'with DATA moving exactly on a clock',
      `${zeros(10)}500 C1 0 D1 500 C0 ${LATCH}`,
      { 'data-setup': '0 0 0', 'data-hold': '0 1 0' },
    ],
    [
      'with bad timing in a bit that is shifted out',
      `500 D1 10 C1 500 C0 ${bits('11111111111')}${LATCH}`,
      { 'data-setup': '0 0 0' },
    ],
    ['with an undefined bit that is shifted out', bits('x') + OFF, { 'undefined-data': '1 0 0' }],
    [
      'after an undefined CLOCK',
      `${OFF}${zeros(3)}10 Cx 10 C0 10 C1 500 C0 ${LATCH}`,
      { 'word-short': '1 0 0', 'clock-low': '13 0 0' },
    ],
    [
      'after an undefined LATCH',
      `${OFF}500 L1 10 Lx 10 L1 10 L0 ${LATCH}`,
      { 'word-short': '1 1 0', 'latch-width': '2 0 0' },
    ],
    [
      'with a floating LATCH and RESET#',
      `10 Rz ${zeros(11)}500 L1 500 Lz ${LATCH}`,
      { 'latch-width': '2 0 0', 'word-in-reset': '2 0 0', 'word-short': '1 1 0' },
    ],
    [
      'in a reset, whose edges are not timed',
      `10 R0 10 C1 10 C0 10 D1 10 D0 10 L1 10 L0`,
      { 'word-in-reset': '0 1 0', 'clock-high': '0 0 0', 'data-width': '0 0 0', 'latch-width': '0 0 0' },
    ],
    ['with RESET# undefined', `10 Rx ${OFF}10 R0 10 R1`, { 'word-in-reset': '0 0 0', 'reset-width': '0 0 0' }],
    ['with DATA going through x', '500 D1 10 Dx 10 D1 10 D0', { 'data-width': '0 0 0' }],
  ])('%s', async (_, steps, tallies, resolution = 0) => {
    expect(talliesLike(tallies, await check(draw(steps), { resolution }), 'p2c')).toEqual(tallies);
  });

  it.each([
    [
      OFF + zeros(9) + LATCH,
      'LATCH rose after 9 clocks; a word has 11 bits',
      ['if the switch takes 9-bit words, give --power-switch tps2206'],
    ],
    [OFF + zeros(1) + LATCH, 'LATCH rose after 1 clock; a word has 11 bits', []],
    [bits('000x000x000') + LATCH, 'DATA was undefined as CLOCK took D7', []],
  ])('is explained (%#)', async (steps, message, notes) => {
    const { findings } = await check(draw(steps));
    expect(findings.map((finding) => [finding.message, finding.notes ?? []])).toEqual([[message, notes]]);
  });

  it.each([
    ['tps2214', '3 1 0'],
    ['tps2216', '3 1 0'],
    ['tps2206', '3 1 0'],
    ['tps2226', '2 2 0'],
  ])('of 11, 9 and 8 bits on a %s', async (powerSwitch, expected) => {
    const report = await check(draw(OFF + [11, 9, 8].map((count) => zeros(count) + LATCH).join('')), { powerSwitch });
    expect(talliesLike({ 'word-short': '' }, report, 'p2c')).toEqual({ 'word-short': expected });
  });

  it.each([
    [OFF + OFF, 200, 0],
    [OFF + zeros(7) + LATCH, 200, 0],
    [zeros(10) + THIN_PULSE + LATCH, 200, 0],
    [OFF + zeros(10) + LATCH_ON_CLOCK, 50, 0],
    [OFF + zeros(10) + LATCH_ON_CLOCK, 200, 1],
    [OFF + (zeros(11) + THIN_PULSE + LATCH).repeat(2), 200, 1],
    [`${zeros(10)}500 C1 0 D1 500 C0 ${LATCH}`, 200, 1],
  ])('draws advice on the sample rate once, if that left it in doubt (%#)', async (steps, resolution, times) => {
    const remarks = [];
    await decode(draw(steps), { resolution, onRemark: (text) => remarks.push(text) });
    expect(remarks.filter((text) => text.includes('too slowly to be sure'))).toHaveLength(times);
  });
});

describe('the voltages', () => {
  const off = { vcc: '0V', vpp: '0V' };
  const word = (vcc, vpp = '0V', more = {}) => ({ kind: 'p2c', bus: 'p2c', a: { vcc, vpp }, b: off, ...more });
  const [V5, V3, V0] = ['5V', '3.3V', '0V'].map((vcc) => word(vcc));
  const RESET = { kind: 'p2c-reset', bus: 'p2c' };
  const TRAFFIC = { kind: 'pci', bus: 'cardbus-a' };
  const CYCLE = { kind: 'pccard', bus: 'pccard-a' };
  const card = (event, type = 'cardbus') => ({ kind: 'socket', bus: 'socket-a', event, card: { type } });
  const onB = (vcc) => word('0V', '0V', { b: { vcc, vpp: '0V' } });
  const STEP = 'socket A went from 5 V to 3.3 V with no 0 V word between';
  const BY_TRAFFIC = 'socket A has 5 V on a CardBus card: the card is known as CardBus from its traffic';
  const BY_DETECTION = 'socket A has 5 V on a CardBus card: the card is known as CardBus from card detection';

  it.each([
    ['5 V, 0 V, 3.3 V', [V5, V0, V3, V3], ['5v-to-3v3 passes']],
    ['5 V, a reset, 3.3 V', [V5, RESET, V3, onB('5V'), RESET, onB('3.3V')], ['5v-to-3v3 passes', '5v-to-3v3 passes']],
    ['5 V, an ignored word, 3.3 V', [V5, word('0V', '0V', { ignored: true }), V3], [STEP]],
    ['5 V, a word that began unseen, 3.3 V', [V5, word('3.3V', '0V', { headless: true }), V3], []],
    [
      '5 V, a faulty word, 3.3 V',
      [V5, word('3.3V', '0V', { faulted: true }), V3],
      ['5v-to-3v3 doubts', 'vpp-without-vcc doubts'],
    ],
    [
      'VPP without VCC',
      [word('0V', '3.3V'), word('0V', 'hi-z'), word('5V', '5V')],
      ['socket A was given a VPP of 3.3 V with its VCC off', 'vpp-without-vcc passes'],
    ],
    [
      '12 V from a TPS2223',
      [word('5V', '12V'), word('5V', '5V')],
      [
        'vpp-without-vcc passes',
        'a VPP of 12 V was asked for socket A, but the TPS2223 has no 12 V',
        'vpp-without-vcc passes',
        '12v-unavailable passes',
      ],
      'tps2223',
    ],
    [
      'CardBus traffic, judged once for each voltage',
      [V3, TRAFFIC, TRAFFIC, V3, V5, V5],
      ['5v-on-cardbus passes', BY_TRAFFIC],
    ],
    [
      'traffic of PCI, of the other socket, or cut short',
      [V5, { ...TRAFFIC, bus: 'pci' }, { ...TRAFFIC, bus: 'cardbus-b' }, { ...TRAFFIC, truncated: true }],
      [],
    ],
    ['traffic on socket B', [onB('5V'), { ...TRAFFIC, bus: 'cardbus-b' }], [BY_TRAFFIC.replace('A', 'B')]],
    ['a card that may have been swapped while off', [TRAFFIC, V0, V5], []],
    ['a card that turns out to be of 16 bits', [TRAFFIC, CYCLE, V5], []],
    [
      'a detected card, whatever follows',
      [card('insertion'), TRAFFIC, CYCLE, card('levels', 'pccard'), V0, V5, card('identified')],
      [BY_DETECTION],
    ],
    [
      'a card that is inserted twice',
      [V5, card('insertion'), card('removal'), card('insertion')],
      [BY_DETECTION, BY_DETECTION],
    ],
    ['no CardBus card', [V5, card('initial'), card('levels'), card('insertion', 'pccard')], []],
  ])('%s', (_, records, expected, powerSwitch?) => {
    const heard = [];
    const rule = (name) => ({
      pass: () => heard.push(`${name} passes`),
      doubt: () => heard.push(`${name} doubts`),
      fail: (_time, message, { notes = [] } = {}) => heard.push([message, ...notes].join(': ')),
    });
    const checks = new VoltageChecks({ rule }, { powerSwitch });
    for (const record of records) checks.observe(record);
    expect(heard).toEqual(expected);
  });
});
