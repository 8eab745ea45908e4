import { describe, expect, it } from 'vitest';
import * as cycles from '../../src/model/facets/cardbus/cycles.js';
import { Flag as BusFlag } from '../../src/model/facets/cardbus/flag.js';
import { Flag as EventFlag } from '../../src/model/facets/cards/flag.js';
import { repeats } from '../../src/model/facets/pccard/match.js';
import { UnseenCauses } from '../../src/model/facets/pccard/unseen.js';
import { fulfils, wording } from '../../src/model/facets/power/request.js';
import { ResetLines } from '../../src/model/reset/lines.js';
import { SOCKET, socketEvent } from '../../src/model/socket/registers.js';
import { listener, NANOSECONDS } from '../buses/listener.js';

describe('a forwarded cycle', () => {
  const word = (value, more = {}) => ({ value, unknown: 0, byteEnables: 15, badParity: false, ...more });
  const cycle = (more = {}) => ({
    command: 'memory-write',
    address: 0x10,
    addressUnknown: 0,
    wordsBefore: 0,
    data: [word(1)],
    offered: word(1),
    termination: 'normal',
    ...more,
  });
  const BURST = { data: [word(1), word(2)] };

  it.each([
    [{}, true],
    [{ address: 0x11 }, true],
    [BURST, true],
    [{ ...BURST, address: 0x11, command: 'io-write' }, true],
    [{ ...BURST, address: 0x11 }, false],
    [{ command: null }, false],
    [{ addressUnknown: 1 }, false],
    [{ faulted: true }, false],
    [{ truncated: true }, false],
    [{ badAddressParity: true }, false],
    [{ termination: 'broken' }, false],
  ])('is legible or not (%#)', (more, expected) => expect(cycles.isLegible(cycle(more))).toBe(expected));

  it.each([
    [{}, { address: 0x14 }, false],
    [{}, { command: 'memory-read' }, false],
    [{}, { offered: word(2) }, false],
    [{}, { offered: word(1, { byteEnables: 1 }) }, false],
    [{}, { offered: word(2, { unknown: 3 }) }, true],
    [{}, { offered: word(2, { badParity: true }) }, true],
    [{}, { offered: word(2, { byteEnables: null }) }, true],
    [{ offered: word(2, { byteEnables: null }) }, {}, true],
    [{}, { offered: word(2), wordsBefore: 1 }, true],
    [{}, { offered: null }, true],
    [{ offered: null }, {}, true],
    [{ command: 'memory-read' }, { command: 'memory-read-line', offered: word(2) }, true],
    [{ command: 'io-read' }, { command: 'io-read', offered: word(1, { byteEnables: 1 }) }, false],
  ])('may repeat another or not (%#)', (first, again, expected) => {
    expect(cycles.isRepeat(cycle(first), cycle(again))).toBe(expected);
  });

  it('is final once it has moved data or been aborted', () => {
    const empty = ['retry', 'master-abort', 'target-abort'].map((termination) => cycle({ data: [], termination }));
    expect([cycle(), ...empty].map(cycles.isFinal)).toEqual([true, false, true, true]);
  });

  it('has an address for each word, and a clock period', () => {
    const late = { address: 0x13, wordsBefore: 2 };
    expect([cycles.addressOf(cycle(late), 1), cycles.addressOf(cycle({ ...late, command: 'io-read' }), 1)]).toEqual([
      0x1c, 0x13,
    ]);
    expect([1, 4].map((clocks) => cycles.clockPeriod({ start: 10, end: 100, clocks }))).toEqual([90, 30]);
  });

  it('is told by a word with five bits of each level', () => {
    const values = [0xf, 0x1f, ~0x1f, ~0xf];
    expect(values.map((value) => cycles.isTelltale(word(value), word(value)))).toEqual([false, true, true, false]);
    expect(cycles.isTelltale(word(0x1f), word(0x3f))).toBe(false);
    expect([word(0xff), word(0xff, { byteEnables: 1 })].map(cycles.isAllOnes)).toEqual([false, true]);
  });

  it('is put into words', () => {
    expect(cycles.cycleStory({ when: String }, cycle({ bus: 'cardbus-b', start: 5 }))).toBe(
      'the memory-write 0x00000010 on CardBus B at 5',
    );
    expect([3, null].map((byteEnables) => cycles.wordText(word(1, { byteEnables })))).toEqual(
      ['0x3', '0xx'].map((lanes) => `0x00000001 with byte enables ${lanes}`),
    );
    expect(cycles.adSignals('pci', 0x1f2)).toEqual([1, 4, 5, 6].map((bit) => `pci.ad[${bit}]`));
  });
});

it.each([
  [{}, true],
  [{ value: 0x101 }, true],
  [{ value: 2 }, false],
  [{ completed: 5 }, false],
  [{ address: 8 }, false],
  [{ command: 'memory-write' }, false],
  [{ lanes: 3 }, false],
])('a write to a 16-bit card repeats an earlier one or not: %j', (more, expected) => {
  const attempt = { address: 4, command: 'io-write', lanes: 1, write: true, value: 1 };
  expect(repeats(attempt, { ...attempt, ...more })).toBe(expected);
});

it('lets an unseen cause excuse cycles until the socket falls quiet or a later access arrives', () => {
  const causes = new UnseenCauses();
  const lastExcused = (kind) =>
    Array.from({ length: 99 }, (_, time) => time).findLast((time) => causes.excuses(kind, time));
  causes.add(3, 10, 20);
  causes.add(3, 5, 2);
  expect([lastExcused(3), lastExcused(0)]).toEqual([30, undefined]);
  causes.socketBusy(30, 35);
  causes.socketBusy(56, 60);
  causes.overtaken(3, 10);
  expect(lastExcused(3)).toBe(55);
  causes.add(3, 60, 2);
  causes.socketBusy(61, 70);
  expect(lastExcused(3)).toBe(72);
  causes.overtaken(3, 61);
  expect(lastExcused(3)).toBeUndefined();
});

it.each([
  ['5V 12V', '5V 12V', true],
  ['5V 12V', '3.3V 12V', false],
  ['5V', '5V 12V', true],
  ['0V 0V', 'hi-z hi-z', true],
  ['0V 12V', '0V 0V', true],
  ['5V vcc', '5V 5V', true],
  ['5V 0V', '5V hi-z', true],
  ['5V 0V', '5V 5V', false, 'short word'],
  ['5V 5V', '5V 0V', false, 'short word'],
  ['5V 12V', '5V 0V', false],
  ['5V 12V', '5V 0V', true, 'tps2223'],
  ['5V 12V', '5V 5V', false, 'tps2223'],
  ['5V 3.3V', '5V vcc', false],
  ['5V 3.3V', '5V vcc', true, 'short word'],
  ['5V 3.3V', '5V 12V', false, 'short word'],
])('a request for %s is met by %s: %s', (asked, given, expected, board?) => {
  const [[wanted, wantedVpp], [vcc, vpp]] = [asked.split(' '), given.split(' ')];
  const chip = { context: { board: { powerSwitch: board } } };
  expect(fulfils({ vcc: [wanted], vpp: wantedVpp }, { vcc, vpp }, chip, board === 'short word')).toBe(expected);
});

it('words a request for power', () => {
  expect([{ vcc: ['5V', '3.3V'], vpp: 'vcc' }, {}].map(wording)).toEqual([
    'Vcc 5 V or 3.3 V, Vpp at Vcc',
    'Vcc unknown',
  ]);
});

describe('a flag', () => {
  const FIELD = SOCKET.register(socketEvent).fields.at(-1);
  const access = (write) => (time, value) => (flag) =>
    flag.accessed({
      space: 'socket',
      socket: 0,
      word: 0,
      lanes: -1,
      unknown: value === undefined ? -1 : 0,
      write,
      time,
      value: value ?? 0,
    });
  const [read, write] = [access(false), access(true)];
  const call =
    (method, ...values) =>
    (flag) =>
      flag[method](...values);

  /** The verdicts, and then the value last published. */
  function run(make, steps) {
    const { heard, judge } = listener();
    let shown: number | undefined;
    const chip = { rule: judge.rule, when: String, ticks: () => 10, get: () => shown };
    chip.update = (_socket, _field, value) => {
      shown = value;
    };
    const flag = make(chip, {
      wrong: (rule, _field, _seen, time, evidence) => judge.rule(rule).fail(time, 'wrong', evidence),
    });
    for (const step of steps) step(flag);
    return [...heard.map((text) => text.replace(/PCI1520.*?reads/, 'reads')), shown];
  }

  const set = call('set', 5, 10, 'an abort');

  it.each([
    ['is due only after its time', [set, read(10, 0), read(11, 1)], ['status-flag-missing passes']],
    [
      'is missed once',
      [set, read(11, 0), read(12, 0)],
      [
        'status-flag-missing at 11: reads 0, expected 1; it should have been set by an abort',
        'status-flag-without-cause passes',
      ],
    ],
    ['stays clear', [write(1, 1), read(2, 0), read(3)], ['status-flag-without-cause passes']],
    [
      'rises with no cause',
      [write(1, 1), read(2, 1)],
      [
        'status-flag-without-cause at 2: reads 1, expected 0; it was clear at 1, and nothing that sets it has happened since',
      ],
    ],
    ['may be set after it is cleared', [call('maySet', 5), call('maySet', 2), write(5, 1), read(6, 1)], []],
    ['may have been cleared after its cause', [write(6, 1), set, read(11, 0)], []],
    ['is kept by a write of 0', [set, write(11, 0), read(12, 1)], ['status-flag-missing passes']],
    ['may be cleared by an unknown write', [set, write(11), read(12, 0)], []],
  ])('of a bus %s', (_, steps, expected) => {
    const outcome = run((chip) => new BusFlag(chip, 0, FIELD, true), steps);
    expect(outcome.slice(0, -1)).toEqual(expected);
  });

  const raise = (time, options) => call('raise', time, 'a card', options);
  const cleared = call('reset', 'reset', 0, 'GRST#');
  const [SURE, UNSURE] = ['event-flag passes', 'event-flag-unconfirmed passes'];
  const MISSED = (time) =>
    `event-flag-unconfirmed at ${time}: wrong; it was set at 5 by a card; nothing has cleared it since`;

  it.each([
    ['needs time to settle', [raise(5), read(14, 0), read(15, 0)], [MISSED(15), 0]],
    ['but not after a write', [raise(5, { written: true }), read(5, 0)], [MISSED(5), 0]],
    ['nor once it has been seen', [raise(5), read(6, 1), read(7, 0)], [UNSURE, MISSED(7), 0]],
    ['is unknown until it is due', [raise(5, { dueAt: 9 }), call('wake', 8)], [undefined]],
    ['or hastened', [raise(5, { dueAt: 9 }), call('hasten', 7)], [1]],
    ['is sure once a slow cause is overdue', [raise(5, { slow: true }), read(14, 1), read(15, 1)], [UNSURE, SURE, 1]],
    ['is cleared by a 1', [raise(5), write(6, 0), read(7, 1), write(8, 1), read(8, 0)], [UNSURE, SURE, 0]],
    ['may be cleared by an unknown write', [raise(5), write(6)], [undefined]],
    ['may still come after it is cleared', [raise(5, { dueAt: 9 }), write(8, 1)], [undefined]],
    ['or while a slow cause is under way', [raise(5, { slow: true }), write(14, 1)], [undefined]],
    ['but not once that has shown', [raise(5, { slow: true }), read(6, 1), write(7, 1)], [UNSURE, 0]],
    ['may have been cleared after its cause', [write(6, 1), raise(5)], [undefined]],
    [
      'rises with no cause',
      [cleared, read(3, 1)],
      ['event-flag-unconfirmed at 3: wrong; it was cleared at 0 by GRST#; nothing has set it since', 1],
    ],
    ['may rise', [cleared, call('mayRise', 1, 5), write(4, 1), read(4)], [undefined]],
    [
      'stays set when it may rise, or is spared by a reset',
      [raise(5), call('mayRise', 6), call('reset', 'kept', 7)],
      [1],
    ],
    ['is lost in a reset that may not be one', [raise(5), call('reset', 'maybe', 7)], [undefined]],
    ['unless it was clear', [cleared, call('reset', 'maybe', 7)], [0]],
    ['is not held to 0 if a cause is not captured', [cleared, read(3, 1)], [1], { watched: () => false }],
    ['may lag', [raise(5), read(20, 0)], ['event-flag-unconfirmed doubts', 1], { lags: () => true }],
  ])('of a socket %s', (_, steps, expected, traits = {}) => {
    const make = (chip, reads) =>
      new EventFlag(chip, 0, reads, { field: FIELD, watched: () => true, documented: true, ...traits });
    expect(run(make, steps)).toEqual(expected);
  });
});

// `G0@5` is GRST# low at 5 ns; S is SUSPEND#, `^` marks a first level and `!` an answer of the chip.
it.each([
  ['G0@0 G1@30', ['GRST# reset']],
  ['G0@0 G1@29', ['GRST# maybe']],
  ['G0@0^ G1@1', ['GRST# reset']],
  ['G1@0^', []],
  ['S0@0 G0@1 S0@2 G1@50', []],
  ['G0@0^ S0@0^ G1@50', []],
  ['G0@0 S0@1^ G1@50', ['GRST# maybe']],
  ['S0@0 G0@1^ S1@2 G1@50', ['GRST# maybe']],
  ['G0@0 Gx@1 G1@50', ['lost']],
  ['G0@0 ! !', ['lost']],
  ['G0@0 G1@30 !', ['GRST# reset']],
])('reset lines: %s', (story, expected) => {
  const heard = [];
  const target = { reset: ({ kind, global }) => heard.push(`${kind} ${global}`), loseTrack: () => heard.push('lost') };
  const lines = new ResetLines({ captured: () => true, axis: NANOSECONDS }, undefined, { mayStart() {} }, target);
  for (const step of story.split(' ')) {
    const role = { G: 'pci.grst', S: 'sideband.suspend' }[step[0]];
    if (step === '!') lines.chipAnswered();
    else
      lines.accept({
        role,
        asserted: step[1] === '0',
        unknown: step[1] === 'x',
        start: Number.parseInt(step.slice(3), 10),
        initial: step.endsWith('^'),
      });
  }
  expect(heard).toEqual(expected);
});
