import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { captureInfo } from '../../../src/check/info.js';
import { drawScenario } from '../../../src/synth/scenario.js';
import '../../support/seed.js';
import { type Original, original, readBack } from './compare.js';
import { canHold, save, TOUCHES, type Touch, WRITERS, type Writer } from './writers.js';

const byte = fc.integer({ min: 0, max: 0xff });
const word = fc.integer({ min: 0, max: 0xffffffff });

const serialTransfers = fc.array(
  fc.record({
    address: fc.integer({ min: 0x08, max: 0x77 }),
    direction: fc.constantFrom('read', 'write'),
    data: fc.array(byte, { minLength: 1, maxLength: 2 }),
  }),
  { minLength: 1, maxLength: 2 },
);

const pciSteps = fc.array(
  fc.record({
    command: fc.constantFrom('memory-read', 'memory-write', 'memory-read-line'),
    address: word.map((address) => (address & ~3) >>> 0),
    data: fc.array(word, { minLength: 1, maxLength: 3 }),
    byteEnables: fc.integer({ min: 0, max: 15 }),
    targetWaits: fc.nat(2),
  }),
  { minLength: 1, maxLength: 2 },
);

const timing = { low: 6000, hold: 2000, startSetup: 6000 };

const serial = (transfers) =>
  original(drawScenario({ serial: { timing, transfers } }).drawing, 1000, ['serial.scl', 'serial.sda']);

const pci = (steps) => original(drawScenario({ pci: { steps } }).drawing, 5);

const KINDS = [...new Set(TOUCHES.map(({ kind }) => kind))];

/** At most one of each kind. */
const someTouches = fc
  .tuple(...KINDS.map((kind) => fc.option(fc.constantFrom(...TOUCHES.filter((t) => t.kind === kind)), { freq: 2 })))
  .map((touches) => touches.filter((touch) => touch !== null));

async function expectSameRecords(capture: Original, writer: Writer, touches: readonly Touch[]) {
  const label = [writer.name, ...touches.map(({ name }) => name)].join(' + ');
  const records = await readBack(capture, writer, touches).catch((error) => error.message);
  expect(records, label).toEqual(capture.records);
}

async function expectEveryDialect(capture: Original, transactions: number, touches: readonly Touch[]) {
  expect(capture.records).toHaveLength(transactions);
  for (const writer of WRITERS) if (canHold(writer, capture.samples)) await expectSameRecords(capture, writer, touches);
}

// One run reads some fifty files, so there are fewer runs than elsewhere. FC_RUNS raises them.
const runs = (share: number) => ({ numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 50) * share) });

describe('one drawn capture gives the same records in every text dialect', () => {
  it('on the serial bus, touched in any way', () =>
    fc.assert(
      fc.asyncProperty(serialTransfers, someTouches, async (transfers, touches) =>
        expectEveryDialect(await serial(transfers), transfers.length, touches),
      ),
      runs(0.04),
    ));

  it('on PCI, touched in any way', () =>
    fc.assert(
      fc.asyncProperty(pciSteps, someTouches, async (steps, touches) =>
        expectEveryDialect(await pci(steps), steps.length, touches),
      ),
      runs(0.02),
    ));

  it('on PCI, untouched', async () =>
    expectEveryDialect(await pci([{ command: 'memory-write', address: 0x9000_0040, data: [0xcafe_f00d, 1] }]), 1, []));
});

describe('every dialect meets every touch', async () => {
  const capture = await serial([{ address: 0x50, data: [0xa5] }]);
  // No touch, then the first of each kind together, then the second of each, and so on.
  const rank = (touch: Touch) => TOUCHES.filter(({ kind }) => kind === touch.kind).indexOf(touch);
  const rounds = [-1, ...new Set(TOUCHES.map(rank))].map((round) => TOUCHES.filter((touch) => rank(touch) === round));

  it.each(WRITERS.filter((writer) => canHold(writer, capture.samples)))('$name', async (writer) => {
    for (const touches of rounds) await expectSameRecords(capture, writer, touches);
  });

  // A file of one channel holds no bus, so its edges are counted.
  it.each(WRITERS.filter((writer) => !canHold(writer, capture.samples)))('$name', async (writer) => {
    const [clock] = capture.samples.probes;
    const edges = clock.values.filter((level, at) => at > 0 && level !== clock.values[at - 1]).length;
    const sheet = writer.write({ ...capture.samples, probes: [clock] });
    for (const touches of rounds) {
      const info = await captureInfo({ name: 'capture', content: save(sheet, touches) });
      const duration = (capture.samples.count - 1) * capture.samples.period;
      expect(info, touches.map(({ name }) => name).join(' + ')).toMatchObject({
        duration,
        channels: [{ kind: 'analog', edges }],
      });
    }
  });
});
