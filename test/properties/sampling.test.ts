import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { check, findingsOf, ruleOf } from '../support/run.js';
import { faultyBuses, fraction, isTiming, legalBoard, legalBus, runs } from './cases.js';
import { vcdOf } from './writers.js';

/** Fewer timestamps than this do not show their grid. */
const FEWEST_TIMESTAMPS = 18;
/** The longest sample period, in nanoseconds, that misses no phase of a legal PCI clock. */
const CLOCK_IS_SEEN = 11;

/** DATA that changes in the clock's own sample breaks setup or hold for certain, and is reported as hold. */
const REPORTED_AS = { 'p2c/data-setup': 'p2c/data-hold' };
const CARD_WRITE = { space: 'common', direction: 'write', address: 2, data: 1 };

const analyzer = fc.record({ speed: fraction, phase: fraction, wholeNs: fc.boolean() });

/** The sampled drawing, and its files: one that states the rate, and one that leaves it to be inferred. */
function sample(drawing, [shortest, longest], { speed, phase, wholeNs }) {
  const wanted = shortest * (longest / shortest) ** speed;
  const period = wholeNs ? Math.ceil(wanted) : 1 / Number((1 / wanted).toPrecision(3));
  const seen = drawing.sampled(period, phase * period);
  // A grid of only a few rounding steps does not show in a signal that has few different intervals.
  const bare = vcdOf(seen, { origin: 'an analyzer', power: wholeNs || period > 40 ? 6 : 3 });
  // With no stated rate, an alias that alternates on every sample looks just like a slow clock drawn by hand.
  const mayAlias = period > CLOCK_IS_SEEN && ['PCLK', 'A_CCLK', 'B_CCLK'].some((clock) => drawing.has(clock));
  const inferable = bare.split('\n#').length > (mayAlias ? 10 : 1) * FEWEST_TIMESTAMPS;
  return { seen, files: inferable ? [toVcd(seen), bare] : [toVcd(seen)] };
}

const edgesOf = (drawing) => drawing.signals().reduce((sum, { changes }) => sum + changes.length, 0);
const brokenIn = (report) => [...new Set(report.findings.map(({ rule }) => rule))];

describe('sampled at any rate and phase, stated or inferred', () => {
  it.each([
    ['bus', legalBus, 0.6],
    ['board', legalBoard, 0.04],
  ])('a legal %s draws no finding', (_, cases, share) =>
    fc.assert(
      fc.asyncProperty(cases, analyzer, async ({ scenario, options, periods }, settings) => {
        for (const file of sample(drawScenario(scenario).drawing, periods, settings).files) {
          expect(findingsOf(await check(file, options))).toEqual([]);
        }
      }),
      runs(share),
    ),
  );

  it.each(faultyBuses(isTiming).map((faulty, index) => [...faulty, index]))(
    'the fault %s never passes, and no timing rule that held fails',
    (_, cases, index) =>
      fc.assert(
        fc.asyncProperty(cases, analyzer, async ({ scenario, options, periods }, settings) => {
          const { drawing } = drawScenario(scenario);
          const broken = brokenIn(await check(drawing, options));
          const { seen, files } = sample(drawing, periods, settings);
          for (const file of files) {
            const report = await check(file, options);
            expect([...broken, ...broken.map((id) => REPORTED_AS[id])]).toEqual(
              expect.arrayContaining(brokenIn(report).filter(isTiming)),
            );
            // A pulse that fell between two samples left nothing to judge.
            if (edgesOf(seen) < edgesOf(drawing)) continue;
            expect(broken.filter((id) => isTiming(id) && ruleOf(report, id)?.status === 'passed')).toEqual([]);
          }
        }),
        { ...runs(0.02), seed: fc.readConfigureGlobal().seed + index },
      ),
  );
});

describe('what sampling once got wrong', () => {
  it.each(['scl', 'sda'])(
    'a spike on %s that a 16 MS/s sample catches is neither an edge nor harmless',
    async (spike) => {
      const { drawing } = drawScenario({ serial: { transfers: [{ address: 0x50, data: [1], spike }] } });
      const caught = [0, 15, 30, 45].map((phase) => drawing.sampled(62.5, phase));
      const report = await check(caught.find((seen) => edgesOf(seen) === edgesOf(drawing)));
      expect(findingsOf(report)).toEqual([]);
      expect(ruleOf(report, 'serial/scl-low').status).toBe('inconclusive');
      expect(report.remarks).toEqual([expect.stringContaining('Ignored 1 spike')]);
    },
  );

  it('one 16-bit card cycle is enough to infer 24 MS/s', async () => {
    const steps = [{ space: 'io', direction: 'read', address: 0x300, data: 1 }];
    const seen = drawScenario({ pccard: [{ steps }] }).drawing.sampled(1000 / 24);
    const report = await check(vcdOf(seen, { origin: 'an analyzer' }));
    expect(report).toMatchObject({ findings: [], resolution: expect.closeTo(1000 / 24, 2) });
  });

  it.each([
    ['pci/output-off', 4, { pci: { steps: [{ fault: 'output-off' }] } }],
    ['pccard/write-data-setup', 26, { pccard: [{ steps: [CARD_WRITE, { fault: 'write-data-setup' }] }] }],
    ['p2c/latch-delay', 70, { p2c: { period: 1000, steps: [{}, { fault: 'p2c/clock-delay' }, {}] } }],
  ])('%s is undecided where two edges share a sample and their order would decide it', async (id, period, scenario) => {
    const { drawing } = drawScenario(scenario);
    const exact = ruleOf(await check(drawing, { probeAtDriver: true }), id).status;
    for (const phase of [0, 0.25, 0.5, 0.75]) {
      const { status } = ruleOf(await check(drawing.sampled(period, phase * period), { probeAtDriver: true }), id);
      expect([exact, 'inconclusive']).toContain(status);
    }
  });

  it('an output delay is not measured from the edge of a clock that may be an alias', async () => {
    const { drawing } = drawScenario({ pci: { undriven: 'z', steps: [{ command: 'memory-read' }, { idle: 500 }] } });
    for (const phase of [0, 8, 16, 24]) {
      const { findings } = await check(drawing.sampled(34, phase), { probeAtDriver: true });
      expect(findings.filter(({ rule }) => isTiming(rule))).toEqual([]);
    }
  });

  it('one slow cycle is not a stop of the clock', async () => {
    const read = { command: 'memory-read' };
    const steps = [read, { clockRun: 'objection' }, { slowClock: 16, clocks: 1 }, read];
    expect(findingsOf(await check(drawScenario({ cardbus: [{ steps }] }).drawing))).toEqual([]);
  });
});
