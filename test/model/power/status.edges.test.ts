import { describe, expect, it } from 'vitest';
import { systemControl } from '../../../src/model/config/device.js';
import { CONFIG } from '../../../src/model/config/space.js';
import { present, status } from '../../../src/model/facets/cards/fields.js';
import { configRead, configWrite, excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import {
  ask,
  at,
  BADVCCREQ,
  CARD_3V,
  CARDBUS,
  CBCARD,
  detect,
  excaPower,
  FIVE_VOLT,
  force,
  GRST,
  given,
  hush,
  insert,
  LONG_WAIT,
  line,
  MS,
  PATIENCE,
  PRST,
  PWRCYCLE,
  play,
  REMOVAL,
  SEATED,
  state,
  switchReset,
  US,
  unreadable,
  verdictsOf,
  wait,
  word,
} from './play.js';

const [PASSES, FAILS, DOUBTS] = [['passes'], ['fails'], ['doubts']];
const NO_PRST = { without: ['pci.rst'] };
const D3 = configWrite(0, 0xa4, 3, 2);

const table = (verdicts, rows) =>
  it.each(rows)('%s', (_, steps, expected, options?) => expect(verdicts(steps, options)).toEqual(expected));

describe('PWRCYCLE and CARDPWR', () => {
  const [cycle, cardPower] = [(on) => state(on * PWRCYCLE), (on) => excaRead(0, 0x01, on << 6)];
  const ON = at(9 * US, word('5V'));
  const SETTLED = 10 * US + PATIENCE;

  table(verdictsOf('power-status'), [
    ['are not judged before a word', [ask('5V'), LONG_WAIT, cycle(0), cycle(1)], []],
    ['show power', [ON, cycle(1), cardPower(1)], [...PASSES, ...PASSES]],
    ['show none', [word('hi-z'), cycle(0), cardPower(0)], [...PASSES, ...PASSES]],
    ['may lag behind the word', [ON, at(SETTLED - 1, cycle(0))], []],
    ['may not lag for 250 ms', [ON, at(SETTLED, cycle(0))], FAILS],
    ['may not stay set either', [word('0V'), LONG_WAIT, cardPower(1)], FAILS],
    ['get no more time from a word that keeps Vcc', [ON, at(MS, word('5V 5V')), at(SETTLED, cycle(0))], FAILS],
    ['have settled once PWRCYCLE shows it', [ON, cycle(1), hush, cardPower(0)], FAILS],
    ['have not when only CARDPWR does', [ON, cardPower(1), hush, cycle(0)], []],
    ['are reported once', [ON, LONG_WAIT, cycle(0), cardPower(0), cycle(1)], FAILS],
    [
      'are reported again after a change',
      [ON, LONG_WAIT, cycle(0), word('0V'), LONG_WAIT, cycle(1)],
      [...FAILS, ...FAILS],
    ],
    ['are not judged while a request may change them', [ON, cycle(1), hush, ask('5V'), ask('0V'), cycle(0)], []],
    ['are not judged while one may power up', [word('0V'), LONG_WAIT, ask('5V'), cycle(1), cycle(0)], []],
    ['are not judged while one may mean anything', [ON, LONG_WAIT, unreadable(ask('5V')), cycle(0)], []],
    ['are judged while a request keeps the power on', [ON, LONG_WAIT, ask('5V 5V'), cycle(0)], FAILS],
    ['are judged while one keeps it off', [word('0V'), LONG_WAIT, ask('0V'), cycle(1)], FAILS],
    ['are not judged after a doubtful word', [ON, word(null), LONG_WAIT, cycle(0)], []],
    ['are not judged after the switch was reset', [ON, switchReset, LONG_WAIT, cycle(1)], []],
    ['contradict a switch that GRST# left on', [ON, GRST, LONG_WAIT, cycle(0)], FAILS],
    ['do not if GRST# may have reset it', [ON, GRST, LONG_WAIT, cycle(0)], [], { without: ['p2c.reset'] }],
    ['may show no power in an empty socket', [ON, REMOVAL, LONG_WAIT, cycle(0)], []],
    ['may not show power in an empty socket that has none', [REMOVAL, word('0V'), LONG_WAIT, cycle(1)], FAILS],
    ['get time for a card that goes into a live socket', [ON, at(MS, CARDBUS), at(MS + PATIENCE - 1, cycle(0))], []],
    ['get 250 ms for it', [ON, at(MS, CARDBUS), at(MS + PATIENCE, cycle(0))], FAILS],
    ['get none for a card that goes into a dead one', [word('0V'), LONG_WAIT, CARDBUS, cycle(1)], FAILS],
    ['keep their time when a card goes in', [word('0V'), CARDBUS, cycle(1)], []],
    [
      'are in doubt if a word starts during the read',
      [ON, at(SETTLED, cycle(0)), at(SETTLED - 30, word('0V'))],
      DOUBTS,
    ],
    ['are in doubt if the card goes during it', [ON, at(SETTLED, cycle(0)), at(SETTLED - 30, REMOVAL)], DOUBTS],
    ['are not if another line moves', [ON, at(SETTLED, cycle(0)), at(SETTLED - 30, line('pci.inta', true))], FAILS],
    [
      'are reported when the capture ends in the read',
      [ON, at(SETTLED, cycle(0)), (bench) => bench.at(SETTLED)],
      FAILS,
    ],
  ]);

  it('say since when the switch has been so', () => {
    expect(play([ON, at(300 * MS, cycle(0))]).heard(/^power-status/)).toEqual([
      'power-status at 300000000: PCI1520 socket A: Socket present state (08h) PWRCYCLE (bit 3) reads 0, expected 1; ' +
        'the switch has had the socket on since 10 µs',
    ]);
    const steps = [at(9 * US, word('0V')), word('0V'), LONG_WAIT, cardPower(1)];
    expect(play(steps).verdicts(/^power-status/)[0].notes).toEqual(['the switch has had the socket off since 10 µs']);
  });

  it.each([
    ['a word that powers up', [ON], 1],
    ['one that powers down', [ON, word('0V')], 0],
    ['a doubtful word', [ON, word(null)], undefined],
    ['a write', [ON, ask('5V')], undefined],
    ['a write that keeps the power off', [word('0V'), ask('0V')], undefined],
    ['a removal from a live socket', [ON, REMOVAL], undefined],
    ['a removal from a dead one', [word('0V'), REMOVAL], 0],
    ['a reset of the switch, whatever was asked', [ON, ask('3.3V'), switchReset], 0],
  ])('are known to the rest of the model or not after %s', (_, steps, value) => {
    const { chip } = play(steps);
    expect([present('PWRCYCLE'), status('CARDPWR')].map((bit) => chip.get(0, bit))).toEqual([value, value]);
  });

  it('are put down to the word', () => {
    expect(play([ON]).chip.story(0, present('PWRCYCLE'))).toMatch(/is 1, set at 10 µs by the P2C word$/);
  });
});

describe('PWREVENT', () => {
  const reads = (set) => unreadable(socketRead(0, 0x00, set << 3), ~8);
  const CLEAR = socketWrite(0, 0x00, 8);
  const quiet = (...steps) => [steps, LONG_WAIT, CLEAR, hush];
  const POWERED = [CARDBUS, quiet(given('0V')), ask('3.3V'), word('3.3V')];
  const verdicts = (steps, options) =>
    play(steps, options)
      .verdicts(/^event-flag/)
      .map(({ rule, verdict }) => (rule === 'event-flag' ? verdict : `${verdict}, unconfirmed`));

  table(verdicts, [
    ['is set when a CardBus card gets power', [POWERED, reads(1)], ['passes, unconfirmed']],
    ['may take its time', [POWERED, wait(PATIENCE - MS), reads(0)], []],
    ['is then overdue', [POWERED, LONG_WAIT, reads(0)], ['fails, unconfirmed']],
    ['is surely missing after twice that', [POWERED, LONG_WAIT, LONG_WAIT, reads(0)], FAILS],
    [
      'is due once PWRCYCLE shows power',
      [POWERED, state(PWRCYCLE | CBCARD), wait(2 * US), reads(0)],
      ['fails, unconfirmed'],
    ],
    ['need not be set for a 16-bit card', [FIVE_VOLT, quiet(given('0V')), given('5V'), LONG_WAIT, reads(0)], []],
    ['need not be set by the first word', [CARDBUS, CLEAR, word('3.3V'), LONG_WAIT, reads(0)], []],
    ['need not be set by a change of voltage', [CARDBUS, quiet(given('3.3V')), word('5V'), LONG_WAIT, reads(0)], []],
    ['stays clear while nothing happens', [quiet(given('5V')), reads(0), reads(1)], [...PASSES, ...FAILS]],
    ['may be set after a request', [quiet(given('5V')), ask('5V'), reads(1)], []],
    ['may be set after a request to stay off', [quiet(given('0V')), ask('0V'), reads(1)], []],
    ['may be set for 250 ms after one', [given('5V'), at(MS, ask('5V')), at(MS + PATIENCE - 1, CLEAR), reads(1)], []],
    ['may not be set later', [given('5V'), at(MS, ask('5V')), at(MS + PATIENCE, CLEAR), reads(1)], FAILS],
    ['may be set by a word that powers down', [quiet(given('5V')), word('0V'), reads(1)], []],
    ['may be set by a first word that gives no power', [quiet(ask('0V')), word('0V'), reads(1)], []],
    ['may be set by one that powers up', [quiet(given('0V')), word('5V'), reads(1)], []],
    ['may be set by a doubtful one', [quiet(given('0V')), word(null), reads(1)], []],
    ['is not set by one that floats a dead socket', [quiet(given('0V')), word('hi-z'), reads(1)], FAILS],
    ['may be set by a removal from a live socket', [quiet(given('5V')), REMOVAL, reads(1)], []],
    ['is not set by a removal from a dead one', [quiet(given('0V')), REMOVAL, reads(1)], FAILS],
    ['is not, by the request alone', [quiet(ask('0V')), REMOVAL, reads(1)], FAILS],
    ['may be, if the request was for power', [quiet(ask('5V')), REMOVAL, reads(1)], []],
    ['may be, if the switch was not as asked', [quiet(word('5V'), D3, ask('0V')), REMOVAL, reads(1)], []],
    ['is not judged before any request', [SEATED, quiet(word('5V')), reads(1)], []],
    ['is not judged if a removal would not show', [quiet(ask('5V')), reads(1)], []],
    ['is judged if it would show on the CD pins', [SEATED, quiet(ask('5V')), reads(1)], FAILS],
    ['is judged if it would change nothing', [quiet(ask('0V')), reads(1)], FAILS],
    ['is set by FPWRCYCLE', [force(PWRCYCLE), reads(0)], ['fails, unconfirmed']],
    ['is cleared by GRST#', [quiet(given('0V')), force(PWRCYCLE), GRST, reads(1)], ['fails, unconfirmed']],
    ['is forgotten in a silence that may hide a reset', [force(PWRCYCLE), wait(MS), reads(0)], [], NO_PRST],
  ]);

  it('names its cause', () => {
    const [{ notes }] = play([POWERED, LONG_WAIT, reads(0)]).verdicts(/^event-flag/);
    expect(notes[0]).toMatch(/^it was set at .* by the socket being powered$/);
  });

  it('is known to the rest of the model once it is due', () => {
    const shown = (steps) => play([POWERED, steps]).chip.files.socket.known(0, 0) & 8;
    expect([shown(wait(PATIENCE - MS)), shown(LONG_WAIT)]).toEqual([0, 8]);
  });
});

describe('BADVCCREQ', () => {
  const reads = (set) => state(CBCARD | CARD_3V | (set * BADVCCREQ));
  const BAD = [CARDBUS, at(10 * US, ask('5V'))];
  const LATER = wait(US);

  table(verdictsOf('bad-vcc-request'), [
    ['is set by a voltage that a CardBus card does not take', [BAD, reads(1), reads(1)], [...PASSES, ...PASSES]],
    ['has a microsecond for that', [BAD, at(11 * US - 1, reads(0))], []],
    ['has no longer', [BAD, at(11 * US, reads(0))], FAILS],
    ['is still awaited after an early read', [BAD, reads(0), LATER, reads(0)], FAILS],
    ['is reported once', [BAD, LONG_WAIT, reads(0), reads(1)], FAILS],
    [
      'is set for a card that takes only lower voltages',
      [insert('cardbus', ['Y.YV']), ask('3.3V'), LATER, reads(0)],
      FAILS,
    ],
    ['need not be set by a request to power down', [insert('cardbus', ['Y.YV']), ask('0V'), LATER, reads(0)], []],
    ['need not be set by a valid request', [CARDBUS, ask('3.3V'), LATER, reads(0)], []],
    ['need not be set by one that may be valid', [insert('cardbus', null), ask('3.3V'), LATER, reads(0)], []],
    ['need not be set by a reserved code', [CARDBUS, socketWrite(0, 0x10, 0x10), LATER, reads(0)], []],
    ['need not be set for a 16-bit card', [FIVE_VOLT, ask('3.3V'), LATER, reads(0)], []],
    ['need not be set through ExCA', [CARDBUS, excaRead(0, 0, 0x84), excaPower(0x10), LATER, reads(0)], []],
    ['may be cleared by a valid request', [BAD, ask('3.3V'), LATER, reads(0)], []],
    ['may outlast a valid request', [BAD, ask('3.3V'), LATER, reads(1)], []],
    ['may be cleared by an insertion', [BAD, CARDBUS, LATER, reads(0)], []],
    [
      'is not cleared by a change of the pins',
      [BAD, detect('identified', { card: { type: 'cardbus' } }), LATER, reads(0)],
      FAILS,
    ],
    ['may be cleared by PRST#', [BAD, PRST, reads(0)], []],
    ['may outlast PRST#', [BAD, PRST, reads(1)], []],
    ['may be cleared in a silence', [BAD, wait(MS), reads(0)], [], NO_PRST],
    ['is cleared by GRST#', [BAD, GRST, reads(0), reads(1)], [...PASSES, ...FAILS]],
    ['stays 0 once it has read so', [reads(0), reads(0), reads(1)], [...PASSES, ...FAILS]],
    ['need not stay 1', [reads(1), reads(1), reads(0)], []],
    ['need not stay 0 while a request is open', [ask('5V'), reads(0), reads(1)], []],
    ['stays 0 through a valid request', [CARDBUS, reads(0), ask('3.3V'), LATER, reads(1)], FAILS],
    ['may rise with a request for an unknown card', [state(0), ask('3.3V'), LATER, reads(1)], []],
    ['is set at once by FBADVCCREQ', [force(BADVCCREQ), reads(0)], FAILS],
    ['may be cleared by another write to the force register', [BAD, force(0), LATER, reads(0)], []],
    ['is not cleared by other registers', [BAD, socketWrite(0, 4, 0), excaWrite(0, 0x0c, 0), LATER, reads(0)], FAILS],
    ['is judged after a read of another register', [BAD, LATER, socketRead(0, 4, 0), reads(0)], FAILS],
  ]);

  it.each([
    [[BAD, LATER, reads(0)], 'software asked for Vcc 5 V, Vpp 0 V, which the card does not accept', 3],
    [[CARDBUS, reads(0), ask('3.3V'), LATER, reads(1)], 'no request since it was last 0 was invalid', 3],
    [[at(10 * US, force(BADVCCREQ)), reads(0)], 'FBADVCCREQ was written with 1 at 10 µs', 1],
    [[GRST, reads(1)], 'GRST# cleared it', 1],
    [[at(10 * US, reads(0)), reads(1)], 'it read 0 at 10 µs', 1],
  ])('says why it should read otherwise (%#)', (steps, note, count) => {
    const [{ message, notes }] = play(steps).verdicts(/^bad-vcc/);
    expect(message).toContain('BADVCCREQ (bit 9) reads');
    expect([notes.at(-1), notes.length]).toEqual([note, count]);
  });

  it('is known to the rest of the model', () => {
    expect(play(BAD).chip.story(0, present('BADVCCREQ'))).toMatch(/is 1, set at 10 µs by a power request$/);
  });
});

describe('PWRSTREAM', () => {
  const reads = (set) => configRead(0, 0x80, 0x0044_9060 | (set << 11));
  const sending = (fields?) => [ask('5V'), at(10 * US, word('5V', '0V', fields))];
  const late = (set) => at(10_700, reads(set));

  table(verdictsOf('power-stream'), [
    ['is set during a word', [sending(), late(1)], PASSES],
    ['is not judged in its first half', [sending(), at(10_499, reads(0))], []],
    ['is judged from its middle, once', [sending(), at(10_500, reads(0)), late(0)], FAILS],
    ['is judged until the latch', [sending(), at(10_999, reads(0))], FAILS],
    ['is not judged from then on', [sending(), at(11_000, reads(0))], []],
    ["is judged in socket B's word", [ask('5V', 1), at(10 * US, word('0V', '5V')), late(0)], FAILS],
    ['is judged if a write is among the causes', [REMOVAL, sending(), late(0)], FAILS],
    ['is not judged if no write is', [REMOVAL, at(10 * US, word('0V')), late(0)], []],
    ['is not judged in a faulted word', [sending({ faulted: true }), late(0)], []],
    ['is not judged in one that the capture cut', [sending({ headless: true }), late(0)], []],
    ['is not judged by a write', [sending(), at(10_700, configWrite(0, 0x80, 0x0044_9060))], []],
    ['is not judged by another register', [sending(), at(10_700, configRead(0, 0x0c, 0x0082_0000))], []],
    ['may be cleared by a reset', [sending(), at(10_100, (bench) => bench.reset('pci.rst')), late(0)], []],
    [
      'may be cleared by one that cannot be seen',
      [sending(), at(10_100, line('pci.rst', false, { unknown: 'undefined' })), late(0)],
      [],
    ],
  ]);

  it('says when the word ran', () => {
    expect(play([sending(), late(0)]).heard(/^power-stream/)).toEqual([
      'power-stream at 10700: PWRSTREAM reads 0 while a P2C word is being sent; the word runs from 10 µs to 11 µs',
    ]);
  });

  it('is no longer known after a word', () => {
    const known = (steps) => play([reads(0), steps]).chip.get(0, CONFIG.field(systemControl, 'PWRSTREAM'));
    expect([known([]), known(word('0V'))]).toEqual([0, undefined]);
  });
});
