import { describe, expect, it } from 'vitest';
import { configWrite, excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import {
  ask,
  at,
  CARD_3V,
  CARD_5V,
  CARD_16BIT,
  CARD_XV,
  CARD_YV,
  CARDBUS,
  CBCARD,
  CVSTEST,
  detect,
  excaPower,
  FIVE_VOLT,
  force,
  GRST,
  given,
  insert,
  LONG_WAIT,
  MS,
  PRST,
  play,
  REMOVAL,
  SEATED,
  state,
  US,
  unreadable,
  verdictsOf,
  wait,
  word,
} from './play.js';

const [PROTECTED, UNPROTECTED] = [0x44, 0x64].map((value) => configWrite(0, 0x82, value, 1));
const LOW_VOLT = insert('16-bit', ['3.3V']);

describe("a card's voltage", () => {
  const [SURE, UNSURE] = ['card-voltage', 'card-voltage-unconfirmed'];
  const verdicts = (steps) =>
    play(steps)
      .verdicts(/^card-voltage/)
      .map(({ rule, verdict }) => `${rule} ${verdict}`);

  // What 3.3 V and 5 V each earn.
  it.each([
    ['an unknown card', [PROTECTED], SURE, null, null],
    ['a CardBus card by its pins', [CARDBUS], SURE, 'passes', 'fails'],
    ['one whatever VCCPROT says', [UNPROTECTED, CARDBUS], SURE, 'passes', 'fails'],
    ['one for lower voltages only', [insert('cardbus', ['X.XV', 'Y.YV'])], SURE, 'fails', 'fails'],
    ['one for several voltages', [insert('cardbus', ['3.3V', 'X.XV'])], SURE, 'passes', 'fails'],
    ['one whose wiring is disputed', [insert('cardbus', ['X.XV'], { disputed: true })], SURE, null, 'fails'],
    ['one whose voltages were not seen', [insert('cardbus', null)], SURE, null, 'fails'],
    ['one by the register', [state(CBCARD | CARD_3V)], SURE, 'passes', 'fails'],
    [
      'one by the register, as the pins say nothing',
      [insert(null, null), state(CBCARD | CARD_3V)],
      SURE,
      'passes',
      'fails',
    ],
    ['one with no voltage bit', [state(CBCARD)], SURE, null, 'fails'],
    ['one that has been removed', [CARDBUS, REMOVAL, state(CBCARD | CARD_3V)], SURE, null, null],
    ['a 5 V card by its pins', [PROTECTED, FIVE_VOLT], UNSURE, 'fails', 'passes'],
    ['one that the register calls CardBus', [PROTECTED, FIVE_VOLT, state(CBCARD)], UNSURE, 'fails', 'passes'],
    ['one with protection off', [UNPROTECTED, FIVE_VOLT], UNSURE, null, null],
    ['one with protection unknown', [FIVE_VOLT], UNSURE, null, null],
    ['a 3.3 V card by its pins, which may take 5 V too', [PROTECTED, LOW_VOLT], UNSURE, 'passes', null],
    ['one that the register confirms', [PROTECTED, LOW_VOLT, state(CARD_16BIT | CARD_3V)], UNSURE, 'passes', 'fails'],
    ['a 5 V card by the register', [PROTECTED, state(CARD_16BIT | CARD_5V)], UNSURE, 'fails', 'passes'],
    ['a card for both', [PROTECTED, state(CARD_16BIT | CARD_5V | CARD_3V)], UNSURE, 'passes', 'passes'],
    [
      'one whose 3.3 V bit was unreadable',
      [PROTECTED, unreadable(state(CARD_16BIT | CARD_5V), CARD_3V)],
      UNSURE,
      null,
      'passes',
    ],
    ['voltage bits with no type', [PROTECTED, state(CARD_5V)], UNSURE, null, null],
  ])('is judged for %s', (_, steps, rule, low, high) => {
    expect(verdicts([steps, word('3.3V')])).toEqual(low ? [`${rule} ${low}`] : []);
    expect(verdicts([steps, word('5V')])).toEqual(high ? [`${rule} ${high}`] : []);
  });

  it('is judged when Vcc comes on or changes, and not again', () => {
    const words = ['0V', '5V', '5V 5V', '3.3V', 'hi-z'].map((power) => word(power));
    expect(verdicts([CARDBUS, words])).toEqual([`${SURE} fails`, `${SURE} passes`]);
  });

  it.each([
    ...[CARD_5V, CARD_3V, CARD_XV, CARD_YV].map((bit) => [`forcing bit ${Math.log2(bit)}`, [force(bit)], false]),
    ['a write that may have forced one', [unreadable(force(0), CARD_5V)], false],
    ['forcing one along with CVSTEST', [force(CARD_5V | CVSTEST)], false],
    ['a later write that forces nothing', [force(CARD_5V), force(0)], false],
    ['a later write that may hold CVSTEST', [force(CARD_5V), unreadable(force(0), CVSTEST)], false],
    ['a later PRST#', [force(CARD_5V), PRST], false],
    ['more being learned of the card', [force(CARD_5V), detect('identified', { card: { type: 'cardbus' } })], false],
    ['a write that forces nothing', [force(0)], true],
    ['a read of the force register', [socketRead(0, 0x0c, CARD_5V)], true],
    ['a later CVSTEST', [force(CARD_5V), force(CVSTEST)], true],
    ['a later insertion', [force(CARD_5V), CARDBUS], true],
    ['a later GRST#', [force(CARD_5V), GRST], true],
  ])('is judged or not after %s', (_, steps, judged) => {
    expect(verdicts([CARDBUS, steps, word('5V')])).toEqual(judged ? [`${SURE} fails`] : []);
  });

  it('says how the card is known', () => {
    expect(play([CARDBUS, at(10 * US, word('5V'))]).heard(/^card-voltage/)).toEqual([
      'card-voltage at 11000: the P2C word gives socket A 5 V, which its CardBus card does not accept [on p2c]; ' +
        'the card is known from its detection pins; the chip should have refused',
    ]);
    const [finding] = play([PROTECTED, state(CARD_16BIT | CARD_5V), ask('3.3V'), word('3.3V')]).verdicts(/^card-volt/);
    expect(finding.message).toBe('the P2C word gives socket A 3.3 V, which its 16-bit card does not accept');
    expect(finding.notes).toEqual([
      expect.stringContaining('VCCCTRL'),
      expect.stringContaining('VPPCTRL'),
      'the card is known from the present-state register; the chip should have refused',
    ]);
  });

  it('must be granted only if the card takes all that the write may mean', () => {
    const missing = (card) => verdictsOf('power-word-missing')([card, given('0V'), excaPower(0x10), LONG_WAIT]);
    expect(missing(FIVE_VOLT)).toEqual(['doubts']);
    expect(missing(state(CARD_16BIT | CARD_5V | CARD_3V))).toEqual(['fails']);
  });

  it('need not even be taken away while voltages are forced', () => {
    expect(verdictsOf('power-word-missing')([given('5V'), force(CARD_5V), ask('0V'), LONG_WAIT])).toEqual(['doubts']);
  });
});

describe('a Vcc field that is read back', () => {
  // The register checks report to the same rule, so the other bits are left unreadable.
  const reads = (code) => unreadable(socketRead(0, 0x10, code << 4), ~0x70);
  const excaReads = (code) => unreadable(excaRead(0, 0x02, code << 3), ~0x18_0000);
  const [DF, SL] = [0x84, 0x82].map((id) => excaRead(0, 0x00, id));
  const D3 = configWrite(0, 0xa4, 3, 2);
  const verdicts = verdictsOf('read-back-unconfirmed');

  it.each([
    ['holds its code', [ask('5V'), reads(2), reads(2)], ['passes', 'passes']],
    ['is not judged before a write', [reads(2), reads(3)], []],
    ['has lost a code that had to be taken, once', [CARDBUS, ask('3.3V'), reads(0), reads(0)], ['fails']],
    ['has kept the code before it', [FIVE_VOLT, ask('5V'), ask('0V'), reads(2)], ['fails']],
    ['is judged after a read of something else', [CARDBUS, ask('3.3V'), state(CBCARD), reads(2)], ['fails']],
    ['is judged after a write to something else', [CARDBUS, ask('3.3V'), socketWrite(0, 0x04, 0), reads(2)], ['fails']],
    ['may be cleared by a removal that was not captured', [state(CBCARD | CARD_3V), ask('3.3V'), reads(0)], ['doubts']],
    ['is not changed otherwise by one', [state(CBCARD | CARD_3V), ask('3.3V'), reads(2)], ['fails']],
    ['may show anything after a refusal, if the old code is unknown', [SEATED, ask('5V'), reads(3)], ['doubts']],
    ['may show the old code after a refusal', [CARDBUS, ask('3.3V'), ask('5V'), reads(3)], ['doubts']],
    ['may show 0 after a refusal', [CARDBUS, ask('3.3V'), ask('5V'), reads(0)], ['doubts']],
    ['may show no other code', [CARDBUS, ask('3.3V'), ask('5V'), reads(4)], ['fails']],
    ['may show the old code after two refusals', [CARDBUS, ask('3.3V'), ask('5V'), ask('5V'), reads(3)], ['doubts']],
    [
      'may not, once a read has shown the first to be taken',
      [SEATED, ask('5V'), reads(2), ask('5V'), reads(3)],
      ['passes', 'fails'],
    ],
    ['is not judged after a write that may be ignored', [CARDBUS, ask('3.3V'), D3, ask('0V'), reads(2)], []],
    ['is not judged after a reserved code', [CARDBUS, ask('3.3V'), socketWrite(0, 0x10, 0x10), reads(0)], []],
    ['is not judged after a write to the other register', [FIVE_VOLT, ask('0V'), excaPower(0x10), reads(2)], []],
    ['is not judged after a removal', [CARDBUS, ask('3.3V'), REMOVAL, reads(2)], []],
    ['is not judged after an insertion', [ask('0V'), CARDBUS, reads(2)], []],
    ['is not judged after a forced event', [CARDBUS, ask('3.3V'), force(CVSTEST), reads(2)], []],
    ['is not judged after a reset', [CARDBUS, ask('3.3V'), PRST, reads(2)], []],
    [
      'is not judged after a silence that may hide one',
      [CARDBUS, ask('3.3V'), wait(MS), reads(2)],
      [],
      { without: ['pci.rst'] },
    ],
    ['holds an ExCA code', [DF, excaPower(0x18), excaReads(3)], ['passes']],
    ['has lost an ExCA code', [FIVE_VOLT, DF, excaPower(0x10), excaReads(3)], ['fails']],
    ['holds 10h in the 82365SL layout', [SL, excaPower(0x10), excaReads(2)], ['passes']],
    ['may drop bit 3 in that layout', [SL, excaPower(0x18), excaReads(2)], []],
    ['may drop it in an unknown layout', [excaPower(0x18), excaReads(2)], []],
    ['is not judged after an unreadable write', [unreadable(excaWrite(0, 0x02, 0)), excaReads(2)], []],
  ])('%s', (_, steps, expected, options?) => expect(verdicts(steps, options)).toEqual(expected));

  it('names both codes', () => {
    expect(play([CARDBUS, at(10 * US, ask('3.3V')), at(20 * US, reads(2))]).heard(/^read-back-unc/)).toEqual([
      'read-back-unconfirmed at 20060: PCI1520 socket A: Socket control (10h) VCCCTRL (bits 6:4) reads 0x2 (5 V), ' +
        'expected 0x3 (3.3 V); it was written at 10 µs, and no refusal, removal or reset explains the difference',
    ]);
  });
});
