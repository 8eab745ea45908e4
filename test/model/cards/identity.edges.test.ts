import { describe, expect, it } from 'vitest';
import { CBCARD, present } from '../../../src/model/facets/cards/fields.js';
import { configWrite } from '../driver.js';
import { CARDBUS, card, MEMORY, MS, PATIENCE, SETTLE, socket, T } from './socket.js';

const [IS_16BIT, IS_CARDBUS, NO_CARD, V5, V3, VX, VY, CVSTEST] = [4, 5, 7, 10, 11, 12, 13, 14].map((bit) => 1 << bit);
const LATER = 2 * T;

const holding = (inserted = CARDBUS) => socket().begin('11 11').insert(inserted);

describe("the card's type and voltages", () => {
  const [PASSES, FAILS] = ['card-type passes', 'card-type fails'];
  const judged = (story, time, state = IS_16BIT) =>
    story
      .at(time)
      .read('state', state)
      .verdicts(/^card-type/);

  it.each([
    [CARDBUS, IS_CARDBUS | V3, 4, []],
    [CARDBUS, IS_CARDBUS, 2, []],
    [CARDBUS, IS_CARDBUS | V3 | V5, 3, ['5VCARD']],
    [CARDBUS, IS_CARDBUS | VX, 3, ['3VCARD']],
    [CARDBUS, IS_CARDBUS | VY, 3, ['3VCARD']],
    [CARDBUS, IS_16BIT | V5, 0, ['CBCARD', '16BITCARD', '3VCARD', '5VCARD']],
    [card('cardbus', ['Y.YV']), IS_CARDBUS | VY, 4, []],
    [card('cardbus', ['X.XV'], true), IS_CARDBUS | V3, 2, []],
    [card('cardbus', null), IS_CARDBUS | V5, 2, []],
    [MEMORY, IS_16BIT | V5, 4, []],
    [MEMORY, IS_16BIT | V3, 2, ['3VCARD', '5VCARD']],
    [card('16-bit', ['3.3V']), IS_16BIT | V3 | V5, 3, []],
    [card('reserved', null), IS_CARDBUS, 0, []],
    [card(null, null), IS_CARDBUS, 0, []],
  ])('of %j are held against %d', (inserted, state, passes, wrong) => {
    const heard = holding(inserted)
      .at(LATER)
      .read('state', state)
      .heard(/^card-type/);
    expect(heard.filter((text) => text === PASSES)).toHaveLength(passes);
    expect(heard.join().match(/\w+(?= \(bit)/g) ?? []).toEqual(wrong);
  });

  it.each([
    [card('cardbus', ['3.3V', 'X.XV']), 'CardBus card for 3.3V, X.XV'],
    [card('16-bit', null), '16-bit card'],
  ])('are explained by the wiring of %j', (inserted, wiring) => {
    const [finding] = holding(inserted)
      .at(LATER)
      .read('state', 0)
      .heard(/^card-type/)
      .slice(-1);
    expect(finding).toContain(`reads 0, expected 1; the pins show a ${wiring}, seated since 1 s`);
  });

  it('are reported once for each insertion', () => {
    const story = holding();
    expect([judged(story, LATER), judged(story, LATER + MS)]).toEqual([[FAILS], []]);
    story.event('removal').event('insertion', { card: CARDBUS });
    expect(judged(story, 3 * T)).toEqual([FAILS]);
  });

  it('are not judged in bits that were not read', () => {
    const story = holding()
      .at(LATER)
      .read('state', IS_CARDBUS | V3, { unknown: V5 | IS_16BIT });
    expect(story.heard(/^card-type/)).toEqual([PASSES, PASSES]);
  });

  it.each([
    [CARDBUS, IS_16BIT, SETTLE],
    [CARDBUS, NO_CARD, SETTLE],
    [MEMORY, IS_CARDBUS, SETTLE],
    [CARDBUS, 0, PATIENCE],
    [card('cardbus', null), IS_16BIT, PATIENCE],
  ])('of %j may read %d for %d ns', (inserted, state, delay) => {
    expect(judged(holding(inserted), T + delay - 1, state)).toEqual([]);
    expect(judged(holding(inserted), T + delay, state)).toContain(FAILS);
  });

  it.each([
    ['a force event', (story) => story.write('force', 0), false],
    ['an unknown write', (story) => story.write('force', CVSTEST, { unknown: CVSTEST }), false],
    ['a write to another register', (story) => story.write('event', 0), true],
    [
      'a force event and a new insertion',
      (story) => story.write('force', 0).event('insertion', { card: CARDBUS }),
      true,
    ],
    ['a force event and a move of the pins', (story) => story.write('force', 0).pins('00 01'), false],
    ['a reset', (story) => story.reset().bench.enable(0), true],
    ['a reset that may spare them', (story) => story.reset('pci.rst').bench.enable(0), false],
    [
      'a loss of track',
      (story) => story.bench.line('pci.rst', false, { unknown: 'undefined' }) && story.bench.enable(0),
      false,
    ],
  ])('after %s are judged or not', (_, act, expected) => {
    const story = holding();
    act(story.at(LATER));
    expect(judged(story, 3 * T)).toEqual(expected ? [FAILS] : []);
  });

  it('get 250 ms after CVSTEST', () => {
    const retested = () => holding().at(LATER).write('force', CVSTEST);
    expect(judged(retested(), LATER + PATIENCE - 1)).toEqual([]);
    expect(judged(retested(), LATER + PATIENCE)).toEqual([FAILS]);
  });

  it('get 250 ms after a reset', () => {
    const story = holding().at(LATER).reset();
    story.bench.enable(0);
    expect(judged(story, LATER + PATIENCE - 1)).toEqual([]);
    expect(judged(story, LATER + PATIENCE + 1000)).toEqual([FAILS]);
  });

  it("are not put in doubt by the other function's return from D3hot", () => {
    const after = (index) => {
      const story = holding();
      story.bench.at(LATER).steps(configWrite(index, 0xa4, 3), configWrite(index, 0xa4, 0));
      story.bench.enable(0);
      return judged(story, LATER + MS);
    };
    expect([after(0), after(1)]).toEqual([[], [FAILS]]);
  });

  it('are unknown to the other facets once the card has left', () => {
    const story = holding().at(LATER).read('state', IS_CARDBUS);
    expect(story.shown(CBCARD)).toBe(1);
    expect(story.event('removal').shown(CBCARD)).toBeUndefined();
  });
});

describe('a forced bit', () => {
  const RULE = /^forced-state/;
  const forced = (story = socket().begin('11 11'), bits = V3) => story.at(T).write('force', bits);

  it.each([
    ['16BITCARD', 4],
    ['CBCARD', 5],
    ['NOTACARD', 7],
    ['DATALOST', 8],
    ['5VCARD', 10],
    ['3VCARD', 11],
    ['XVCARD', 12],
    ['YVCARD', 13],
  ])('%s is published, and reads 1', (name, bit) => {
    const story = forced(socket(), 1 << bit);
    expect(story.story(present(name))).toContain(`is 1, set at 1 s by a write of 1 to F${name}`);
    expect(story.read('state', 1 << bit).heard(RULE)).toEqual(['forced-state passes']);
  });

  it('that reads 0 is reported once', () => {
    expect(forced().at(LATER).read('state', 0).read('state', 0).heard(RULE)).toEqual([
      `forced-state at ${LATER}: PCI1520 socket A: Socket present state (08h) 3VCARD (bit 11) reads 0, expected 1; ` +
        'F3VCARD was written with 1 at 1 s',
    ]);
  });

  it.each([
    ['with CVSTEST', () => forced(socket(), V3 | CVSTEST)],
    ['with what may be CVSTEST', () => socket().write('force', V3, { unknown: CVSTEST })],
    ['before another force event', () => forced().write('force', 0)],
    ['before a removal', () => forced().event('removal')],
  ])('is not judged if written %s', (_, story) => expect(story().read('state', 0).heard(RULE)).toEqual([]));

  it('is not judged in a read that does not carry it', () => {
    expect(forced().read('state', 0, { bytes: 1 }).heard(RULE)).toEqual([]);
  });

  it.each([
    [MS, 'fails'],
    [MS + 1, 'doubts'],
  ])('may have been replaced by an unseen card after %d ns', (delay, verdict) => {
    expect(
      forced(socket())
        .at(T + delay)
        .read('state', 0)
        .verdicts(RULE),
    ).toEqual([`forced-state ${verdict}`]);
  });

  it.each([
    [0, 'fails'],
    [1, 'doubts'],
  ])('may have been replaced if the pins moved %d ns after it', (delay, verdict) => {
    const story = forced()
      .at(T + delay)
      .pins('11 01');
    expect(story.at(LATER).read('state', 0).verdicts(RULE)).toEqual([`forced-state ${verdict}`]);
  });
});
