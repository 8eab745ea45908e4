import { describe, expect, it } from 'vitest';
import { EXCA, statusChange, statusChangeConfig } from '../../../src/model/exca/registers.js';
import { force, IFCMODE } from '../../../src/model/facets/cards/fields.js';
import { EventFlag } from '../../../src/model/facets/cards/flag.js';
import { SETTLE_NS } from '../../../src/model/facets/cards/reads.js';
import { SOCKET, socketEvent } from '../../../src/model/socket/registers.js';
import { listener } from '../../buses/listener.js';

const EVENT = SOCKET.field(socketEvent, 'CSTSEVENT');
const [CHANGE, ENABLE] = [EXCA.field(statusChange, 'BATDEAD'), EXCA.field(statusChangeConfig, 'BATDEADEN')];
const FORCE = force('FCARDSTS');

/** An access to some one-bit fields of a word, each given with its value; undefined is one that cannot be trusted. */
function access(write, time, ...bits) {
  const mask = (wanted) => bits.reduce((all, [field, value]) => (wanted(value) ? all | field.mask : all), 0);
  const [[{ space, word }]] = bits;
  const [lanes, unknown, value] = [() => true, (bit) => bit === undefined, (bit) => bit === 1].map(mask);
  return { space, word, write, time, lanes, unknown, value };
}

const call =
  (method, ...values) =>
  ({ flag }) =>
    flag[method](...values);
const own =
  (write) =>
  (time, value) =>
  ({ flag, field }) =>
    flag.accessed(access(write, time, [field, value]));
const [read, write] = [own(false), own(true)];
const raise = (time, options) => call('raise', time, 'a card', options);
const may = (...times) => call('mayRise', ...times);
const forced = (time, value) => call('forcedBy', access(true, time, [FORCE, value]), FORCE);
const cleared = call('reset', 'reset', 0, 'GRST#');
const holds =
  (field, value) =>
  ({ values }) =>
    values.set(field, value);

/** A pin settles in 10 ticks here, and a slow cause in 100. */
function run(steps, traits = {}, known = []) {
  const { heard, judge } = listener();
  const values = new Map(known);
  let published = {};
  const chip = {
    rule: judge.rule,
    when: String,
    ticks: (ns) => (ns === SETTLE_NS ? 10 : 100),
    get: (_socket, field) => values.get(field),
    isSure: () => traits.sure ?? true,
    story: (_socket, field) => `${field.name} is ${values.get(field)}`,
    update(_socket, _field, value, time, why) {
      published = { value, time, why };
    },
  };
  const reads = { wrong: (rule, _field, _seen, time, evidence) => judge.rule(rule).fail(time, 'wrong', evidence) };
  const all = { field: EVENT, watched: () => true, documented: true, ...traits };
  const flag = new EventFlag(chip, 0, reads, all);
  for (const step of steps) step({ flag, values, field: all.field });
  return { heard, published, flag, outcome: [...heard.map((text) => text.replace(/: wrong.*/, '')), published.value] };
}

const [SURE, UNSURE] = ['event-flag passes', 'event-flag-unconfirmed passes'];
const warns = (time) => `event-flag-unconfirmed at ${time}`;
const errs = (time) => `event-flag at ${time}`;
const SLOW = { slow: true };
const UNWATCHED = { watched: () => false };

// Each row ends with the verdicts, and then the value last published.
describe('a socket event flag', () => {
  it.each([
    ['needs time to settle', [raise(5), read(14, 0), read(15, 0)], [warns(15), 0]],
    ['needs none after a write', [forced(5, 1), read(5, 0)], [warns(5), 0]],
    ['needs none once it has been seen', [raise(5), read(6, 1), read(7, 0)], [UNSURE, warns(7), 0]],
    [
      'is not due later once it has been seen',
      [raise(5, { dueAt: 9 }), read(6, 1), read(7, 0)],
      [UNSURE, warns(7), undefined],
    ],
    ['is unknown until it is due', [raise(5, { dueAt: 9 }), call('wake', 8)], [undefined]],
    ['is known when it is due', [raise(5, { dueAt: 9 }), call('wake', 9)], [1]],
    ['is known when it is hastened', [raise(5, { dueAt: 9 }), call('hasten', 7)], [1]],
    ['is not put off by a second cause', [raise(5), raise(20), read(21, 0)], [warns(21), undefined]],
    ['is sure once a slow cause is overdue', [raise(5, SLOW), read(104, 1), read(105, 1)], [UNSURE, SURE, 1]],
    ['is never sure of a quick cause', [raise(5), read(500, 1)], [UNSURE, 1]],
    ['nor of an undocumented one', [raise(5, SLOW), read(500, 1)], [UNSURE, 1], { documented: false }],
    ['is cleared by a 1', [raise(5), write(6, 0), read(7, 1), write(8, 1), read(8, 0)], [UNSURE, SURE, 0]],
    ['is an error if it rises after that', [write(1, 1), read(2, 1)], [errs(2), 1]],
    ['is a warning then if undocumented', [write(1, 1), read(2, 1)], [warns(2), 1], { documented: false }],
    ['is reported once', [write(1, 1), read(2, 1), read(3, 1)], [errs(2), UNSURE, 1]],
    ['may be cleared by an unknown write', [raise(5), write(6)], [undefined]],
    ['stays clear through an unknown write', [cleared, write(6)], [0]],
    ['learns nothing from an unknown read', [raise(5), read(20), read(21, 1)], [UNSURE, 1]],
    ['is not cleared by an access to another bit', [raise(5), call('accessed', access(true, 20, [FORCE, 1]))], [1]],
    ['may still come after it is cleared', [raise(5, { dueAt: 9 }), write(8, 1)], [undefined]],
    ['may still come while its pin settles', [raise(5), write(14, 1), read(15, 1)], [1]],
    ['has come once its pin has settled', [raise(5), write(15, 1), read(16, 1)], [errs(16), 1]],
    ['may still come while a slow cause is under way', [raise(5, SLOW), write(104, 1)], [undefined]],
    ['has come once a slow cause is overdue', [raise(5, SLOW), write(105, 1)], [0]],
    ['has come once it has shown', [raise(5, SLOW), read(5, 1), write(7, 1)], [UNSURE, 0]],
    [
      'may come again if it showed early',
      [raise(5, { ...SLOW, dueAt: 9 }), read(8, 1), write(9, 1)],
      [UNSURE, undefined],
    ],
    ['may come again for a later cause', [raise(5), may(20, 90), read(30, 1), write(31, 1)], [UNSURE, undefined]],
    ['may come again for a second one', [raise(5), raise(20, SLOW), read(30, 1), write(31, 1)], [UNSURE, undefined]],
    ['may come again after it was forced', [may(1, 90), forced(5, 1), read(6, 1), write(7, 1)], [UNSURE, undefined]],
    ['may come again after it was only seen', [may(1, 90), read(5, 1), read(6, 1), write(7, 1)], [UNSURE, undefined]],
    [
      'takes the steps of a cause for one',
      [raise(5, { dueAt: 9 }), may(9, 90), read(30, 1), write(31, 1)],
      [UNSURE, 0],
    ],
    ['ignores a later cause that is over', [raise(5, SLOW), may(20), read(30, 1), write(31, 1)], [UNSURE, 0]],
    ['may have been cleared after its cause', [write(6, 1), raise(5)], [undefined]],
    ['is set by a cause that comes with the clearing', [write(6, 1), raise(6)], [1]],
    ['may rise for a while', [cleared, may(1, 5), may(2), write(4, 1), read(4)], [undefined]],
    ['may rise for no longer', [cleared, may(1, 5), write(5, 1)], [0]],
    ['may rise after it was forgotten', [cleared, call('forget'), may(1)], [undefined]],
    ['is not judged after it was forgotten', [raise(5), call('forget'), read(20, 0)], [0]],
    ['is not forced by a 0', [cleared, forced(5, 0)], [0]],
    ['may be forced by an unknown write', [cleared, forced(5)], [undefined]],
    ['stays set when it may rise, or is spared by a reset', [raise(5), may(6), call('reset', 'kept', 7)], [1]],
    ['is lost in a reset that may not be one', [raise(5), call('reset', 'maybe', 7)], [undefined]],
    ['stays clear in a reset that may not be one', [cleared, call('reset', 'maybe', 7)], [0]],
    ['is not held to 0 if a cause is not captured', [cleared, read(3, 1)], [1], UNWATCHED],
    ['is held to 1 if a cause is not captured', [raise(5), call('wake', 6), read(20, 0)], [warns(20), 0], UNWATCHED],
    ['is 0 only for the moment if a cause is not captured', [cleared, call('wake', 1)], [undefined], UNWATCHED],
    ['stays 0 if all causes are captured', [cleared, call('wake', 1)], [0]],
    ['may lag', [raise(5), read(6, 0), read(20, 0)], ['event-flag-unconfirmed doubts', 1], { lags: () => true }],
    ['does not lag at 0', [cleared, read(20, 0)], [UNSURE, 0], { lags: () => true }],
  ])('%s', (_, steps, expected, traits = {}) => expect(run(steps, traits).outcome).toEqual(expected));

  it.each([
    [[raise(5), read(20, 0)], 'it was set at 5 by a card; nothing has cleared it since'],
    [[forced(5, 1), read(20, 0)], 'it was set at 5 by a write of 1 to FCARDSTS; nothing has cleared it since'],
    [[cleared, read(20, 1)], 'it was cleared at 0 by GRST#; nothing has set it since'],
    [[write(1, 1), read(20, 1)], 'it was cleared at 1 by a write of 1; nothing has set it since'],
    [[read(1, 1), read(20, 0)], 'it was set at 1 by something earlier, as a read showed; nothing has cleared it since'],
  ])('says what it expected and why (%#)', (steps, notes) => {
    expect(run(steps).heard[0].split('wrong; ')[1]).toBe(notes);
  });

  it.each([
    ['when it is due', [raise(5, { dueAt: 9 })], 9],
    ['never once it is due', [raise(5, { dueAt: 9 }), call('wake', 9)], Infinity],
    ['never once it is forgotten', [raise(5, { dueAt: 9 }), call('forget')], Infinity],
    ['never while it is clear', [cleared], Infinity],
    ['at once if it is clear and unwatched', [write(3, 1)], 3, UNWATCHED],
    ['never if it is set and unwatched', [raise(5)], Infinity, UNWATCHED],
  ])('asks to be woken %s', (_, steps, time, traits = {}) => expect(run(steps, traits).flag.wakeAt).toBe(time));

  it.each([
    [[raise(5, { dueAt: 9 }), call('wake', 30)], { value: 1, time: 9, why: 'a card' }],
    [[raise(5), call('hasten', 30)], { value: 1, time: 5, why: 'a card' }],
    [[raise(5, { dueAt: 9 }), call('reset', 'reset', 20, 'GRST#'), read(30, 0)], { value: 0, time: 20, why: 'GRST#' }],
  ])('is published with the time at which it took its value (%#)', (steps, expected) => {
    expect(run(steps).published).toEqual(expected);
  });
});

describe('an ExCA status-change flag', () => {
  const exca = (steps, mode, enabled, traits = {}) =>
    run(steps, { field: CHANGE, enable: ENABLE, documented: false, ...traits }, [
      [IFCMODE, mode],
      [ENABLE, enabled],
    ]);
  const enable = (time, value) => [holds(ENABLE, value), call('accessed', access(true, time, [ENABLE, value]))];

  it.each([
    ['a read', 0, [read(20, 1)], 0],
    ['a read', 1, [read(20, 1)], 1],
    ['a read', undefined, [read(20, 1)], undefined],
    ['an unknown read', 0, [read(20)], undefined],
    ['an unknown read', 1, [read(20)], 1],
    ['a write of 1', 0, [write(20, 1)], 1],
    ['a write of 1', 1, [write(20, 1)], 0],
    ['a write of 1', undefined, [write(20, 1)], undefined],
    ['a write of 0', undefined, [write(20, 0)], 1],
  ])('that is set, after %s with IFCMODE %s', (_, mode, steps, expected) => {
    expect(exca([raise(5), ...steps], mode, 1).published.value).toBe(expected);
  });

  it('names the read that cleared it', () => {
    expect(exca([read(1, 1), read(2, 1)], 0, 1).heard[0]).toContain('cleared at 1 by a read, as IFCMODE is 0');
  });

  it('is not cleared for good by a poll that comes before its pin has settled', () => {
    expect(exca([cleared, raise(5), read(6, 0), read(8, 0), read(16, 1)], 0, 1).heard).toEqual([]);
  });

  it.each([
    ['reads 0 while disabled', 0, [raise(5), read(20, 0)], [SURE, 0]],
    ['must not read 1 while disabled', 0, [...enable(1, 0), read(20, 1)], [errs(20), 0]],
    ['may or may not have latched while disabled', 0, [cleared, raise(5), ...enable(20, 1)], [undefined]],
    [
      'may have latched in spite of a clearing while disabled',
      0,
      [raise(5), write(20, 1), ...enable(21, 1)],
      [undefined],
    ],
    ['stays clear while disabled', 0, [cleared, ...enable(20, 1)], [0]],
    ['shows 0 once it is disabled', 1, [raise(5), ...enable(20, 0)], [0]],
    ['may be lost by being disabled', 1, [raise(5), ...enable(20, 0), ...enable(21, 1)], [undefined]],
    ['stays set when its enable is written again', 1, [raise(5), ...enable(20, 1)], [1]],
    ['may be lost when its enable becomes unknown', 1, [raise(5), holds(ENABLE, undefined), read(20, 0)], [undefined]],
    ['need not be set if its enable is unknown', undefined, [raise(5), read(20, 0)], [undefined]],
    ['is learnt from a 1 if its enable is unknown', undefined, [read(20, 1)], [1]],
    ['is learnt from a 0 if it is enabled', 1, [read(20, 0)], [0]],
    ['is 0 once its enable reads 0', 0, [call('accessed', access(false, 1, [ENABLE, 0]))], [0]],
    ['is 0 after a write to it and its enable', 0, [call('accessed', access(true, 1, [ENABLE, 0], [CHANGE, 0]))], [0]],
  ])('%s', (_, enabled, steps, expected) => expect(exca(steps, 1, enabled).outcome).toEqual(expected));

  it('only warns of a disabled flag if the enable is not sure', () => {
    expect(exca([read(20, 1)], 1, 0, { sure: false }).heard).toEqual([
      `${warns(20)}: wrong; BATDEADEN is 0; a flag that is not enabled reads 0`,
    ]);
  });

  it('is published as 0 from when it is disabled', () => {
    const expected = { value: 0, time: 20, why: 'its enable being 0' };
    expect(exca([cleared, ...enable(20, 0)], 1, 1).published).toEqual(expected);
  });
});
