import { describe, expect, it } from 'vitest';
import { armed, flags, RESTING, RULES } from './armed.js';
import { MEMORY, MS, PATIENCE, SETTLE, T } from './socket.js';

describe('the flags that may stay clear', () => {
  it.each([
    ['00 00', RESTING, '000 0000'],
    [null, {}, '??? ????'],
    ['0x 00', RESTING, '??0 ?000'],
    ['x0 00', RESTING, '??0 ?000'],
    ['00 00', { 'pccard.ready': 1 }, '00? 00??'],
    ['00 00', { 'cardbus.stschg': 0 }, '000 0???'],
    ['00 00', { 'pccard.bvd1': 1, 'pccard.bvd2': 0 }, '000 0??0'],
    ['00 00', { 'pccard.bvd1': 0, 'pccard.bvd2': 1 }, '000 0?0?'],
  ])('with the pins %s and %j are %s', (levels, pins, expected) => {
    expect(flags(armed(levels, pins).flush())).toBe(expected);
  });

  it.each([
    [0x08, '?000'],
    [0x04, '0?00'],
    [0x02, '00?0'],
    [0x01, '000?'],
  ])('include those that %d in register 05h does not enable', (enables, expected) => {
    const story = armed().write('enables', enables).write('force', 0x4000).write('enables', enables);
    expect(flags(story).slice(4)).toBe(expected);
  });
});

describe('a status pin', () => {
  it.each([
    ['pccard.ready', 1, {}, '000 0100'],
    ['pccard.ready', 0, { 'pccard.ready': 1 }, '000 0?00'],
    ['pccard.bvd2', 0, {}, '000 0010'],
    ['pccard.bvd2', 1, {}, '000 00?0'],
    ['pccard.bvd2', 0, { 'pccard.bvd1': 0 }, '000 00??'],
    ['pccard.bvd1', 0, {}, '00? 0001'],
    ['pccard.bvd1', 1, {}, '00? 000?'],
    ['cardbus.stschg', 1, {}, '001 000?'],
    ['cardbus.stschg', 0, {}, '00? 000?'],
    ['cardbus.int', 0, {}, '000 0000'],
  ])('%s going to %d, with %j, leaves the flags %s', (pin, level, others, expected) => {
    expect(flags(armed('00 00', { ...RESTING, ...others }).pin(pin, level))).toBe(expected);
  });

  it.each([
    ['pccard.ready', 1, '000 0?00'],
    ['pccard.bvd2', 0, '000 00?0'],
    ['pccard.bvd1', 0, '00? 0001'],
  ])('%s of an I/O card going to %d leaves the flags %s', (pin, level, expected) => {
    expect(flags(armed('00 00', RESTING, 0x20).pin(pin, level))).toBe(expected);
  });

  it.each([
    ['is set', (story) => story.write('general', 0xa0)],
    ['is not known', (story) => story.write('general', 0x20, { unknown: 0x8000_0000 })],
  ])('that may be a ring need not set BATDEAD: RINGEN %s', (_, prepare) => {
    expect(flags(prepare(armed()).pin('pccard.bvd1', 0))).toBe('00? 000?');
  });

  it.each([
    ['is seen for the first time', '00 00', { initial: true }],
    ['is lost', '00 00', { unknown: 'undefined' }],
    ['rises in an empty socket', '11 11', {}],
  ])('that %s only may set its flag', (_, levels, fields) => {
    expect(flags(armed(levels).pin('pccard.ready', 1, fields))).toBe('000 0?00');
  });

  it.each([
    [{}, SETTLE - 1, '000 0?00'],
    [{}, SETTLE, '000 0000'],
    [{ initial: true }, 200, '000 0000'],
    [{ initial: true, resumed: true }, 200, '000 0?00'],
  ])('announced as %j may still set a flag that is cleared after %d ns', (fields, delay, expected) => {
    const story = armed().pin('pccard.ready', 0, fields);
    expect(flags(story.at(T + delay).write('change', 0xf))).toBe(expected);
  });

  it('BVD1 may set BATWARN as it moves while BVD2 is low', () => {
    const story = armed('00 00', { ...RESTING, 'pccard.bvd2': 0 }).pin('pccard.bvd1', 1);
    expect(flags(story.pin('pccard.bvd2', 1, { initial: true }).write('change', 0xf))).toBe('00? 00??');
  });

  it.each([
    ['pccard.ready', 1, 'change', 'READYCHANGE (bit 2) reads 0, expected 1; it was set at 1 s by A_READY/IREQ# rising'],
    ['pccard.bvd1', 0, 'change', 'BATDEAD (bit 0) reads 0, expected 1; it was set at 1 s by A_BVD1 falling'],
    ['cardbus.stschg', 1, 'event', 'CSTSEVENT (bit 0) reads 0, expected 1; it was set at 1 s by A_CSTSCHG rising'],
  ])('%s is named in the warning when its flag is missing', (pin, level, register, text) => {
    const heard = armed()
      .pin(pin, level)
      .at(2 * T)
      .read(register, 0)
      .heard(RULES);
    expect(heard.at(-1)).toMatch(/^event-flag-unconfirmed at/);
    expect(heard.at(-1)).toContain(text);
  });

  it('may be polled while its flag is on the way', () => {
    const story = armed()
      .write('global', 0)
      .at(2 * T)
      .pin('pccard.ready', 1)
      .read('change', 0);
    expect(
      story
        .at(2 * T + SETTLE)
        .read('change', 4)
        .verdicts(RULES),
    ).toEqual(['event-flag-unconfirmed passes']);
  });
});

describe('a write', () => {
  it.each([
    ['force', 0x01, '001 000?'],
    ['force', 0x02, '100 ?000'],
    ['force', 0x04, '010 ?000'],
    ['force', 0x08, '000 0000'],
    ['force', 0x4000, '??? ????'],
    ['detect', 0x20, '??0 1000'],
    ['detect', 0x10, '000 0000'],
    ['control', 0x30, '00? ????'],
    ['control', 0x00, '000 0000'],
    ['power', 0x10, '00? ????'],
    ['power', 0x80, '000 0000'],
  ])('to the %s register of %d leaves the flags %s', (register, value, expected) => {
    expect(flags(armed().write(register, value))).toBe(expected);
  });

  it('is needed: a read of the power control changes no flag', () => {
    expect(flags(armed().read('control', 0x30))).toBe('000 0000');
  });

  it.each([
    ['force', 0x4000, '??0 ?000'],
    ['control', 0x30, '000 ?000'],
  ])('to the %s register of %d may set flags for 250 ms', (register, value, expected) => {
    const clearedAfter = (delay) =>
      armed()
        .write(register, value)
        .at(T + delay)
        .write('change', 0xf)
        .write('event', 7);
    expect(flags(clearedAfter(PATIENCE - 1000))).toBe(expected);
    expect(flags(clearedAfter(PATIENCE))).toBe('000 0000');
  });

  it('that powers the card may set CDCHANGE again after an earlier change is cleared', () => {
    const story = armed('11 11')
      .insert(MEMORY)
      .at(2 * T)
      .write('power', 0x10)
      .read('change', 8)
      .write('change', 8);
    expect(
      story
        .at(2 * T + MS)
        .read('change', 8)
        .verdicts(RULES),
    ).toEqual(['event-flag-unconfirmed passes']);
  });

  it.each([
    [0x01, 'event-flag-unconfirmed fails'],
    [0x02, 'event-flag fails'],
    [0x04, 'event-flag fails'],
  ])('that cleared the socket event %d makes its return an error only if documented', (bit, expected) => {
    expect(armed().read('event', bit).verdicts(RULES).at(-1)).toBe(expected);
  });
});
