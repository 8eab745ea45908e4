import { describe, expect, it } from 'vitest';
import { excaWrite } from '../driver.js';
import { AFTER, BLANK, booted, IMAGE, load, READ_START, REFUSAL, reset, STOP } from './boot.js';
import { BYTE, MS, PATIENCE, START, sent, serialBus, T } from './bus.js';

/** The bits of a word that are known, and their values. */
function word(story, offset, space = 'config') {
  const file = story.bench.chip.files[space];
  return { known: file.known(0, offset >> 2) >>> 0, value: file.value(0, offset >> 2) >>> 0 };
}
const loaded = (story, offset = 0x40) => {
  const { known, value } = word(story.at(40 * MS).tick(), offset);
  return known === 0xffff_ffff ? value : undefined;
};

describe('the EEPROM image', () => {
  it.each([
    ['config', 0x04, 0xffff, 0x0167],
    ['config', 0x40, -1, 0x1127_1025],
    ['config', 0x44, -1, 0x0201_03e1],
    ['config', 0x80, 0xfdff_d0ff, 0x0844_d061],
    ['config', 0x8c, -1, 0x01d2_1022],
    ['config', 0x90, 0x9f4f_a0c0, 0x0244_8040],
    ['config', 0xa0, 0x8000_0000, 0],
    ['exca', 0x00, 0xff, 0x82],
  ])('gives %s word %d its value', (space, offset, mask, expected) => {
    const { known, value } = word(booted().at(AFTER).tick(), offset, space);
    expect([known & mask, value & mask]).toEqual([mask | 0, expected | 0]);
  });

  it('is named in the note of a read that differs', () => {
    const story = booted().at(AFTER).read(0x82, 0x45);
    expect(story.heard(/^read-back/).at(-1)).toContain('by the EEPROM load, whose byte 0Ch was 0x44');
  });

  it('takes effect at the STOP, or at the end of a capture that goes on after it', () => {
    const story = booted();
    expect(word(story.at(STOP - 1).tick(), 0x40).known).toBe(0);
    expect(word(story.at(STOP).tick(), 0x40).value).toBe(0x1127_1025);
    expect(word(booted().at(AFTER).cut(), 0x40).value).toBe(0x1127_1025);
  });

  it('gives only the bytes that were read', () => {
    const story = booted(load(IMAGE.slice(0, 5)))
      .at(AFTER)
      .tick();
    expect(word(story, 0x40)).toEqual({ known: 0xff_ffff, value: 0x27_1025 });
  });

  it('leaves the defaults if it is blank, except for one that is disputed', () => {
    const story = booted(load(BLANK)).at(AFTER).tick();
    expect(word(story, 0x44)).toEqual({ known: 0xffff_ffff, value: 1 });
    expect(word(story, 0x8c).known).toBe(0xffff_efff);
    expect(
      story
        .read(0x44, 0xe1)
        .heard(/^read-back/)
        .at(-1),
    ).toContain('whose byte 00h was 0xff');
  });

  it.each([
    ['has another flag', load([0x02, ...IMAGE.slice(1)])],
    ['is read as a doubleword', load(IMAGE.slice(0, 4))],
    ['is read from another word', load(IMAGE, { wordAddress: 4 })],
    ['is written', [sent(0x50, IMAGE, { wordAddress: 0 })]],
    ['is refused', load(IMAGE, { ack: false })],
    ['is the second try', [...REFUSAL, ...load(IMAGE)]],
    ['is read again', [...load(IMAGE), ...load(IMAGE)]],
  ])('is not applied if it %s', (_, parts) => expect(word(booted(parts).at(AFTER).tick(), 0x40).known).toBe(0));

  it.each([
    ['10 ms after GRST#', () => reset().at(T + PATIENCE), true],
    ['later', () => reset().at(T + PATIENCE + 1), false],
    ['without a reset', () => serialBus(), false],
    ['after PRST# alone', () => serialBus().reset('pci.rst'), false],
    ['after PRST#, if GRST# was not captured', () => serialBus({ roles: ['pci.rst'] }).reset('pci.rst'), true],
    ["after another slave's transfer", () => reset().wires(sent(0x2c)), true],
    ['after a write to B2h', () => reset().write(0xb2, 0xa2, { socket: 1 }), false],
    ['after a write to B1h', () => reset().write(0xb1, 0), true],
    ['after SUSPEND#', () => reset().line('sideband.suspend', true).line('sideband.suspend', false), false],
  ])('is taken for the load or not %s', (_, story, taken) => {
    expect(loaded(story().wires(...load(IMAGE))) === 0x1127_1025).toBe(taken);
  });

  it.each([
    ['before the load', () => booted(load(IMAGE), reset().write(0x44, 0x10).write(0x45, 0x10)), 0xffff_0001],
    [
      'during the load',
      () =>
        booted()
          .at(2 * MS)
          .write(0x44, 0x10),
      0xffff_ff01,
    ],
    ['before an earlier reset', () => booted(load(IMAGE), serialBus().reset().write(0x44, 0x10).at(T).reset()), -1],
    [
      'in another register',
      () =>
        booted()
          .at(2 * MS)
          .write(0x0c, 0x10),
      -1,
    ],
  ])('leaves open or not what software wrote %s', (_, story, known) => {
    expect(word(story().at(AFTER).tick(), 0x44).known).toBe(known >>> 0);
  });

  it('is not held off by a read, or by a write to the same word of another space', () => {
    const story = reset().read(0x44, 1);
    story.bench.enable(0).step(excaWrite(0, 0x44, 0));
    expect(loaded(booted(load(IMAGE), story), 0x44)).toBe(0x0201_03e1);
  });

  it.each([
    [
      'is not captured',
      () =>
        booted(
          load(IMAGE),
          serialBus({ roles: ['pci.grst'] })
            .at(T)
            .reset(),
        ).at(STOP),
      false,
    ],
    [
      'is asserted',
      () =>
        booted()
          .at(2 * MS)
          .line('pci.rst', true),
      false,
    ],
    [
      'ends during the load',
      () =>
        booted()
          .at(2 * MS)
          .reset('pci.rst'),
      false,
    ],
    [
      'ends as the EEPROM is addressed',
      () =>
        booted([load(IMAGE)[0]])
          .at(START + BYTE)
          .reset('pci.rst')
          .at(READ_START)
          .wires(load(IMAGE)[1]),
      true,
    ],
    [
      'stays high through a return from D3hot',
      () =>
        booted()
          .at(2 * MS)
          .write(0xa4, 3)
          .write(0xa4, 0),
      true,
    ],
  ])('gives the command register its value or not if PRST# %s', (_, story, given) => {
    const after = story().tick().at(AFTER).tick();
    expect((word(after, 0x04).value & 0x167) === 0x167).toBe(given);
    expect(word(after, 0x40).value).toBe(0x1127_1025);
  });

  it('is linked to the reset', () => {
    const { records } = booted(load(IMAGE), reset({ annotate: true }));
    expect(records[1].annotations[0].lines).toEqual(['started by the end of GRST# at 1 ms']);
  });
});
