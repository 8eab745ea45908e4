import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_ITEMS_PER_RECORD } from '../../../src/buses/bus.js';
import { serialBus } from '../../../src/buses/serial/bus.js';
import { Framer } from '../../../src/buses/serial/framer.js';
import { SpikeFilter } from '../../../src/buses/serial/spikes.js';
import { check, decode } from '../../support/run.js';
import { drawn, legalScenario, withoutSpikes } from './scenarios.js';

const hex = (value) => `0x${value.toString(16).padStart(2, '0')}`;
const recordsOf = ({ transfers }) =>
  transfers.map((step, index) => ({
    address: hex(step.address),
    direction: step.direction,
    ack: step.ack,
    data: step.data.map((value, i) => ({ value: hex(value), ack: i < step.data.length - 1 || step.lastAck })),
    termination: index === transfers.length - 1 ? 'stop' : step.termination,
  }));

const WRITE = { address: 0x50, data: [0x10, 0x5a] };
const pointAt = (word, address = 0x50) => ({ address, data: [word], termination: 'repeated-start' });
const read = (data, address = 0x50) => ({ address, direction: 'read', data });

describe('decoding', () => {
  it('gives back what was drawn', () =>
    fc.assert(
      fc.asyncProperty(legalScenario, async (scenario) => {
        expect(await decode(drawn(scenario).drawing)).toMatchObject(recordsOf(scenario));
      }),
    ));

  it('gives it back when SDA moves in the same sample as either edge of SCL', () =>
    fc.assert(
      fc.asyncProperty(legalScenario.map(withoutSpikes), fc.nat(1999), async (scenario, phase) => {
        expect(await decode(drawn(scenario).drawing.sampled(2000, phase))).toMatchObject(recordsOf(scenario));
      }),
    ));

  it('marks a transfer that the capture cuts, and keeps one that ends on its last edge', async () => {
    const { drawing } = drawn({ transfers: [WRITE] });
    const [whole] = await decode(drawing);
    expect(await decode(drawing.cut(0, whole.end))).toEqual([whole]);
    expect(await decode(drawing.cut(0, 50000))).toMatchObject([{ address: null, truncated: true, termination: null }]);
    expect(await decode(drawing.cut(0, 98000))).toMatchObject([{ address: '0x50', ack: null, truncated: true }]);
  });

  it('reads z as high', async () => {
    const { drawing } = drawn({ transfers: [WRITE] });
    const expected = await decode(drawing);
    for (const { name, changes } of drawing.signals()) {
      for (const [time, value] of changes) if (value === 1) drawing.set(name, time, 'z');
    }
    expect(await decode(drawing)).toEqual(expected);
  });

  it('loses the framing at x, silently, until the next START', async () => {
    const { drawing } = drawn({ transfers: [WRITE, WRITE] });
    drawing.set('SDA', 130000, 'x');
    expect(await decode(drawing)).toMatchObject([{ end: 130000, truncated: true }, { termination: 'stop' }]);
    expect((await check(drawing)).findings).toEqual([]);
  });

  it('begins afresh at a START inside a byte', async () => {
    const records = await decode(drawn({ transfers: [{ ...WRITE, fault: 'serial/start-inside-byte' }] }).drawing);
    expect(records.at(-1)).toMatchObject({ address: '0x50', data: [{ value: '0x10' }, { value: '0x5a' }] });
  });

  it('emits a long transfer in parts', () => {
    const parts = [];
    const framer = new Framer('serial', (part) => parts.push(part));
    framer.start(0);
    const clocks = 9 * (1 + MAX_ITEMS_PER_RECORD + 2);
    for (let clock = 1; clock <= clocks; clock++) {
      framer.rise(clock, 0);
      framer.fall();
    }
    framer.stop(clocks + 1);
    expect(parts.map((part) => [part.address, part.data.length, part.continued, part.operation])).toEqual([
      [0, MAX_ITEMS_PER_RECORD, true, null],
      [0, 2, false, null],
    ]);
    expect(serialBus.locate(parts[1], clocks)).toBe('write 0x00, byte 65538 of 65538');
    expect(serialBus.summarize(parts[1])).toBe('write 0x00  00 00  stop');
  });
});

describe('operations', () => {
  it.each([
    [[WRITE], 'byte-write', '0x10'],
    [[pointAt(4), read([1])], 'byte-read', '0x04'],
    [[pointAt(4), { ...read([1]), lastAck: true }], 'byte-read', '0x04'],
    [[{ address: 0x20, data: [1] }], 'quick-command', undefined],
    [[read([1])], 'quick-command', undefined],
    [[pointAt(0), read([1, 2, 3, 4, 5, 6])], 'eeprom-load', '0x00'],
    [[pointAt(8), read([1, 2, 3, 4])], 'eeprom-load', '0x08'],
    [[pointAt(0, 0x51), read([1, 2, 3, 4], 0x51)], undefined, undefined],
    [[pointAt(4), read([1], 0x51)], undefined, undefined],
    [[{ ...WRITE, ack: false }], undefined, undefined],
  ])('names %j as %s', async (transfers, operation, wordAddress) => {
    const last = (await decode(drawn({ transfers }).drawing)).at(-1);
    expect([last.operation, last.wordAddress]).toEqual([operation, wordAddress]);
  });

  it('does not take the second half of a byte read for a quick command', async () => {
    const { drawing, end } = drawn({ transfers: [pointAt(4), read([1])] });
    const records = await decode(drawing.cut(50000, end));
    expect(records.map(({ direction, operation }) => [direction, operation])).toEqual([['read', undefined]]);
  });
});

describe('remarks', () => {
  it('counts spikes', async () => {
    const transfers = [
      { ...WRITE, spike: 'scl' },
      { ...WRITE, spike: 'sda' },
    ];
    expect((await check(drawn({ transfers }).drawing)).remarks).toEqual([expect.stringContaining('2 spikes')]);
  });

  it('filters 49 ns but not 50 ns, and owns up to the edge it holds', () => {
    const seen = [];
    const spikes = [];
    const filter = new SpikeFilter({ levels: (time) => seen.push(time), spike: (_, length) => spikes.push(length) });
    filter.shortest = 50;
    for (const [index, time] of [0, 100, 149, 200, 250].entries()) filter.see(time, 1 - (index % 2), 1);
    expect([seen, spikes, filter.heldSince()]).toEqual([[0, 200], [49], 250]);
  });

  it.each(['SCL', 'SDA'])('names a dead %s', async (dead) => {
    const drawing = drawn({ transfers: [WRITE] }).drawing.only((name) => name !== dead);
    drawing.declare(dead, 1, 1);
    const remarks = [];
    await decode(drawing, { onRemark: (text) => remarks.push(text) });
    expect(remarks).toEqual([expect.stringContaining(`${dead} never changes`)]);
  });
});
