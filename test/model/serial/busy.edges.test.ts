import { describe, expect, it } from 'vitest';
import * as fields from '../../../src/model/facets/serial/fields.js';
import { excaRead } from '../driver.js';
import {
  asked,
  BYTE,
  LAST_BYTE,
  LATER,
  REFUSED,
  REQ_ERR,
  REQBUSY,
  SETTLING,
  START,
  STOP,
  serialBus,
  T,
  US,
  WRITE,
} from './bus.js';

describe('REQBUSY', () => {
  const RULE = /^serial-busy/;
  const [PASSES, FAILS] = ['serial-busy passes', 'serial-busy fails'];

  it.each([
    [LAST_BYTE - 1, REQBUSY, [PASSES]],
    [LAST_BYTE - 1, 0, [FAILS]],
    [LAST_BYTE, REQBUSY, []],
    [LAST_BYTE, 0, [PASSES]],
    [STOP + SETTLING - 1, REQBUSY, []],
    [STOP + SETTLING, REQBUSY, [FAILS]],
    [STOP + SETTLING, 0, [PASSES]],
  ])('is judged by the transfer when read at %d as %d', (time, value, expected) => {
    expect(asked(WRITE).at(time).status(value).verdicts(RULE)).toEqual(expected);
  });

  it('must stay set until a refused address is complete', () => {
    expect(
      asked([REFUSED])
        .at(START + BYTE - 1)
        .status(0)
        .broken(RULE),
    ).toEqual(['serial-busy']);
    expect(
      asked([REFUSED])
        .at(START + BYTE)
        .status(REQ_ERR)
        .broken(RULE),
    ).toEqual([]);
  });

  it('is judged for the polls before the transfer once that has come', () => {
    const story = serialBus().ask().status(REQBUSY).status(REQBUSY).read(0xb0, 0x5a);
    expect(story.verdicts(RULE)).toEqual([]);
    expect(story.wires(...WRITE).verdicts(RULE)).toEqual([PASSES, PASSES]);
  });

  it('that falls early is reported once, at the first such read', () => {
    const story = serialBus()
      .ask()
      .at(T + US)
      .status(0)
      .status(0)
      .at(START)
      .wires(...WRITE);
    expect(
      story
        .at(START + US)
        .status(0)
        .heard(RULE),
    ).toEqual([
      `serial-busy at ${T + US}: PCI1520: REQBUSY reads 0 while the transfer is still running; ` +
        'the write to B2h at 1 ms started it, and its last byte was complete at 1.28 ms',
    ]);
  });

  it('that sticks is reported once', () => {
    expect(asked(WRITE).at(LATER).status(REQBUSY).status(REQBUSY).heard(RULE)).toEqual([
      `serial-busy at ${LATER}: PCI1520: Serial control/status (B3h) REQBUSY (bit 5) reads 1, expected 0; ` +
        'that follows from the STOP that ended the transfer, at 1.29 ms',
    ]);
  });

  it('that stuck may fall without a second finding', () => {
    expect(asked(WRITE).at(LATER).status(REQBUSY).status(0).verdicts(RULE)).toEqual([FAILS]);
  });

  it('is not judged by a read of other bytes or registers', () => {
    const story = asked(WRITE)
      .at(START + US)
      .read(0xb1, 0x10)
      .at(LATER)
      .read(0xb7, REQBUSY);
    story.bench.step(excaRead(0, 0x03, REQBUSY));
    expect(story.verdicts(RULE)).toEqual([]);
  });

  it.each([
    ['an earlier read', (story) => story.status(0)],
    ['GRST#', (story) => story.reset()],
  ])('must not rise without a request after %s', (cause, before) => {
    expect(before(serialBus()).status(REQBUSY).heard(RULE)).toEqual([
      expect.stringContaining(`follows from ${cause},`),
    ]);
  });

  it("may be set at the capture's start, and fall at any time", () => {
    expect(serialBus().status(REQBUSY).status(REQBUSY).status(0).verdicts(RULE)).toEqual([]);
  });

  it('is published while the request waits, and once the chip has settled', () => {
    const story = serialBus().ask();
    expect(story.bench.chip.story(0, fields.REQBUSY)).toContain('is 1, set at 1 ms by the write to B2h');
    expect(
      story
        .at(START)
        .wires(...WRITE)
        .at(STOP + SETTLING - 1)
        .tick()
        .shown(fields.REQBUSY),
    ).toBeUndefined();
    expect(
      story
        .at(STOP + SETTLING)
        .tick()
        .shown(fields.REQBUSY),
    ).toBe(0);
  });

  it('is published as 0 by GRST#, and as it reads after that', () => {
    const story = serialBus().reset();
    expect(story.shown(fields.REQBUSY)).toBe(0);
    expect(story.status(REQBUSY).tick().shown(fields.REQBUSY)).toBe(1);
  });
});
