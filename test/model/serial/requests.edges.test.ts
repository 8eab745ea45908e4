import { describe, expect, it } from 'vitest';
import {
  AGAIN,
  asked,
  fetched,
  LAST_BYTE,
  LATER,
  MS,
  PATIENCE,
  READ,
  REQBUSY,
  ROMBUSY,
  SBDETECT,
  SBTEST,
  SETTLING,
  START,
  STOP,
  sent,
  serialBus,
  T,
  US,
  WRITE,
} from './bus.js';
import { MISSING, overdue, PASSED, READING, RULES, STRANGER, WRONG, WRONG_DATA } from './outcomes.js';

describe('a missing transfer', () => {
  it('is reported once the bus has been free for over 10 ms, and only once', () => {
    const story = serialBus().ask(READING);
    expect(
      story
        .at(T + PATIENCE)
        .tick()
        .heard(RULES),
    ).toEqual([]);
    const [finding] = story
      .at(T + PATIENCE + 1)
      .tick()
      .heard(RULES);
    expect(finding).toContain(`serial-missing at ${T}: PCI1520: a write to B2h started no transfer on the serial bus`);
    expect(
      finding
        .split('; ')
        .map((note) => note.slice(0, 12))
        .slice(2),
    ).toEqual(['Serial slave', 'Serial index', 'Serial contr', 'the bus then']);
    expect(overdue(story).heard(RULES)).toEqual([]);
  });

  it.each([[{}], [{ termination: null }]])('waits for the end of a transfer that holds the bus: %j', (fields) => {
    const story = serialBus()
      .at(T / 2)
      .wires(sent(0x2c, [], { length: 20 * MS, ...fields }))
      .ask();
    expect(
      story
        .at(T / 2 + 30 * MS)
        .tick()
        .broken(RULES),
    ).toEqual([]);
    expect(overdue(story).broken(RULES)).toEqual(MISSING);
  });

  it.each([
    ["the capture's end", (story) => story.cut()],
    ['the next request', (story) => story.write(0xb2, 0xa2)],
  ])('is reported at %s if REQBUSY has read 0', (_, act) => {
    const polled = (value) =>
      serialBus()
        .ask()
        .at(2 * MS)
        .status(value)
        .status(value);
    expect(act(polled(0)).heard(RULES)).toEqual([expect.stringMatching(/^serial-missing .*; REQBUSY read 0 at 2 ms$/)]);
    expect(act(polled(REQBUSY)).heard(RULES)).toEqual([]);
  });

  it('does not keep the next request from being followed', () => {
    const story = serialBus().ask().status(0).write(0xb2, 0xa2).quiet();
    expect(story.wires(...WRITE).verdicts(RULES)).toEqual(PASSED);
  });

  it.each([
    ['is cut off', [sent(0x51, [], { termination: null })]],
    ['has no ninth clock', [sent(0x51, [], { ack: null })]],
    ['has half a byte', [sent(0x51, [1, { value: 0, ack: null }])]],
    ['continues an earlier part', [sent(0x51, [1], { offset: 1 })]],
    ['has five parts', [...Array(4).fill(READ[0]), READ[1]]],
  ])('may be traffic that %s', (_, parts) => {
    const story = overdue(asked(parts));
    expect(
      story
        .status(0)
        .write(0xb2, 0xa2)
        .wires(...WRITE)
        .verdicts(RULES),
    ).toEqual(PASSED);
  });

  it('is not excused by traffic of four parts', () => {
    expect(overdue(asked([...Array(3).fill(READ[0]), READ[1]])).broken(RULES)).toEqual(WRONG);
  });

  it.each([
    ['GRST#', 'pci.grst', []],
    ['PRST#', 'pci.rst', []],
    ['SUSPEND#', 'sideband.suspend', []],
    ['INTA#', 'pci.inta', MISSING],
  ])('is excused or not by %s', (_, role, expected) => {
    expect(overdue(serialBus().ask().line(role, true)).broken(RULES)).toEqual(expected);
  });

  it('is excused by a return from D3hot', () => {
    expect(overdue(serialBus().ask().write(0xa4, 3).write(0xa4, 0)).broken(RULES)).toEqual([]);
  });
});

describe("at the capture's end", () => {
  it('a transfer with one detail wrong is blamed on the chip', () => {
    expect(asked([WRONG_DATA]).cut().heard(RULES)).toEqual([expect.stringMatching(/; no other transfer followed$/)]);
  });

  it.each([
    ['the shape', {}, [sent(0x51, [0x10])], WRONG],
    ['the slave in both halves of a read', READING, [sent(0x53, [0x10], AGAIN), fetched(0x53, [0])], WRONG],
    ['two bytes', {}, [sent(0x51, [0x11, 0x5b])], []],
    ['the shape and the slave', {}, [STRANGER], []],
  ])('a difference in %s counts as one detail or more', (_, order, parts, expected) => {
    expect(asked(parts, order).cut().broken(RULES)).toEqual(expected);
  });

  it.each([
    ['another master', (story) => story.wires(STRANGER), []],
    ['another master during a request', (story) => story.write(0xb2, 0xa2).wires(STRANGER, ...WRITE), []],
    ["the chip's own transfer", (story) => story.write(0xb2, 0xa2).wires(...WRITE), WRONG],
    ['a request that was not followed', (story) => story.write(0xb2, 0xa2, { socket: 1 }).wires(...WRITE), WRONG],
    ['the EEPROM load', (story) => story.reset().wires(sent(0x50, [], { ack: false })), WRONG],
    ['a load in two tries', (story) => story.reset().wires(sent(0x50), sent(0x50)), WRONG],
  ])('after %s, one wrong detail is blamed or not', (_, before, expected) => {
    const story = before(serialBus()).status(0).write(0xb3, 0).write(0xb0, 0xa2_105a, { bytes: 3 });
    expect(story.wires(WRONG_DATA).cut().broken(RULES)).toEqual(expected);
  });

  it('a transfer is missing only if it is overdue and no exchange is open', () => {
    expect(serialBus().ask().cut().broken(RULES)).toEqual([]);
    expect(
      serialBus()
        .ask()
        .at(50 * MS)
        .cut()
        .broken(RULES),
    ).toEqual(MISSING);
    expect(
      asked([WRONG_DATA, READ[0]])
        .at(50 * MS)
        .cut()
        .broken(RULES),
    ).toEqual([]);
    expect(overdue(serialBus().ask().cut()).broken(RULES)).toEqual([]);
  });
});

describe('a request is followed or not', () => {
  const finished = (story, time) =>
    story
      .ask()
      .at(START)
      .wires(...WRITE)
      .at(time);

  it.each([
    ['as the first', (story) => story, true],
    ['with SBTEST set', (story) => story.write(0xb3, SBTEST), false],
    ['with SBDETECT clear', (story) => story.write(0xb3, SBDETECT), false],
    ['while ROMBUSY is set', (story) => story.status(ROMBUSY), false],
    ['while REQBUSY is set', (story) => story.status(REQBUSY), false],
    ['once REQBUSY has fallen', (story) => story.status(REQBUSY).status(0), true],
    ['once GRST# has ended what ran', (story) => story.status(REQBUSY).reset(), true],
    ['while another is due', (story) => story.ask(), false],
    ['after one that was not followed', (story) => story.write(0xb2, 0xa2, { socket: 1 }), false],
    ['after stray traffic', (story) => story.wires(sent(0x2c, [], { ack: null })), true],
    ['before the STOP of the last', (story) => finished(story, LAST_BYTE + US), false],
    ['while REQBUSY may still be set', (story) => finished(story, STOP + SETTLING - 1), false],
    ['once REQBUSY must have fallen', (story) => finished(story, STOP + SETTLING), true],
    ['as soon as REQBUSY has read 0', (story) => finished(story, LAST_BYTE).status(0), true],
  ])('%s', (_, before, followed) => {
    expect(overdue(before(serialBus()).write(0xb2, 0xa2)).broken(RULES)).toEqual(followed ? MISSING : []);
  });

  it.each([[{ socket: 1 }], [{ unknown: 0x1_0000 }]])('if it is written with %j', (how) => {
    expect(overdue(serialBus().write(0xb2, 0xa2, how)).broken(RULES)).toEqual([]);
  });

  it.each(['serial.scl', 'serial.sda'])('without %s, so that the data of a read is learnt', (role) => {
    const story = serialBus({ without: [role] })
      .ask(READING)
      .at(LATER)
      .status(0)
      .read(0xb0, 1)
      .read(0xb0, 2);
    expect(story.broken()).toEqual(['serial-data']);
  });
});
