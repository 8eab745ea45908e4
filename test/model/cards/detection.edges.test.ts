import { describe, expect, it } from 'vitest';
import { detect, present, status } from '../../../src/model/facets/cards/fields.js';
import { CARDBUS, card, MEMORY, MS, PATIENCE, SETTLE, socket, T, US } from './socket.js';

const RULES = /^card-detect/;
const [PASSES, DOUBTS, WARNS] = ['passes', 'doubts', 'fails'].map((verdict) => `card-detect-unconfirmed ${verdict}`);
const [EMPTY, SEATED] = [0x06, 0x00];

const empty = (options) => socket(options).begin('11 11');
const seated = (levels = '00 00') => socket().begin(levels);
const verdictsAt = (story, time, state) => story.at(time).read('state', state).verdicts(RULES);

describe('the card-detect bits', () => {
  it.each([
    ['11 00', 0x06, 0x00],
    ['00 00', 0x00, 0x0c],
    ['10 00', 0x02, 0x08],
    ['01 00', 0x04, 0x04],
  ])('show the pins %s, and ExCA shows them inverted', (levels, state, excaStatus) => {
    const story = socket().begin(levels).at(T).read('state', state).read('status', excaStatus);
    expect(story.heard(RULES)).toEqual(['card-detect passes', 'card-detect passes', PASSES, PASSES]);
  });

  it('name the pin and its level', () => {
    expect(empty({ index: 1 }).at(T).read('state', 0x02).heard(RULES).at(-1)).toBe(
      `card-detect at ${T}: PCI1520 socket B: Socket present state (08h) CDETECT2 (bit 2) reads 0, expected 1 ` +
        '[socket-b.cd2]; CD2# has been high since 0 ns or earlier',
    );
    expect(seated('10 00').at(MS).pins('00 00').at(T).read('status', 0x08).heard(RULES).at(-1)).toContain(
      '[socket-a.cd1]; CD1# has been low since 1 ms or earlier',
    );
  });

  it('make one finding of two wrong bits, and none again until the pins move', () => {
    const story = empty().at(T).read('state', SEATED).read('state', SEATED);
    expect(story.heard(RULES)).toEqual([
      expect.stringMatching(/CDETECT1 .* or earlier; also, Socket present state \(08h\) CDETECT2 \(bit 2\) reads 0/),
    ]);
    expect(verdictsAt(story.pins('11 10'), 2 * T, SEATED)).toEqual(['card-detect fails']);
  });

  it.each([
    [SETTLE - 1, []],
    [SETTLE, [WARNS]],
    [PATIENCE - 1, [WARNS]],
    [PATIENCE, ['card-detect fails']],
  ])('are judged by the time since a removal: %d ns', (delay, expected) => {
    expect(verdictsAt(seated().at(T).event('removal').at(T).pins('11 11'), T + delay, SEATED)).toEqual(expected);
  });

  it('are judged at once against the first levels', () => {
    expect(verdictsAt(socket().at(T).pins('11 11'), T + 200, SEATED)).toEqual([WARNS]);
  });

  it('get time after a reset only with a card in the socket', () => {
    const after = (story, state) => {
      story.at(T).reset().bench.enable(0);
      return verdictsAt(story, T + 10 * US, state);
    };
    expect(after(seated(), EMPTY)).toEqual([WARNS]);
    expect(after(empty(), SEATED)).toEqual(['card-detect fails']);
  });

  it('are not judged without their pins, in a write, or for the other socket', () => {
    expect(verdictsAt(socket(), T, EMPTY)).toEqual([]);
    expect(seated('0x xx').at(T).read('state', 0x04).heard(RULES)).toEqual(['card-detect passes']);
    expect(seated().at(T).write('state', EMPTY).verdicts(RULES)).toEqual([]);
    const story = socket();
    story.bench.send({ kind: 'socket', bus: 'socket-b', event: 'levels', levels: { cd1: 0, cd2: 0, vs1: 0, vs2: 0 } });
    expect(verdictsAt(story, T, EMPTY)).toEqual([]);
  });

  it('are not judged against the levels from before a cut', () => {
    const story = empty();
    story.bench.cut();
    expect(verdictsAt(story, T, SEATED)).toEqual([]);
  });

  it.each([
    ['10 10', false],
    ['01 01', false],
    ['10 xx', false],
    ['1x 11', false],
    ['x1 11', false],
    ['10 00', true],
    ['11 10', true],
    ['00 10', true],
    ['0x 10', true],
  ])('are left alone if %s may be a step of an interrogation', (levels, judged) => {
    const story = seated(levels);
    expect(story.shown(present('CDETECT1')) !== undefined).toBe(judged);
    expect(verdictsAt(story, T, 0x02).length > 0).toBe(judged);
  });

  it('are published from the pins', () => {
    const story = seated().at(MS).pins('10 00');
    const bits = [present('CDETECT1'), present('CDETECT2'), status('CDETECT1'), status('CDETECT2')];
    expect(bits.map(story.shown)).toEqual([1, 0, 0, 1]);
    expect(story.story(bits[0])).toContain('set at 1 ms by its pin');
    expect(bits.map(story.pins('xx 00').shown)).toEqual([undefined, undefined, undefined, undefined]);
  });
});

describe('an insertion', () => {
  it('is not judged until its interrogation is over', () => {
    const story = () => empty().insert(CARDBUS, { length: MS });
    expect(verdictsAt(story(), T + MS + SETTLE - 1, EMPTY)).toEqual([]);
    expect(verdictsAt(story(), T + MS + SETTLE, EMPTY)).toEqual([WARNS]);
  });

  it.each([
    ['00 00', 0, false],
    ['00 11', MS, false],
    ['00 10', 0, true],
    ['00 01', 0, true],
  ])('that the capture cuts off at %s after %d ns of interrogation is judged or not', (levels, length, judged) => {
    const story = empty().insert(CARDBUS, { length, truncated: true }, levels);
    expect(verdictsAt(story, T + 2 * PATIENCE, SEATED)).toEqual(judged ? ['card-detect passes'] : []);
  });

  it('is over when the card leaves', () => {
    const story = empty().insert(CARDBUS, { length: 5 * MS, truncated: true });
    story
      .at(T + MS)
      .event('removal')
      .at(T + MS)
      .pins('11 11');
    expect(verdictsAt(story, T + MS + SETTLE, EMPTY)).toEqual([PASSES]);
  });

  it('is not changed by more becoming known of the card', () => {
    const story = empty()
      .insert(CARDBUS, { length: MS })
      .at(T + 2 * MS)
      .event('identified', { card: CARDBUS });
    expect(verdictsAt(story, T + 3 * MS, SEATED)).toEqual([PASSES]);
  });

  it.each([
    [10 * MS + SETTLE - 1, []],
    [10 * MS + SETTLE, [PASSES]],
  ])('that is interrogated again may pause for 10 ms: %d ns', (delay, expected) => {
    expect(verdictsAt(seated().at(T).pins('00 01'), T + delay, SEATED)).toEqual(expected);
  });

  it.each([
    ['VS1# moves', '00 00', '00 10', true],
    ['VS1# falls', '00 10', '00 00', true],
    ['CD1# rises with a VS pin', '00 10', '10 00', true],
    ['CD2# rises with a VS pin', '00 10', '01 00', true],
    ['only CD1# moves', '00 00', '10 00', false],
    ['the card leaves', '00 00', '11 11', false],
    ['CD1# was high', '10 00', '00 10', false],
    ['CD2# was high', '01 00', '00 10', false],
  ])('is or is not being interrogated when %s', (_, before, after, interrogated) => {
    expect(verdictsAt(seated(before).at(T).pins(after), T + MS, SEATED).length === 0).toBe(interrogated);
  });

  it.each([
    [MS, [PASSES]],
    [MS + 1, []],
  ])('needs no pause after a step that its record covers: %d ns', (step, expected) => {
    const story = empty()
      .insert(CARDBUS, { length: MS })
      .at(T + step)
      .pins('00 01');
    expect(verdictsAt(story, T + 2 * MS, SEATED)).toEqual(expected);
  });
});

describe('a chip that has yet to show an insertion', () => {
  const inserted = () => empty().insert(MEMORY, {}, '00 11');

  it('is inconclusive for 250 ms, once for each bit that was read', () => {
    expect(
      inserted()
        .at(T + PATIENCE - 1)
        .read('state', EMPTY)
        .heard(RULES),
    ).toEqual([DOUBTS, DOUBTS]);
    expect(verdictsAt(inserted(), T + PATIENCE, EMPTY)).toEqual(['card-detect fails']);
  });

  it('is judged if it shows one of the pins', () => {
    expect(verdictsAt(inserted(), T + MS, 0x02)).toEqual([PASSES, WARNS]);
    expect(
      inserted()
        .at(T + MS)
        .read('status', 0x04)
        .verdicts(RULES),
    ).toEqual([PASSES, WARNS]);
  });

  it.each([
    ['a CardBus card', 0x20, WARNS],
    ['a 16-bit card', 0x10, WARNS],
    ['only the pins', 0x00, DOUBTS],
    ["the last card's type", 0x26, DOUBTS],
  ])('after a read that showed %s', (_, state, expected) => {
    const story = inserted()
      .at(T + MS)
      .read('state', state)
      .quiet();
    expect(verdictsAt(story, T + 2 * MS, EMPTY)).toEqual([expected]);
  });

  it('is judged once it has been seen to interrogate the card', () => {
    expect(
      verdictsAt(
        inserted()
          .at(T + MS)
          .pins('00 01'),
        T + 20 * MS,
        EMPTY,
      ),
    ).toEqual([WARNS]);
  });

  it.each([
    ['CD1# falls', '10 00', '00 00', [DOUBTS]],
    ['CD2# falls', '01 00', '00 00', [DOUBTS]],
    ['CD1# falls alone, while CD2# is judged', '11 00', '01 00', [DOUBTS, PASSES]],
    ['CD1# falls with a VS pin', '10 10', '00 00', [WARNS]],
    ['CD2# falls with a VS pin', '01 01', '00 00', [WARNS]],
    ['CD1# stays low', '00 00', '01 00', [PASSES, WARNS]],
    ['CD2# stays low', '00 00', '10 00', [PASSES, WARNS]],
    ['CD1# stays high', '1x 00', '10 00', [PASSES, WARNS]],
    ['CD2# stays high', 'x1 00', '01 00', [PASSES, WARNS]],
  ])('may be debouncing or not when %s', (_, before, after, expected) => {
    expect(verdictsAt(seated(before).at(T).pins(after), T + MS, EMPTY)).toEqual(expected);
  });
});

describe('the voltage-sense bits', () => {
  const LOW_VOLTAGE = card('16-bit', ['3.3V']);

  it('show a high pin, and only warn', () => {
    expect(empty().at(T).read('detect', 0xc0).heard(RULES)).toEqual([PASSES, PASSES]);
    expect(empty().at(T).read('detect', 0x40).heard(RULES).at(-1)).toMatch(
      /^card-detect-unconfirmed at .*VS2STAT \(bit 7\) reads 0, expected 1 \[socket-a.vs2\]/,
    );
  });

  it.each([
    [LOW_VOLTAGE, [PASSES]],
    [MEMORY, []],
    [CARDBUS, []],
    [card('16-bit', null), []],
    [undefined, []],
  ])('show a low VS1# only if the card grounds it: %j', (identified, expected) => {
    const story = seated();
    if (identified) story.event('identified', { card: identified });
    expect(story.at(T).read('detect', 0x00).heard(RULES)).toEqual(expected);
  });

  it('hold the grounded pin of a 3.3 V card against VS1STAT alone', () => {
    const story = (value) => seated().event('identified', { card: LOW_VOLTAGE }).at(T).read('detect', value);
    expect([story(0x80).verdicts(RULES), story(0x40).verdicts(RULES)]).toEqual([[PASSES], [WARNS]]);
  });

  it('are unknown once a pin has moved', () => {
    const story = empty().read('detect', 0xc0);
    expect(story.shown(detect('VS1STAT'))).toBe(1);
    expect(story.pins('11 01').shown(detect('VS1STAT'))).toBeUndefined();
  });
});
