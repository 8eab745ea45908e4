import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WaiverLedger } from '../../src/check/gate/ledger.js';
import { checkCapture, formatReports } from '../../src/index.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { check, decode, ruleOf } from '../support/run.js';

const reason = 'known';
const rule = 'pci/clock-period';
const write = (address, words = 2) => ({ command: 'memory-write', address, data: Array(words).fill(1) });
/** Every cycle of its clock is a finding. */
const hasty = (steps) => drawScenario({ pci: { period: 28, steps } }).drawing;
const faulty = (waivers, more = {}) => checkCapture('traces/pci-faulty.vcd', { waivers, ...more });
const countsOf = (report) => report.waivers.map(({ count }) => count);

test('a finding must meet every condition of a waiver', async () => {
  const { time } = (await faulty([])).findings.find((finding) => finding.rule === 'pci/setup');
  const report = await faulty([
    { rule: 'pci/setup', file: 'pci-*.vcd', time: { from: time, to: time }, reason },
    { rule: 'pci/setup', file: 'boot-*.vcd', reason },
    { rule: 'pci/setup', time: { from: time + 1 }, reason },
    { rule: 'pci/*', address: { from: 0, to: 0x765431ff }, reason },
    { file: 'traces/*', rule: 'pci/set*', reason },
  ]);
  expect(countsOf(report)).toEqual([1, 0, 0, 0, 1]);
  expect([report.verdict, report.findings.map((finding) => finding.rule)]).toEqual(['fail', ['pci/data-parity']]);
  expect(ruleOf(report, 'pci/setup')).toMatchObject({ status: 'failed', failures: 0, waived: 1 });
  expect(structuredClone(report)).toEqual(report);
});

test('waived findings use up neither the cap nor the waveforms', async () => {
  const drawing = hasty([write(0x1000), { idle: 600 }]);
  const { failures } = ruleOf(await check(drawing), rule);
  const report = await check(drawing, { waivers: [{ time: { to: 28 * 300 }, reason }] });
  const result = ruleOf(report, rule);
  expect(result.waived).toBeGreaterThan(290);
  expect([result.waived + result.failures, ...countsOf(report)]).toEqual([failures, result.waived]);
  expect(report.findings.filter(({ time, message }) => time > 28 * 300 && message)).toHaveLength(100);
  expect(report.findings.slice(0, 4).map(({ waveform }) => !!waveform)).toEqual([true, true, true, false]);
});

test('an address waives exactly the findings within its transactions', async () => {
  const step = fc.oneof(
    fc.tuple(fc.constantFrom(0x1000, 0x2000), fc.integer({ min: 1, max: 80 })).map((given) => write(...given)),
    fc.record({ idle: fc.integer({ min: 1, max: 80 }) }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
      const drawing = hasty([write(0x1000), ...steps, { idle: 3 }]);
      const inside = (await decode(drawing)).filter(({ address }) => Number(address) === 0x1000);
      const clocks = inside.reduce((sum, { start, end }) => sum + (end - start) / 28 + 1, 0);
      const report = await check(drawing, { waivers: [{ rule, address: { from: 0x1000, to: 0x1000 }, reason }] });
      expect(countsOf(report)).toEqual([clocks]);
      expect(ruleOf(report, rule).failures).toBe(ruleOf(await check(drawing), rule).failures - clocks);
    }),
    { numRuns: 10 },
  );
});

test('a transaction longer than the history is waived whole, or keeps its waveforms', async () => {
  const drawing = hasty([write(0x1000, 25000), { idle: 5 }]);
  const [{ start, end }] = await decode(drawing);
  const waive = (address) =>
    check(drawing, {
      waivers: [
        { rule, address: { from: address, to: address }, reason },
        { time: { to: start }, reason },
      ],
    });
  expect(countsOf(await waive(0x1000))[0]).toBe((end - start) / 28 + 1);
  const kept = (await waive(0x2000)).findings.filter((finding) => finding.rule === rule);
  expect(kept).toHaveLength(100);
  expect(kept[0]).toMatchObject({ context: expect.stringContaining('0x00001000'), waveform: expect.anything() });
});

test('failures in a transaction that never ends are held in bounded memory', () => {
  let upheld = 0;
  const waivers = [{ address: { from: 0, to: 0 }, reason }];
  const ledger = new WaiverLedger(waivers, 'f', { ns: 1, per: 1 }, (_, count) => (upheld += count));
  const tally = { definition: { id: rule }, bus: 'pci' };
  for (let ticks = 1; ticks <= 50_000; ticks++) {
    ledger.hear({ tally, ticks, text: '', evidence: {} });
    if (ticks % 1000 === 0) ledger.settle(ticks, [{ name: 'pci', monitor: { openSince: () => 0 } }]);
  }
  expect(ledger.waiting(Infinity).length).toBeLessThan(2500);
  ledger.settle(Infinity);
  expect(upheld).toBe(50_000);
});

test.each(readdirSync('traces').filter((name) => name.endsWith('-faulty.vcd')))(
  'in %s, a waiver of another address changes nothing, and one of the address shown takes the finding',
  async (name) => {
    const at = (address) =>
      checkCapture(`traces/${name}`, { waivers: [{ address: { from: address, to: address }, reason }] });
    const plain = await checkCapture(`traces/${name}`);
    expect({ ...(await at(0x7654321)), waivers: undefined }).toEqual(plain);
    for (const { rule, time, context } of plain.findings) {
      const [address] = (/^(memory|io)-/.test(context) && /0x\w+/.exec(context)) || [];
      if (!address) continue;
      expect((await at(Number(address))).findings).not.toContainEqual(expect.objectContaining({ rule, time }));
    }
  },
);

test('a required rule may have a time or an address waived, if it passes elsewhere', async () => {
  const require = { rules: ['pci/setup'] };
  const narrow = { rule: 'pci/*', address: { from: 0x76543200, to: 0x9000ffff }, reason };
  expect((await faulty([narrow], { require })).verdict).toBe('pass');
  expect((await faulty([{ rule: 'pci/*', reason }], { require })).unmet).toEqual([expect.stringContaining('no time')]);
  const all = await check(hasty([write(0x1000)]), {
    waivers: [{ time: { from: 0 }, reason }],
    require: { rules: [rule] },
  });
  expect(all.unmet).toEqual([expect.stringContaining('every check failed')]);
});

test('every format names the waivers that no capture of the run used', async () => {
  const waivers = [
    { rule: 'pci/setup', reason: 'in use' },
    { rule: 'serial/*', reason: 'stale', place: 'buslint.yaml, line 9' },
  ];
  const reports = [await checkCapture('traces/pci-clean.vcd', { waivers }), await faulty(waivers)];
  expect(JSON.parse(formatReports(reports, 'json')).unusedWaivers).toEqual([waivers[1]]);
  const text = formatReports(reports, 'text');
  expect(text).toContain('1 waiver excused nothing in this run:\n  serial/*: stale (buslint.yaml, line 9)\n');
  expect(text).toMatch(/1 error; 1 waived\n +waived +1 of pci\/setup: in use\n/);
  expect(formatReports(reports, 'junit')).toMatch(/name="unused waivers" tests="1".*\n.*serial\/\*: stale/);
});
