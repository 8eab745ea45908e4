import { describe, expect, it } from 'vitest';
import { armed, clear, flags, RULES } from './armed.js';
import { CARDBUS, MEMORY, MS, PATIENCE, T } from './socket.js';

describe('the card-detect flags', () => {
  const failure = (story, time) =>
    story
      .at(time)
      .read('event', 0)
      .heard(RULES)
      .find((text) => / at /.test(text));

  it.each([
    ['10 00', '??? ????'],
    ['01 00', '??? ????'],
    ['00 10', '000 0000'],
  ])('may or may not be set as the pins go to %s', (levels, expected) => {
    expect(flags(armed().pins(levels))).toBe(expected);
  });

  it.each([
    ['00 00', '10 00', '??0 ?000'],
    ['0x 00', '00 00', '??0 ?000'],
    ['x0 00', '00 00', '??0 ?000'],
    [null, '00 00', '000 0000'],
  ])('may be debounced after the pins go from %s to %s', (before, after, expected) => {
    expect(
      flags(
        clear(
          armed(before)
            .pins(after)
            .at(T + MS),
        ),
      ),
    ).toBe(expected);
  });

  it('are set once an insertion has been interrogated', () => {
    const story = armed('11 11').insert(CARDBUS, { length: MS });
    expect(flags(story.at(T + MS - 1).flush())).toBe('??? ????');
    expect(flags(story.at(T + MS).flush())).toBe('11? 1???');
  });

  it('get 250 ms if the capture cuts the interrogation off', () => {
    const story = armed('11 11').insert(CARDBUS, { length: MS, truncated: true });
    expect(flags(story.at(T + PATIENCE - 1).flush())).toBe('??? ????');
    expect(flags(story.at(T + PATIENCE).flush())).toBe('11? 1???');
  });

  it('are missed with a warning, and after 250 ms with an error', () => {
    const story = () => armed('11 11').insert(CARDBUS, { length: MS });
    expect(failure(story(), T + MS + PATIENCE - 1)).toMatch(/^event-flag-unconfirmed at/);
    expect(failure(story(), T + MS + PATIENCE)).toMatch(/^event-flag at .*it was set at 1 s by the card's insertion/);
  });

  it.each([
    ['event', 2],
    ['change', 1],
  ])('in the %s register may lag while the chip debounces', (register, doubts) => {
    const story = armed('11 11')
      .insert(MEMORY)
      .at(T + MS)
      .read(register, 0);
    expect(story.heard(RULES)).toEqual(Array(doubts).fill('event-flag-unconfirmed doubts'));
  });

  it.each([
    ['cardbus.stschg', CARDBUS, 'event', 6],
    ['pccard.ready', MEMORY, 'change', 8],
  ])('lag alone: the flag of %s does not', (pin, inserted, register, value) => {
    const story = armed('11 11')
      .insert(inserted)
      .pin(pin, 1)
      .at(T + MS)
      .read(register, value);
    expect(story.verdicts(RULES)).toContain('event-flag-unconfirmed fails');
  });

  it('do not lag once the card has left again', () => {
    const story = armed('11 11')
      .insert(MEMORY)
      .at(T + MS)
      .event('removal')
      .at(T + MS)
      .pins('11 11');
    expect(failure(story, T + 2 * MS)).toMatch(/^event-flag-unconfirmed at/);
  });

  it('are set by a removal, whether it or its levels are announced first', () => {
    for (const story of [armed().event('removal').at(T).pins('11 11'), armed().pins('11 11').at(T).event('removal')]) {
      expect(flags(story)).toBe('11? 1???');
      expect(failure(story, 2 * T)).toContain("it was set at 1 s by the card's removal");
    }
  });

  it.each(['10 00', '01 00'])('only may be set if the card leaves by one pin: %s', (levels) => {
    expect(flags(armed().event('removal').at(T).pins(levels))).toBe('??? ????');
    expect(flags(armed().pins(levels).at(T).event('removal'))).toBe('??? ????');
    expect(flags(armed().event('removal').at(T).pins(levels).pins('11 11'))).toBe('??? ????');
  });

  it('may be set for 250 ms by a removal that is announced alone', () => {
    expect(
      flags(
        clear(
          armed()
            .event('removal')
            .at(T + MS),
        ),
      ),
    ).toBe('??0 ?000');
  });

  it('only may be set by a bounce, and not by learning more of the card', () => {
    expect(flags(armed('11 11').pins('00 11').pins('11 11'))).toBe('??? ????');
    expect(flags(armed().event('identified', { card: CARDBUS }))).toBe('000 0000');
  });

  it('keep their enable through an insertion, even with REGCONFIG', () => {
    const story = armed('11 11').at(MS).write('detect', 0x02).insert(MEMORY);
    expect(flags(story)).toBe('11? 1???');
  });

  it('may be lost to a removal that resets their enable', () => {
    const story = armed()
      .write('detect', 0x22)
      .at(2 * T)
      .event('removal')
      .at(2 * T)
      .pins('11 11');
    expect(
      story
        .at(3 * T)
        .read('change', 0)
        .verdicts(RULES),
    ).toEqual([]);
  });
});

describe('a reset', () => {
  it.each([
    ['11 11', '000 0000'],
    ['00 00', '??? 0000'],
  ])('with the pins at %s leaves the flags %s', (levels, expected) => {
    expect(flags(armed(levels).write('force', 0x07).reset())).toBe(expected);
  });

  it('gives the chip 250 ms to find a seated card', () => {
    const story = armed().reset();
    story.bench.enable(0);
    expect(flags(story.at(T + MS).write('event', 7))).toBe('??0 0000');
  });

  it('leaves a flag whose pins are not captured clear only for the moment', () => {
    expect(flags(armed(null).reset().flush())).toBe('??0 0000');
  });

  it.each([
    ['may have passed unseen', (bench) => bench.line('pci.rst', false, { unknown: 'undefined' }) && bench.enable(0)],
    ['may lie in a gap', (bench) => bench.cut()],
  ])('that %s ends every expectation', (_, act) => {
    const story = armed().write('force', 0x07);
    act(story.bench);
    expect(story.read('event', 0).verdicts(RULES)).toEqual([]);
  });
});
