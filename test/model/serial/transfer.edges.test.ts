import { describe, expect, it } from 'vitest';
import {
  AGAIN,
  asked,
  fetched,
  LAST_BYTE,
  PROT_SEL,
  READ,
  REFUSED,
  START,
  sent,
  serialBus,
  T,
  US,
  WRITE,
} from './bus.js';
import { overdue, PASSED, READING, RULES, STRANGER, WRONG, WRONG_DATA } from './outcomes.js';

const [QUICK, QUICK_READ] = [{ control: PROT_SEL }, { read: true, control: PROT_SEL }];
const NACK = (value) => ({ value, ack: false });

const complaint = (story) =>
  overdue(story)
    .bench.verdicts(RULES)
    .map(({ message }) => message);

describe('a requested transfer', () => {
  it.each([
    ['a byte write', {}, WRITE],
    ['a byte read', READING, READ],
    ['a byte read whose last byte is not acknowledged', READING, [READ[0], fetched(0x51, [NACK(1)])]],
    ['a byte read with a STOP in the middle', READING, [sent(0x51, [0x10]), READ[1]]],
    ['a quick write', QUICK, [sent(0x51, [0x5a])]],
    ['a quick read', QUICK_READ, [READ[1]]],
    ['a refused address', {}, [REFUSED]],
    ['a refused word address', READING, [sent(0x51, [NACK(0x10)])]],
    ['refused data', {}, [sent(0x51, [0x10, NACK(0x5a)])]],
    ['a refused second address', READING, [READ[0], fetched(0x51, [], { ack: false })]],
    ["one that follows another master's", {}, [STRANGER, ...WRITE]],
  ])('may be %s', (_, order, parts) => expect(overdue(asked(parts, order)).verdicts(RULES)).toEqual(PASSED));

  const shape = (wires, expected) => `the wires carried ${wires} after the slave address, expected a byte ${expected}`;

  it.each([
    [{}, [WRONG_DATA], 'the data on the wires was 0x5b, expected 0x5a'],
    [{}, [sent(0x51, [0x11, 0x5b])], 'the word address on the wires was 0x11, expected 0x10'],
    [{}, [sent(0x53, [0x10, 0x5a])], 'the slave address on the wires was 0x53 (write), expected 0x51 (write)'],
    [QUICK, [fetched(0x51, [0x5a])], 'the slave address on the wires was 0x51 (read), expected 0x51 (write)'],
    [{}, [sent(0x51, [0x10])], shape('a write of 1', 'write with a word address')],
    [{}, [sent(0x51, [0x10, 0x5a, NACK(0)])], shape('a write of 3', 'write with a word address')],
    [{}, [sent(0x51, [0x10], AGAIN), sent(0x51)], shape('a write of 1 and a write of 0', 'write with a word address')],
    [QUICK, WRITE, shape('a write of 2', 'write without a word address')],
    [QUICK_READ, READ, shape('a write of 1 and a read of 1', 'read without a word address')],
    [QUICK_READ, [sent(0x51, [0x10])], 'the slave address on the wires was 0x51 (write), expected 0x51 (read)'],
    [READING, [sent(0x51, [0x11])], shape('a write of 1', 'read with a word address')],
    [READING, [sent(0x53, [0x10])], shape('a write of 1', 'read with a word address')],
    [READING, [fetched(0x51, [NACK(0x10)])], shape('a read of 1', 'read with a word address')],
    [READING, WRITE, shape('a write of 2', 'read with a word address')],
    [READING, [READ[0], sent(0x51)], shape('a write of 1 and a write of 0', 'read with a word address')],
  ])('for %j must not differ (%#)', (order, parts, text) => {
    expect(complaint(asked(parts, order))).toEqual([`PCI1520: ${text}`]);
  });

  it('is explained by the registers', () => {
    const [finding] = overdue(asked([WRONG_DATA])).heard(RULES);
    expect(finding.split('; ')).toEqual([
      `serial-transfer at ${START}: PCI1520: the data on the wires was 0x5b, expected 0x5a [on serial, scl, sda]`,
      'the cause is the write to B2h at 1 ms',
      'Serial slave address (B2h) is 0xa2, written at 1 ms',
      expect.stringContaining('Serial index (B1h) is 0x10'),
      expect.stringContaining('Serial data (B0h) is 0x5a'),
      expect.stringContaining('PROT_SEL (bit 7) is 0'),
      'the bus then stayed free for over 10 ms',
    ]);
  });

  it('is blamed on the closest exchange, and on the first of equals', () => {
    const parts = [STRANGER, WRONG_DATA, sent(0x51, [0x10, 0x5c]), STRANGER];
    expect(complaint(asked(parts))).toEqual([expect.stringContaining('was 0x5b')]);
  });

  it.each([
    ['a write', 0xa2, [sent(0x51, [1, 2])]],
    ['a quick write', 0xa2, [sent(0x51, [1])]],
    ['a read with a STOP in the middle', 0xa3, [sent(0x51, [1]), READ[1]]],
    ['a quick read', 0xa3, [READ[1]]],
  ])('may be %s of anything while B0h, B1h and PROT_SEL are unknown', (_, target, parts) => {
    expect(
      serialBus()
        .write(0xb2, target)
        .wires(...parts)
        .verdicts(RULES),
    ).toEqual(PASSED);
  });

  it.each([[[0x5b]], [[0x10, 0x5b]]])('is held against the protocol that %j fits if PROT_SEL is unknown', (bytes) => {
    const story = serialBus().write(0xb0, 0xa2_105a, { bytes: 3 }).wires(sent(0x51, bytes));
    expect(complaint(story)).toEqual(['PCI1520: the data on the wires was 0x5b, expected 0x5a']);
  });

  it('takes no data for certain that was written through function 1', () => {
    const story = serialBus().write(0xb0, 0x5a, { socket: 1 }).write(0xb2, 0xa2).wires(WRONG_DATA);
    expect(story.verdicts(RULES)).toEqual(PASSED);
  });

  it.each([
    [0xb0, 0, WRONG_DATA, true],
    [0xb1, 0, WRONG_DATA, false],
    [0xb1, 0, sent(0x51, [0, 0x5a]), true],
    [0xb0, 0, sent(0x51, [0, 0x5a]), false],
    [0xb3, PROT_SEL, sent(0x51, [0x5a]), true],
    [0xb3, 0, sent(0x51, [0x5a]), false],
  ])('may or may not take a later write to %d of %d (%#)', (offset, value, part, excused) => {
    const before = serialBus().ask().write(offset, value).at(START).wires(part);
    const during = asked([part])
      .at(START + US)
      .write(offset, value);
    for (const story of [before, during]) expect(overdue(story).broken(RULES)).toEqual(excused ? [] : WRONG);
  });

  it('is not excused by a write after its last byte', () => {
    expect(overdue(asked([WRONG_DATA]).at(LAST_BYTE).write(0xb0, 0x5b)).broken(RULES)).toEqual(WRONG);
  });

  it('is not one that began before the request', () => {
    const begun = (time) => serialBus().at(time).wires(READ[0]).ask(READING).wires(READ[1]).verdicts(RULES);
    expect([begun(T - 61), begun(T - 60)]).toEqual([[], PASSED]);
  });

  it("is not joined to an earlier request's word address", () => {
    const story = asked([sent(0x51, [0x10])], READING)
      .reset('pci.rst')
      .status(0);
    expect(overdue(story.write(0xb2, 0xa3).wires(...READ)).verdicts(RULES)).toEqual(PASSED);
  });

  it('keeps its word address through a write to another register', () => {
    expect(
      asked([sent(0x51, [0x10])], READING)
        .write(0xb3, 0)
        .wires(READ[1])
        .verdicts(RULES),
    ).toEqual(PASSED);
  });

  it('is linked to its request, if annotations are wanted', () => {
    const { records } = asked([STRANGER, { ...READ[0], annotations: ['earlier'] }, READ[1]], READING, {
      annotate: true,
    });
    const link = {
      lines: ['started by the write to B2h at 999.94 µs'],
      fields: { origin: { bus: 'pci', start: T - 60 } },
    };
    expect(records.map(({ annotations }) => annotations)).toEqual([undefined, ['earlier', link], [link]]);
    expect(asked(WRITE).records[0].annotations).toBeUndefined();
  });
});
