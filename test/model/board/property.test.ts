import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boardScenario, droppedBuses } from '../../../src/synth/board/arbitraries.js';
import { drawBoard } from '../../../src/synth/board/board.js';
import { check } from '../../support/run.js';
import '../../support/seed.js';
import { OPTIONS } from './cases.js';

// Each run is a whole boot, so there are a quarter as many as elsewhere.
const RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) };
const TIMEOUT = 600_000;

const complaints = async (drawing) =>
  (await check(drawing, OPTIONS)).findings.map(({ rule, time, message }) => `${rule} at ${time}: ${message}`);

test(
  'random driver activity draws no finding, whichever buses are dropped',
  async () => {
    const property = fc.asyncProperty(boardScenario, droppedBuses, async (scenario, without) => {
      expect(await complaints(drawBoard({ ...scenario, without }).drawing)).toEqual([]);
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);

test(
  'nor wherever the capture begins and ends',
  async () => {
    const place = fc.noBias(fc.integer({ min: 0, max: 1000 }));
    const property = fc.asyncProperty(boardScenario, droppedBuses, place, place, async (scenario, without, ...ends) => {
      const { drawing } = drawBoard({ ...scenario, without });
      // Nearly all of the time is waiting, so places are counted in changes of the lines that show activity.
      const times = drawing
        .signals()
        .filter(({ name }) => /FRAME#|IRDY#|CE1#|LATCH|SDA|CD1#|IRQSER|RST#/.test(name))
        .flatMap(({ changes }) => changes.map(([time]) => time))
        .sort((a, b) => a - b);
      const [from, to] = ends.sort((a, b) => a - b).map((end) => times[Math.floor((end / 1000) * (times.length - 1))]);
      expect(await complaints(drawing.cut(Math.max(0, from - 40), to + 40))).toEqual([]);
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);
