import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boardScenario, droppedBuses } from '../../../src/synth/board/arbitraries.js';
import { drawBoard } from '../../../src/synth/board/board.js';
import '../../support/seed.js';
import { diff } from './support.js';

// Each run is two whole boots.
const RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 16), endOnFailure: true };
const TIMEOUT = 600_000;

const board = (scenario, steps = scenario.steps) => drawBoard({ ...scenario, steps }).drawing;
const dice = fc.infiniteStream(fc.noBias(fc.nat(2))).map((stream) => () => stream.next().value);

/** The same work at another pace. */
const repaced = (steps, roll) =>
  steps.flatMap((step) => {
    if ('go' in step) {
      const split = step.write && !step.abort && { nearBurst: 1 + roll(), farBurst: 1 + roll() };
      return [{ ...step, farRetries: roll(), farWaits: roll(), ...split }, { idle: 1 + 9 * roll() }];
    }
    if ('wait' in step) return [{ wait: step.wait * (1 + roll() / 4) }, { poll: roll() }];
    return 'config' in step && step.write === undefined ? Array(1 + roll()).fill(step) : [step];
  });

test(
  'timing, retries, bursts, polling and missing probes make no difference',
  async () => {
    const property = fc.asyncProperty(boardScenario, droppedBuses, dice, async (scenario, without, roll) => {
      const report = await diff(board(scenario), board({ ...scenario, without }, repaced(scenario.steps, roll)));
      expect(report.differences).toEqual([]);
      expect(report.verdict).toBe('same');
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);

test(
  'nor does the place where a capture begins and ends',
  async () => {
    const place = (min, max) => fc.noBias(fc.integer({ min, max }));
    const property = fc.asyncProperty(
      boardScenario,
      place(0, 40),
      place(60, 99),
      fc.boolean(),
      async (scenario, from, to, swap) => {
        const whole = board(scenario);
        const { changes } = whole.signals().find(({ name }) => name === 'FRAME#');
        const at = (percent) => changes[Math.floor((percent / 100) * changes.length)][0];
        const part = whole.cut(Math.max(0, at(from) - 40), at(to) + 40);
        const report = await (swap ? diff(part, whole) : diff(whole, part));
        expect(report.differences).toEqual([]);
        expect(report.verdict).toBe('same');
      },
    );
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);

test(
  'one changed, dropped or added access is found, and nothing else',
  async () => {
    const kind = fc.constantFrom('changed', 'missing', 'added');
    const property = fc.asyncProperty(
      boardScenario,
      fc.noBias(fc.nat()),
      kind,
      dice,
      async (scenario, place, kind, roll) => {
        const steps = [...scenario.steps, { config: 0x00 }];
        const first = steps.findIndex((step) => 'config' in step) + 1;
        const at = first + (place % (steps.length - first));
        const access = (value) => [{ other: 0x8800_0000, write: [value] }];
        const [good, bad] = { changed: [access(1), access(2)], missing: [access(1), []], added: [[], access(2)] }[kind];
        const withAccess = (extra) => [...steps.slice(0, at), ...extra, ...steps.slice(at)];
        const { differences } = await diff(
          board(scenario, withAccess(good)),
          board(scenario, repaced(withAccess(bad), roll)),
        );
        const shown = (extra) => extra.map(({ write }) => ({ text: `memory-write 0x88000000 = 0x0000000${write}` }));
        expect(differences).toMatchObject([
          { bus: 'pci', kind, good: { steps: shown(good) }, bad: { steps: shown(bad) } },
        ]);
      },
    );
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);
