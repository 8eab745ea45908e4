import { describe, expect, it } from 'vitest';
import { CBCARD, PWRCYCLE, present, status } from '../../../src/model/facets/cards/fields.js';
import { StatusReads } from '../../../src/model/facets/cards/reads.js';
import { excaRead } from '../driver.js';
import { CARDBUS, MEMORY, SETTLE, socket, T } from './socket.js';

const RULE = /^card-pin-level/;
const [PASSES, DOUBTS, FAILS] = ['passes', 'doubts', 'fails'].map((verdict) => `card-pin-level ${verdict}`);
const READY = status('READY');

describe('a status pin', () => {
  it.each([
    ['pccard.ready', 'status', 0x20, READY],
    ['pccard.ready', 'state', 0x40, present('IREQCINT')],
    ['pccard.iois16', 'status', 0x10, status('CARDWP')],
    ['pccard.bvd1', 'status', 0x01, status('BVD1')],
    ['pccard.bvd2', 'status', 0x02, status('BVD2')],
    ['cardbus.int', 'state', 0x40, present('IREQCINT')],
    ['cardbus.stschg', 'state', 0x01, present('CARDSTS')],
  ])('%s shows in the %s register as %d', (pin, register, bit, field) => {
    const story = socket().pin(pin, 1);
    expect(story.shown(field)).toBe(1);
    expect(
      story
        .at(T)
        .read(register, bit | 8)
        .heard(RULE),
    ).toEqual([PASSES]);
    expect(story.pin(pin, 0).shown(field)).toBe(0);
    expect(
      story
        .at(2 * T)
        .read(register, bit | 8)
        .verdicts(RULE),
    ).toEqual([FAILS]);
  });

  it.each([
    [1, 'reads 0, expected 1 [pccard-b.bvd1]; B_BVD1 has been high since 1 s'],
    [0, 'reads 1, expected 0 [pccard-b.bvd1]; B_BVD1 has been low since 1 s'],
  ])('at %d is reported once for each level', (level, text) => {
    const story = socket({ index: 1 }).at(T).pin('pccard.bvd1', level);
    const wrong = (time) =>
      story
        .at(time)
        .read('status', 1 - level)
        .heard(RULE);
    const finding = `card-pin-level at ${2 * T}: PCI1520 socket B: ExCA interface status (01h) BVD1 (bit 0) ${text}`;
    expect([wrong(2 * T), wrong(3 * T)]).toEqual([[finding], []]);
    story.pin('pccard.bvd1', 1 - level).pin('pccard.bvd1', level);
    expect(wrong(4 * T)).toHaveLength(1);
  });

  it.each([
    [{}, SETTLE - 1, []],
    [{}, SETTLE, [FAILS]],
    [{ initial: true }, 200, [FAILS]],
    [{ initial: true, resumed: true }, 200, []],
    [{ unknown: 'undefined' }, SETTLE, []],
  ])('announced as %j is judged or not after %d ns', (fields, delay, expected) => {
    const story = socket().at(T).pin('pccard.ready', 1, fields);
    expect(
      story
        .at(T + delay)
        .read('status', 0)
        .verdicts(RULE),
    ).toEqual(expected);
  });

  it('is unknown to the other facets once it is lost', () => {
    expect(
      socket().pin('pccard.ready', 1).pin('pccard.ready', 1, { unknown: 'floating' }).shown(READY),
    ).toBeUndefined();
  });

  it.each([
    ['an empty socket', 'pccard.ready', (story) => story.begin('11 11'), false],
    ['a socket that is off', 'pccard.ready', (story) => story.bench.chip.update(0, PWRCYCLE, 0, 0, ''), false],
    ['a CardBus card', 'pccard.ready', (story) => story.event('identified', { card: CARDBUS }), false],
    ['a 16-bit card', 'pccard.ready', (story) => story.event('identified', { card: MEMORY }), true],
    ['a CardBus card', 'cardbus.int', (story) => story.event('identified', { card: CARDBUS }), true],
    ['a 16-bit card', 'cardbus.int', (story) => story.event('identified', { card: MEMORY }), false],
  ])('of %s means what its name %s says, or not', (_, pin, prepare, meant) => {
    const story = socket();
    prepare(story);
    expect(story.pin(pin, 1).shown(present('IREQCINT'))).toBe(meant ? 1 : undefined);
    expect(story.at(T).read('state', 0, { unknown: 8 }).verdicts(RULE)).toEqual(meant ? [FAILS] : []);
  });

  it.each([
    ['pccard.iois16', 0x00, [FAILS]],
    ['pccard.iois16', 0x20, []],
    ['pccard.ready', 0x20, [FAILS]],
  ])('%s is judged or not with %d in register 03h, as an I/O card has no WP', (pin, general, expected) => {
    expect(socket().write('general', general).pin(pin, 1).at(T).read('status', 0).verdicts(RULE)).toEqual(expected);
  });

  it("is not held against the other socket's registers", () => {
    const story = socket().pin('pccard.ready', 1);
    story.bench.at(T).step(excaRead(1, 0x01, 0));
    expect(story.verdicts(RULE)).toEqual([]);
  });
});

describe('a wrong read', () => {
  const misread = () => socket().pin('pccard.ready', 1).at(T).read('status', 0);

  it.each([
    [T - 1, DOUBTS],
    [T, DOUBTS],
    [T + 1, FAILS],
  ])('is inconclusive if a pin moves no later than it: %d', (time, expected) => {
    expect(misread().at(time).pin('pccard.bvd1', 0).verdicts(RULE)).toEqual([expected]);
    expect(misread().at(time).pins('00 00').verdicts(RULE)).toEqual([expected]);
  });

  it('waits while other records come, and is not excused by them', () => {
    const story = misread();
    story.bench.line('pccard-b.ready', true, { start: T - 1 });
    expect(story.at(T).verdicts(RULE)).toEqual([]);
    expect(story.at(T + 1).verdicts(RULE)).toEqual([FAILS]);
  });

  it("is reported at the capture's end", () => {
    expect(misread().bench.cut(T).outcome(RULE)).toEqual([`card-pin-level at ${T}`]);
  });

  const reported = (wrongs) => {
    const { bench } = socket();
    const reads = new StatusReads(bench.chip, 0);
    for (const [rule, time] of wrongs) reads.wrong(rule, CBCARD, 1, time, {});
    reads.advance(T, false);
    return bench.verdicts(/^card-/);
  };

  it('is joined only with one of the same time and rule', () => {
    const found = reported([
      ['card-type', 1],
      ['card-detect', 1],
      ['card-type', 2],
      ['card-type', 2],
    ]);
    expect(found.map(({ rule, time, notes }) => [rule, time, notes])).toEqual([
      ['card-type', 1, undefined],
      ['card-detect', 1, undefined],
      ['card-type', 2, ['also, Socket present state (08h) CBCARD (bit 5) reads 1, expected 0']],
    ]);
  });

  it('is dropped when 16 are waiting', () => {
    expect(reported(Array.from({ length: 20 }, (_, time) => ['card-type', time]))).toHaveLength(16);
  });
});
