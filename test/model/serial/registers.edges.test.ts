import { describe, expect, it } from 'vitest';
import * as fields from '../../../src/model/facets/serial/fields.js';
import {
  asked,
  BYTE,
  LATER,
  READ,
  REFUSED,
  REQ_ERR,
  REQBUSY,
  SETTLING,
  START,
  sent,
  serialBus,
  T,
  US,
  WRITE,
} from './bus.js';

const READING = { read: true };
const READ_STOP = START + 4 * BYTE + 20 * US;

describe('REQ_ERR', () => {
  const RULE = /^serial-acknowledge/;

  /** What it must read once all is over. */
  function expected(story) {
    const [{ verdict } = {}] = story().quiet().at(LATER).status(0).bench.verdicts(RULE);
    return { passes: 0, fails: 1 }[verdict];
  }
  const uncleared = () => serialBus().write(0xb0, 0xa2_105a, { bytes: 3 });

  it.each([
    ['an acknowledged transfer', () => asked(WRITE), 0],
    ['a refused address', () => asked([REFUSED]), 1],
    ['refused data', () => asked([sent(0x51, [0x10, { value: 0x5a, ack: false }])]), 1],
    ['an acknowledged transfer, if it was not known before', () => uncleared().wires(...WRITE), undefined],
    ['a refusal, if it was not known before', () => uncleared().wires(REFUSED), 1],
    [
      'a clearing while the request waits',
      () =>
        uncleared()
          .write(0xb3, REQ_ERR)
          .wires(...WRITE),
      0,
    ],
    [
      'a write of 0 while the request waits',
      () =>
        uncleared()
          .write(0xb3, 0)
          .wires(...WRITE),
      undefined,
    ],
    [
      'a clearing through function 1 then',
      () =>
        uncleared()
          .write(0xb3, 2, { socket: 1 })
          .wires(...WRITE),
      undefined,
    ],
    [
      'a refusal and a clearing',
      () =>
        asked([REFUSED])
          .at(2 * T)
          .write(0xb3, REQ_ERR),
      0,
    ],
    [
      'a refusal and a write of 0',
      () =>
        asked([REFUSED])
          .at(2 * T)
          .write(0xb3, 0),
      1,
    ],
    [
      'a refusal and a write to B1h',
      () =>
        asked([REFUSED])
          .at(2 * T)
          .write(0xb1, 0),
      1,
    ],
    [
      'a clearing during the refusal',
      () =>
        asked([REFUSED])
          .at(START + US)
          .write(0xb3, REQ_ERR),
      undefined,
    ],
    [
      'a clearing during a good transfer',
      () =>
        asked(WRITE)
          .at(START + US)
          .write(0xb3, REQ_ERR),
      0,
    ],
    [
      'a clearing through function 1',
      () =>
        asked([REFUSED])
          .at(2 * T)
          .write(0xb3, 2, { socket: 1 }),
      undefined,
    ],
    [
      'an unknown write',
      () =>
        asked([REFUSED])
          .at(2 * T)
          .write(0xb3, 0, { unknown: REQ_ERR << 24 }),
      undefined,
    ],
    ['a refusal and GRST#', () => asked([REFUSED]).reset(), 0],
    ['a refusal and PRST#', () => asked([REFUSED]).reset('pci.rst'), 1],
    ['a refusal and what may be GRST#', () => asked([REFUSED], {}, { roles: ['pci.rst'] }).reset('pci.rst'), undefined],
    ['a refusal and SUSPEND#', () => asked([REFUSED]).line('sideband.suspend', true), undefined],
    ['a transfer that was running', () => serialBus().status(REQBUSY | REQ_ERR), undefined],
    ['a request that was not followed', () => serialBus().status(0).write(0xb2, 0xa2, { socket: 1 }), undefined],
  ])('after %s', (_, story, value) => expect(expected(story)).toBe(value));

  it.each([
    [() => asked([REFUSED]), 0, 'a transfer that the slave did not acknowledge, at 1.01 ms'],
    [() => asked(WRITE), REQ_ERR, 'a transfer that was acknowledged throughout, at 1.01 ms'],
    [() => serialBus().at(T).write(0xb3, REQ_ERR), REQ_ERR, 'a write of 1, which clears it, at 1 ms'],
  ])('is explained, and reported once (%#)', (story, value, cause) => {
    expect(story().at(LATER).status(value).status(value).heard(RULE)).toEqual([
      expect.stringContaining(`; that follows from ${cause}`),
      'serial-acknowledge passes',
    ]);
  });

  it('may be either until REQBUSY falls', () => {
    const story = asked([REFUSED])
      .at(START + BYTE)
      .status(REQBUSY);
    expect(story.verdicts(RULE)).toEqual([]);
    expect(story.status(0).broken(RULE)).toEqual(['serial-acknowledge']);
  });

  it('is published as soon as it is cleared', () => {
    const story = serialBus().at(T).write(0xb3, REQ_ERR);
    expect(story.bench.chip.story(0, fields.REQ_ERR)).toContain('is 0, set at 1 ms by a write of 1');
  });
});

describe('the data register', () => {
  const RULE = /^serial-data/;
  const [PASSES, FAILS] = ['serial-data passes', 'serial-data fails'];

  it.each([
    [READ_STOP + SETTLING - 1, 0x5a, []],
    [READ_STOP + SETTLING, 0x5a, [FAILS]],
    [READ_STOP + SETTLING, 0xc3, [PASSES]],
  ])('is judged by the byte that was read, when read at %d as %d', (time, value, expected) => {
    expect(asked(READ, READING).at(time).read(0xb0, value).verdicts(RULE)).toEqual(expected);
  });

  it('names the byte that it should hold', () => {
    expect(asked(READ, READING).at(LATER).read(0xb0, 0x05).heard(RULE)).toEqual([
      `serial-data at ${LATER}: PCI1520: Serial data (B0h) reads 0x05, expected 0xc3; ` +
        'that follows from the byte that the slave sent, at 1.38 ms',
    ]);
    expect(serialBus().write(0xb0, 1).read(0xb0, 2).heard(RULE)[0]).toContain('that follows from a write to it');
  });

  it.each([
    ['a write transfer', () => asked(WRITE), true],
    ['a refused write transfer', () => asked([REFUSED]), true],
    ['a write to B1h', () => serialBus().write(0xb0, 0x5a).write(0xb1, 0), true],
    [
      'a write after a read transfer',
      () =>
        asked(READ, READING)
          .at(2 * T)
          .write(0xb0, 0x5a),
      true,
    ],
    ['a refused read', () => asked([sent(0x51, [{ value: 0x10, ack: false }])], READING), false],
    [
      'a write while a read waits',
      () =>
        serialBus()
          .ask(READING)
          .write(0xb0, 0x5a)
          .wires(...READ),
      false,
    ],
    ['a write while a read runs', () => asked(READ, READING).at(READ_STOP).write(0xb0, 0x5a), false],
    ['a write through function 1', () => serialBus().write(0xb0, 0x5a, { socket: 1 }), false],
    ['a request through function 1', () => serialBus().write(0xb0, 0x5a).write(0xb2, 0xa2, { socket: 1 }), false],
    ['two requests at once', () => serialBus().ask().write(0xb2, 0xa2), false],
    ['GRST#', () => serialBus().write(0xb0, 0x5a).reset(), false],
  ])('is predicted or not after %s', (_, story, predicted) => {
    expect(story().at(LATER).status(0).read(0xb0, 0x5a).verdicts(RULE)).toEqual(predicted ? [PASSES] : []);
  });

  it("may change under a transfer that was running at the capture's start", () => {
    const story = serialBus().status(REQBUSY).read(0xb0, 1).read(0xb0, 2).status(0).read(0xb0, 3);
    expect(story.verdicts(RULE)).toEqual([]);
  });

  it('keeps its prediction when REQBUSY is wrong', () => {
    const story = asked(READ, READING).at(LATER).status(REQBUSY).read(0xb0, 0xc3);
    expect(story.verdicts(RULE)).toEqual([PASSES]);
  });

  it('is published once a read has settled, or as a read shows it', () => {
    expect(asked(READ, READING).at(LATER).tick().shown(fields.DATA)).toBe(0xc3);
    const story = asked(READ, READING).at(READ_STOP).read(0xb0, 0x08a3_1077, { bytes: 4 });
    expect(story.at(LATER).tick().bench.chip.story(0, fields.DATA)).toContain('is 0x77, read at');
  });
});
