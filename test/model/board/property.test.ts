import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boardScenario, droppedBuses } from '../../../src/synth/board/arbitraries.js';
import { drawBoard } from '../../../src/synth/board/board.js';
import { CARD_WINDOWS, LAYOUT } from '../../../src/synth/board/driver.js';
import { check } from '../../support/run.js';
import '../../support/seed.js';
import { OPTIONS } from './cases.js';

// Each run is a whole boot, so there are an eighth as many as elsewhere.
const RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 8) };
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

test(
  'a chip that then spoils a write or a read is caught, whatever went before',
  async () => {
    const property = fc.asyncProperty(boardScenario, fc.nat(3), async (scenario, choice) => {
      const { socket, insert } = scenario.steps.find((step) => 'insert' in step);
      const [faults, address] = insert.startsWith('cardbus')
        ? [['read-data', 'write-data', 'write-address', 'write-lost'], LAYOUT[socket].memory]
        : [['card-data', 'card-data', 'card-address', 'card-cycle-missing'], LAYOUT[socket].memory + CARD_WINDOWS.wide];
      const read = { socket, go: 'down', address };
      const spoiled = choice === 0 ? read : { ...read, write: [0x1234_5678] };
      const steps = [
        ...scenario.steps,
        { fault: faults[choice] },
        spoiled,
        { ...read, address: address + 8 },
        { wait: 1e9 },
      ];
      expect(await complaints(drawBoard({ ...scenario, steps }).drawing)).toContainEqual(
        expect.stringMatching(/^model\//),
      );
    });
    await fc.assert(property, RUNS);
  },
  TIMEOUT,
);
