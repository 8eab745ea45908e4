import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Drawing } from '../../../src/synth/drawing.js';
import { legalCardbusSteps } from '../../../src/synth/pci/arbitraries.js';
import { drawPci } from '../../../src/synth/pci/draw.js';
import { drawSocket, foldOntoConnector, NAMINGS } from '../../../src/synth/socket.js';
import { check, decode, findingsOf } from '../../support/run.js';

const BURSTS = [
  { command: 'memory-write', address: 0x9000_0040, data: [0x1122_a344, 0x5566_a888, 0xa000] },
  { command: 'memory-read', address: 0x9000_0040, data: [0xa000], targetWaits: 3 },
];

/** Leisurely word cycles on common memory, one every 2 µs. */
function drawCycles(drawing, start, addresses) {
  for (const pin of ['CE1#', 'CE2#', 'REG#', 'OE#', 'WE#', 'IORD#', 'IOWR#']) drawing.declare(`A_${pin}`, 1, 1);
  drawing.declare('A_A', 26, 0);
  drawing.declare('A_D', 16, 0);
  for (const [index, address] of addresses.entries()) {
    const at = start + 2000 * index;
    const pulse = (pin, from, to) => {
      drawing.set(pin, at + from, 0);
      drawing.set(pin, at + to, 1);
    };
    drawing.set('A_A', at, address * 2);
    drawing.set('A_D', at + 50, (address * 77) & 0xffff);
    for (const enable of ['A_CE1#', 'A_CE2#']) pulse(enable, 100, 1200);
    pulse(index % 2 ? 'A_WE#' : 'A_OE#', 300, 1000);
    drawing.extendTo(at + 2000);
  }
  return drawing;
}

function cardbus(steps, more = {}, drawing = new Drawing()) {
  drawPci(drawing, { bus: 'cardbus-a', steps, ...more });
  return drawing;
}

const fold = (drawing, naming, type) => foldOntoConnector(drawing, { naming, turns: [{ from: 0, type }] });
const busesOf = (report) => report.buses.map(({ bus }) => bus).filter((bus) => bus !== 'sideband');

function swap(naming, detected) {
  const drawing = drawCycles(new Drawing(), 200_000, [1, 0x8000, 2]);
  cardbus(BURSTS, { start: 500_000 }, drawing);
  drawCycles(drawing, 800_000, [5, 6]);
  const steps = [
    { insert: '16-bit 5V', at: 100_000, bounces: 2 },
    { remove: true, at: 300_000, bounces: 1 },
    { insert: 'cardbus 3.3V', at: 400_000 },
    { remove: true, at: 600_000 },
    { insert: '16-bit 3.3V', at: 700_000 },
  ];
  if (detected) drawSocket(drawing, { steps });
  const turns = [
    { from: 190_000, type: '16-bit' },
    { from: 301_000 },
    { from: 499_000, type: 'cardbus' },
    { from: 601_000 },
    { from: 790_000, type: '16-bit' },
  ];
  return foldOntoConnector(drawing, { naming, turns: detected ? turns : [{ from: 0, type: '16-bit' }, ...turns] });
}

describe.each(NAMINGS)('a connector with %s names', (naming) => {
  it('gives the records of CardBus traffic, and nothing of the 16-bit bus', async () => {
    await fc.assert(
      fc.asyncProperty(legalCardbusSteps(), async (steps) => {
        const drawing = cardbus([...BURSTS, ...steps]);
        const folded = fold(drawing, naming, 'cardbus');
        expect(await decode(folded)).toEqual(await decode(drawing));
        const report = await check(folded);
        expect([busesOf(report), findingsOf(report)]).toEqual([['cardbus-a'], []]);
      }),
      { numRuns: 4 },
    );
  });

  it('gives the records of 16-bit traffic, and nothing of CardBus', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(2 ** 25 - 1), { minLength: 1, maxLength: 30 }), async (addresses) => {
        const drawing = drawCycles(new Drawing(), 100, addresses);
        const folded = fold(drawing, naming, '16-bit');
        const records = await decode(folded);
        expect(records).toHaveLength(addresses.length);
        expect(records).toEqual(await decode(drawing));
        const report = await check(folded);
        expect([busesOf(report), findingsOf(report), report.remarks]).toEqual([['pccard-a'], [], []]);
      }),
      { numRuns: 8 },
    );
  });

  it.each([true, false])('follows two swaps (detection captured: %s)', async (detected) => {
    const drawing = swap(naming, detected);
    const expected = [
      ...['16-bit 5V', 'pccard-a', 'pccard-a', 'pccard-a', 'removal'],
      ...['cardbus 3.3V', 'cardbus-a', 'cardbus-a', 'removal'],
      ...['16-bit 3.3V', 'pccard-a', 'pccard-a'],
    ];
    const records = await decode(drawing);
    expect(records.map(({ bus, event, card, voltages }) => (card ? `${card} ${voltages}` : (event ?? bus)))).toEqual(
      expected.filter((entry) => detected || entry.endsWith('-a')),
    );
    expect(findingsOf(await check(drawing))).toEqual([]);
  });

  it('finds nothing wherever a swap is cut', async () => {
    const drawings = [swap(naming, true), swap(naming, false)];
    const near = fc
      .tuple(fc.constantFrom(100_000, 200_000, 203_000, 300_000, 410_000, 500_000, 800_000), fc.nat(1500))
      .map(([time, offset]) => time + offset);
    await fc.assert(
      fc.asyncProperty(fc.nat(1), near, near, async (which, one, other) => {
        // With no detection, the pins at rest between two cards could be either's.
        const start = Math.min(one, other);
        fc.pre(which === 0 || start < 203_000 || start > 499_000);
        // A few clocks of CardBus cannot overrule 16-bit names.
        fc.pre(naming !== '16-bit' || [one, other].every((time) => time < 500_000 || time > 502_000));
        const cut = drawings[which].cut(start, Math.max(one, other) + 1);
        expect(findingsOf(await check(cut))).toEqual([]);
      }),
      { numRuns: 30 },
    );
  });
});

describe('telling the meanings apart', () => {
  it('keeps CardBus names when the clock probe is dead', async () => {
    const drawing = cardbus([...BURSTS, ...BURSTS]).only((name) => name !== 'A_CCLK');
    drawing.declare('A_CCLK', 1, 0);
    expect(busesOf(await check(drawing))).toEqual(['cardbus-a']);
  });

  it('gives the side signals of one meaning only', async () => {
    const drawing = drawCycles(new Drawing(), 30e6, [1]);
    drawing.declare('A_RESET', 1, 0);
    drawing.set('A_RESET', 1000, 1);
    drawing.set('A_RESET', 21_000, 0);
    const listing = JSON.stringify(await decode(fold(drawing, 'pins', '16-bit')));
    expect(listing).toMatch(/reset/i);
    expect(listing).not.toMatch(/crst|cardbus/i);
  });

  it('follows a swap that falls on the border between two batches of rows', async () => {
    for (let cycles = 1363; cycles <= 1365; cycles += 2) {
      const drawing = drawCycles(
        new Drawing(),
        100,
        Array.from({ length: cycles }, (_, index) => index),
      );
      const from = drawing.end;
      cardbus(BURSTS, { start: from }, drawing);
      const turns = [
        { from: 0, type: '16-bit' },
        { from, type: 'cardbus' },
      ];
      // Each cycle is six rows, and a batch is 8192.
      const report = await check(foldOntoConnector(drawing, { naming: '16-bit', turns }));
      expect(findingsOf(report)).toEqual([]);
      expect(report.buses).toMatchObject([{ bus: 'sideband' }, { records: 2 }, { records: cycles }]);
    }
  });

  it('reads nothing into the pins while the contacts bounce', async () => {
    const drawing = cardbus(BURSTS, { start: 200_000 });
    const steps = [
      { insert: 'cardbus 3.3V', at: 100_000, bounces: 2 },
      { remove: true, at: 300_000, bounces: 2 },
    ];
    drawSocket(drawing, { steps });
    expect(await decode(fold(drawing, '16-bit', 'cardbus'))).toEqual(await decode(drawing));
  });

  it('keeps 16-bit names when A16 toggles like a clock', async () => {
    const addresses = Array.from({ length: 40 }, (_, index) => index * 0x40c000).map((address) => address % 2 ** 25);
    expect(busesOf(await check(drawCycles(new Drawing(), 100, addresses)))).toEqual(['pccard-a']);
  });

  it('recognises a slow CardBus under 16-bit names', async () => {
    const drawing = cardbus(BURSTS, { period: 240 });
    expect(await decode(fold(drawing, '16-bit', 'cardbus'))).toEqual(await decode(drawing));
  });

  it('believes the traffic, with a remark, when the CD pins show no card', async () => {
    const drawing = cardbus(BURSTS);
    drawSocket(drawing, { steps: [] });
    const { verdict, remarks } = await check(drawing);
    expect(verdict).toBe('pass');
    expect(remarks).toEqual([expect.stringContaining('although CD1# and CD2# show no card')]);
  });

  it('decodes both buses at once if each has its own channels', async () => {
    const drawing = cardbus(BURSTS, {}, drawCycles(new Drawing(), 100, [1]));
    expect(new Set((await decode(drawing)).map(({ bus }) => bus))).toEqual(new Set(['cardbus-a', 'pccard-a']));
  });
});
