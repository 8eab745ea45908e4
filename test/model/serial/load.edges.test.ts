import { describe, expect, it } from 'vitest';
import { AFTER, BLANK, booted, IMAGE, LAST_BYTE, load, READ_START, REFUSAL, reset, STOP } from './boot.js';
import { BYTE, MS, ROM_ERR, ROMBUSY, SBDETECT, SETTLING, START, serialBus, T, US } from './bus.js';

const RULE = /^eeprom-status/;

describe('ROMBUSY', () => {
  const ONLY = { unknown: ~(ROMBUSY << 24) };
  const [PASSES, FAILS] = ['eeprom-status passes', 'eeprom-status fails'];

  it.each([
    [IMAGE, LAST_BYTE - 1, ROMBUSY, [PASSES]],
    [IMAGE, LAST_BYTE - 1, 0, [FAILS]],
    [IMAGE, LAST_BYTE, ROMBUSY, []],
    [IMAGE, LAST_BYTE, 0, [PASSES]],
    [IMAGE, STOP + SETTLING - 1, ROMBUSY, []],
    [IMAGE, STOP + SETTLING, ROMBUSY, [FAILS]],
    [BLANK, READ_START + 2 * BYTE - 1, 0, [FAILS]],
    [BLANK, READ_START + 2 * BYTE, 0, [PASSES]],
    [BLANK, AFTER, ROMBUSY, [FAILS]],
    [IMAGE.slice(0, -1), AFTER, ROMBUSY, []],
    [[0x02, ...IMAGE.slice(1)], AFTER, ROMBUSY, []],
    [IMAGE.slice(0, 4), READ_START + US, 0, []],
    [[], READ_START + US, 0, []],
  ])('is judged by the load (%#)', (image, time, value, expected) => {
    expect(booted(load(image)).at(time).status(value, ONLY).verdicts(RULE)).toEqual(expected);
  });

  it('that falls early is reported once', () => {
    const story = booted()
      .at(2 * MS)
      .status(0, ONLY)
      .status(0, ONLY);
    expect(story.heard(RULE).filter((text) => text !== PASSES)).toEqual([
      `eeprom-status at ${2 * MS}: PCI1520: ROMBUSY reads 0 while the EEPROM load is still running; ` +
        'the EEPROM was addressed at 1.1 ms, and read until 3.63 ms',
    ]);
  });

  it('that sticks is reported once', () => {
    expect(booted().at(AFTER).status(ROMBUSY, ONLY).status(ROMBUSY, ONLY).heard(RULE)).toEqual([
      expect.stringContaining('reads 1, expected 0; that follows from the STOP that ended the EEPROM load'),
    ]);
  });

  it('is not judged by a read of other bytes or registers', () => {
    expect(
      booted()
        .at(2 * MS)
        .read(0xb1, 0)
        .read(0xb7, 0)
        .at(AFTER)
        .read(0xb7, ROMBUSY)
        .verdicts(RULE),
    ).toEqual([]);
  });

  it.each([
    ['before the load has begun', () => reset(), []],
    ['if no reset was seen', () => serialBus(), []],
    ['after a load', () => booted().at(AFTER), ['eeprom-status']],
    ['after a load of unknown shape', () => booted(load(IMAGE.slice(0, 4))), ['eeprom-status']],
    ['after part of a load', () => booted(load(IMAGE.slice(0, 5))), ['eeprom-status']],
    ['after a refusal, as the chip may try again', () => booted(REFUSAL), []],
    [
      'after a load, if GRST# was not captured',
      () =>
        booted(
          load(IMAGE),
          serialBus({ roles: ['pci.rst'] })
            .at(T)
            .reset('pci.rst'),
        ),
      [],
    ],
  ])('may or may not rise %s', (_, story, expected) => {
    expect(story().status(0, ONLY).status(ROMBUSY, ONLY).broken(RULE)).toEqual(expected);
  });

  it('may rise again for a second load', () => {
    expect(
      booted([...load(IMAGE), ...REFUSAL])
        .at(AFTER)
        .status(ROMBUSY | ROM_ERR)
        .broken(RULE),
    ).toEqual([]);
  });

  it.each([
    ['rises', ['pci.rst'], (story) => story.status(0).status(ROMBUSY), false],
    ['rises although GRST# is captured', ['pci.rst', 'pci.grst'], (story) => story.status(0).status(ROMBUSY), true],
    ['is first seen set', ['pci.rst'], (story) => story.status(ROMBUSY).status(ROMBUSY), true],
    ['stays clear', ['pci.rst'], (story) => story.status(0).status(0), true],
    ['is written', ['pci.rst'], (story) => story.status(0).write(0xb3, ROMBUSY), true],
  ])('shows an unseen GRST# or not when it %s', (_, roles, act, kept) => {
    const story = act(serialBus({ roles }).write(0xb0, 0x5a)).read(0xb0, 0);
    expect(story.broken(/^serial-data/)).toEqual(kept ? ['serial-data'] : []);
  });

  it.each([
    ['as the EEPROM is addressed', [load(IMAGE)[0]], START + US, []],
    ['during a doubleword load', load(IMAGE.slice(0, 4)), READ_START + US, []],
    ['before the STOP', load(IMAGE), STOP - 1, []],
    ['after the STOP', load(IMAGE), STOP, ['serial-missing']],
  ])('keeps a request %s from being followed, or not', (_, parts, time, expected) => {
    expect(
      booted(parts)
        .at(time)
        .write(0xb2, 0xa2)
        .at(40 * MS)
        .tick()
        .broken(/^serial/),
    ).toEqual(expected);
  });
});

describe('ROM_ERR and SBDETECT', () => {
  /** What a bit must read once all is over. */
  function expected(story, bit) {
    const [{ verdict } = {}] = story
      .quiet()
      .at(AFTER)
      .read(0xb3, 0, { unknown: ~(bit << 24) })
      .bench.verdicts(RULE);
    return { passes: 0, fails: 1 }[verdict];
  }

  it.each([
    ['a load', () => booted(), 0, 1],
    ['a blank EEPROM', () => booted(load(BLANK)), undefined, 1],
    ['part of a load', () => booted(load(IMAGE.slice(0, -1))), undefined, 1],
    ['a refusal', () => booted(REFUSAL), 1, undefined],
    ['a refusal and another try', () => booted([...REFUSAL, ...load(IMAGE)]), undefined, undefined],
    [
      'a refusal and a clearing',
      () =>
        booted(REFUSAL)
          .at(2 * MS)
          .write(0xb3, ROM_ERR),
      0,
      undefined,
    ],
    ['a clearing before the load', () => booted(load(IMAGE), reset().write(0xb3, SBDETECT)), 0, 0],
    [
      'a clearing after the load',
      () =>
        booted()
          .at(5 * MS)
          .write(0xb3, SBDETECT),
      0,
      0,
    ],
    ['a load and another GRST#', () => booted().reset(), undefined, undefined],
    ['a load and PRST#', () => booted().reset('pci.rst'), 0, 1],
    ['a read with no load running', () => serialBus().status(ROM_ERR), 1, 1],
    ['a read during an unseen load', () => serialBus().status(ROMBUSY), undefined, 1],
    ['a read after an unseen load', () => serialBus().status(ROMBUSY).status(ROM_ERR), 1, 1],
    ['a read before the load', () => reset().status(0), undefined, 1],
    ['a refusal while ROMBUSY is still set', () => booted(REFUSAL).status(ROMBUSY), 1, 1],
  ])('after %s', (_, story, error, detected) => {
    expect([expected(story(), ROM_ERR), expected(story(), SBDETECT)]).toEqual([error, detected]);
  });

  it.each([
    [load(IMAGE), SBDETECT | ROM_ERR, 'a load that was acknowledged throughout'],
    [load(IMAGE), 0, 'the EEPROM load'],
    [REFUSAL, 0, 'a load that the EEPROM did not acknowledge'],
  ])('are explained (%#)', (parts, value, cause) => {
    const heard = booted(parts).at(AFTER).read(0xb3, value).heard(RULE);
    expect(heard.filter((text) => !text.endsWith('passes'))).toEqual([
      expect.stringContaining(`that follows from ${cause}, at 1.01 ms`),
    ]);
  });

  it('give the chip 100 µs to note a refusal', () => {
    const settled = START + BYTE + 10 * US + SETTLING;
    expect(
      booted(REFUSAL)
        .at(settled - 1)
        .status(0)
        .broken(RULE),
    ).toEqual([]);
    expect(booted(REFUSAL).at(settled).status(0).broken(RULE)).toEqual(['eeprom-status']);
  });
});
