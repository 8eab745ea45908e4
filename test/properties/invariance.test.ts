import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Drawing } from '../../src/synth/drawing.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { anyBus, faultyBoard, fraction, legalBoard, runs } from './cases.js';
import { earlierBy, resultsOf, without } from './results.js';
import { csvOf, exactPowers, FS_PER_NS, inChunks, vcdOf } from './writers.js';

const BATCH_ROWS = 8192;
/** Single bytes take too long beyond this many. */
const SMALL_FILE = 10_000;

const choices = fc.record({
  share: fraction,
  sizes: fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 1, maxLength: 5 }),
  order: fc.array(fc.nat(), { minLength: 50, maxLength: 50 }),
  lineEnd: fc.constantFrom('\n', '\r\n'),
});

function chunked(content, { sizes, share }) {
  const bytes = Buffer.from(content);
  const single = bytes.length < SMALL_FILE && share < 0.5;
  return { input: () => inChunks(bytes, single ? [1] : [1, ...sizes]) };
}

const whole = (content) => ({ input: () => content });
const shifted = (write, drawing, ns) => ({ ...whole(write(drawing, { shift: BigInt(ns) * FS_PER_NS })), ns });

function reordered(drawing, { order }) {
  const ranked = drawing.signals().map((signal, index) => ({ signal, rank: order[index % order.length] }));
  return whole(vcdOf(drawing, { signals: ranked.sort((a, b) => a.rank - b.rank).map(({ signal }) => signal) }));
}

function rescaled(drawing, { share }) {
  const powers = exactPowers(drawing).filter((power) => drawing.end * 10 ** (6 - power) < 2 ** 53);
  return whole(vcdOf(drawing, { power: powers[Math.floor(share * powers.length)] }));
}

/** Other ways to write a drawing; `ns` is how much later they put it. */
const FORMS = {
  'VCD in chunks': (drawing, chosen) => chunked(vcdOf(drawing), chosen),
  'CSV in chunks': (drawing, chosen) => chunked(csvOf(drawing, chosen), chosen),
  'gzip in chunks': (drawing, chosen) => chunked(gzipSync(vcdOf(drawing)), chosen),
  'channels in another order': reordered,
  'another timescale': rescaled,
  'a wire for each bit': (drawing) => whole(vcdOf(drawing.asWires())),
  'across 2^32 ticks': (drawing, { share }) =>
    shifted(vcdOf, drawing, Math.max(0, Math.ceil(2 ** 32 / 1000 - share * drawing.end))),
  'just short of 2^53 ticks': (drawing) => shifted(vcdOf, drawing, Math.floor(2 ** 53 / 1000 - drawing.end) - 1),
  'CSV with negative times': (drawing, { share }) => shifted(csvOf, drawing, -Math.ceil(1.5 * share * drawing.end)),
};

const formsOf = (count) => fc.noBias(fc.shuffledSubarray(Object.keys(FORMS), { minLength: count, maxLength: count }));

describe('records and reports', () => {
  it.each([
    ['a bus', anyBus, formsOf(Object.keys(FORMS).length), 0.1],
    ['a legal board', legalBoard, formsOf(2), 0.02],
    ['a faulty board', faultyBoard, formsOf(2), 0.02],
  ])('of %s do not depend on how the capture is written', (_, cases, forms, share) =>
    fc.assert(
      fc.asyncProperty(cases, forms, choices, async ({ scenario, options }, names, chosen) => {
        const { drawing } = drawScenario(scenario);
        // A table cannot say that a simulator wrote it.
        const exact = { ...options, resolution: 0 };
        const expected = earlierBy(0, await resultsOf(whole(vcdOf(drawing)).input, exact));
        for (const name of names) {
          const { input, ns = 0 } = FORMS[name](drawing, chosen);
          expect(earlierBy(ns, await resultsOf(input, exact)), name).toEqual(expected);
        }
      }),
      runs(share),
    ),
  );
});

const HALF_CYCLE = 15;
const LEAD = BATCH_ROWS * HALF_CYCLE;

/** The drawing `LEAD` later, after this many cycles of the PCI clock, each of which is two rows. */
function afterIdleClocks(drawing, cycles) {
  const later = new Drawing();
  later.start = LEAD - 2 * cycles * HALF_CYCLE;
  for (const { name, width, changes } of drawing.signals()) {
    later.declare(name, width, changes[0][1]);
    for (const [time, value] of changes) later.set(name, time + LEAD, value);
  }
  for (let half = 0; half < 2 * cycles; half++) later.set('PCLK', later.start + half * HALF_CYCLE, half % 2);
  later.extendTo(drawing.end + LEAD);
  return later;
}

describe('wherever the batches of rows fall', () => {
  const FEWEST_CYCLES = 20;
  // More clocks make more checks of the clock, and show the initial levels sooner.
  async function after(drawing, cycles, options) {
    const { report, records } = await resultsOf(whole(vcdOf(afterIdleClocks(drawing, cycles))).input, options);
    return { report: without(['checks'], report), records: records.filter(({ start }) => start >= LEAD) };
  }

  it("a board's records and report are the same", () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(faultyBoard, legalBoard), fraction, async ({ scenario, options }, share) => {
        const { drawing } = drawScenario(scenario);
        const expected = await after(drawing, FEWEST_CYCLES, options);
        // Aim a batch's end at a record, where it can do most harm.
        const aim = expected.records[Math.floor(share * expected.records.length)].start - LEAD;
        const times = drawing.signals().flatMap(({ changes }) => changes.map(([time]) => time));
        const rowsBefore = new Set(times.filter((time) => time <= aim)).size;
        const cycles = Math.max(FEWEST_CYCLES + 1, Math.floor((BATCH_ROWS - (rowsBefore % BATCH_ROWS)) / 2) - 1);
        expect(await after(drawing, cycles, options)).toEqual(expected);
      }),
      runs(0.04),
    ));

  it('lines that change together keep their order, whichever changes again first', async () => {
    const steps = [
      { set: { MFUNC2: 1, MFUNC5: 1 }, at: 100 },
      { set: { MFUNC5: 0 }, at: 30_000 },
    ];
    const { drawing } = drawScenario({ pci: { steps: [{ idle: 1100 }] }, sideband: { steps } });
    const { records } = await after(drawing, FEWEST_CYCLES, {});
    expect(records.map(({ signal }) => signal)).toEqual(['MFUNC2', 'MFUNC5', 'MFUNC5']);
    expect((await after(drawing, BATCH_ROWS / 2 - 900, {})).records).toEqual(records);
  });

  it('records that start together keep their order, whichever ends first', async () => {
    const { drawing } = drawScenario({
      pci: { steps: [{ command: 'memory-read', targetWaits: 12 }] },
      cardbus: [{ steps: [{ command: 'memory-read' }] }],
    });
    const { records } = await after(drawing, FEWEST_CYCLES, {});
    expect(records.map(({ bus, start }) => [bus, start])).toEqual(
      ['pci', 'cardbus-a'].map((bus) => [bus, records[0].start]),
    );
    expect((await after(drawing, BATCH_ROWS / 2 - 20, {})).records).toEqual(records);
  });
});
