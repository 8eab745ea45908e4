import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawScenario } from '../../../src/synth/scenario.js';
import { check, decode, ruleOf } from '../../support/run.js';
import '../../support/seed.js';
import { configWrite } from '../driver.js';
import { at, bench, card, control, down, ended, HOST, PREFETCHABLE, read, up, WINDOW, write } from './bench.js';

const run = (scenario, options) => check(drawScenario(scenario).drawing, options);
const modelFindings = async (scenario) =>
  (await run(scenario)).findings.filter(({ rule }) => rule.startsWith('model/'));

const post = write(WINDOW, [0x1234_5678]);
const next = write(WINDOW + 64, [0x9abc_def0]);

test.each([
  ['a write still due at the end', [post]],
  ['a write that is delivered before it is accepted', [...down(post), next, card(next)]],
  ['a write dropped by a card reset', [post, control(0x40), control(0), next, card(next)]],
  [
    'the rest of an aborted burst',
    [write(WINDOW, [1, 2, 3]), card(ended(write(WINDOW, [1]), 'master-abort')), next, card(next)],
  ],
  ['a window that moves with a write on its way', [post, configWrite(0, 0x1c, WINDOW + 0x1000), card(post)]],
  ['a card that writes the same word upstream', [post, card({ ...post, address: HOST }), { ...post, address: HOST }]],
  ['all ones from a socket that does not answer', [read(WINDOW, [0xffff_ffff])]],
])('%s is no finding', async (_, turns) => {
  expect(await modelFindings(bench(turns))).toEqual([]);
});

test.each([
  [40, [{ seated: true, steps: [] }], 'passed'],
  [60, [{ seated: true, steps: [] }], 'failed'],
  [60, undefined, 'inconclusive'],
])('a write still due after %i µs of idleness, with the socket %j, leaves the order %s', async (us, socket, status) => {
  const scenario = bench([post, card(post), next]);
  for (const bus of [scenario.pci, scenario.cardbus[0]]) bus.steps.push({ idleUntil: at(2) + 1000 * us });
  const report = await run({ ...scenario, socket, cardbus: [{ ...scenario.cardbus[0], pins: [] }] });
  expect(ruleOf(report, 'model/posted-write-order').status).toBe(status);
});

test('a write may be joined to a burst that has already begun', async () => {
  const scenario = bench([post, card(write(WINDOW, [0x1234_5678, { value: 7, targetWaits: 6 }]))]);
  scenario.pci.steps.splice(-1, 0, { idleUntil: at(1, 2) }, write(WINDOW + 4, [7]));
  expect(await modelFindings(scenario)).toEqual([]);
});

test('a finding names its cause and the window', async () => {
  const [finding] = await modelFindings(bench([post, card(write(WINDOW, [0x1234_5679]))]));
  expect(finding.bus).toBe('cardbus-a');
  expect(finding.notes.join('\n')).toMatch(
    /memory-write 0x20000000 on PCI at 4.515.*MEM_EN.*Memory base 0.*written at/s,
  );
});

test('decode links a forwarded transaction to its origin', async () => {
  const records = await decode(drawScenario(bench([post, card(post), ...up(read(HOST, [5]))])).drawing);
  expect(JSON.stringify(records).match(/"origin":\{.*?\}/g)).toEqual([
    `"origin":{"bus":"pci","start":${at(0)}}`,
    `"origin":{"bus":"cardbus-a","start":${at(2)}}`,
  ]);
});

test('no interleaving of legal traffic is a finding, wherever the capture begins', async () => {
  const data = fc.array(fc.constantFrom(0, 1, 0x1234_5678), { minLength: 1, maxLength: 3 });
  const job = fc.record({ posted: fc.boolean(), offset: fc.constantFrom(0, 4, 8), data, split: fc.boolean() });
  const turnsOf = (jobs, base, near, far) =>
    jobs.flatMap(({ posted, offset, data, split }) => {
      const step = (posted ? write : read)(base + offset, data);
      const parts = split
        ? data.map((word, index) => ({ ...step, address: step.address + 4 * index, data: [word] }))
        : [step];
      return posted ? [near(step), ...parts.map(far)] : [near(ended(step, 'retry')), ...parts.map(far), near(step)];
    });
  const jobs = fc.array(job, { maxLength: 5 });
  const pci = (step) => step;
  await fc.assert(
    fc.asyncProperty(jobs, jobs, fc.infiniteStream(fc.boolean()), fc.nat(4), async (downs, ups, picks, skipped) => {
      const lanes = [turnsOf(downs, PREFETCHABLE, pci, card), turnsOf(ups, HOST, card, pci)];
      const turns = [];
      while (lanes.flat().length > 0) turns.push(...lanes[Number(picks.next().value)].splice(0, 1));
      // A record that cannot be read hides what came before it, as the start of a capture does.
      const hidden = skipped > 0 ? [{ ...write(HOST + 0x1000, [0]), badAddressParity: true }] : [];
      expect(await modelFindings(bench([...hidden, ...turns.slice(skipped)]))).toEqual([]);
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  );
});

test('a window that falls silent after time enough for a reset is inconclusive without PRST#', async () => {
  const { pci } = bench([post, { stopClock: 1.1e6 }, ended(post, 'master-abort')]);
  const report = await run({ pci: { ...pci, pins: ['idsel'] } });
  expect(report.findings).toEqual([]);
  expect(ruleOf(report, 'model/claim-missing-unconfirmed').status).toBe('inconclusive');
});
