import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { legalPciBoard, legalPciSteps } from '../../../src/synth/pci/arbitraries.js';
import { PCI_FAULT_NAMES } from '../../../src/synth/pci/faults/faults.js';
import { findingsOf, ruleOf } from '../../support/run.js';
import { checkBus, drawn } from '../../synth/pci-support.js';

const RULES = parse(readFileSync(new URL('../../../rules/pci.yaml', import.meta.url), 'utf8')).map((rule) => ({
  ...rule,
  name: rule.id.replace('pci/', ''),
}));

// A hold time of 0 cannot be broken, and 2^25 clocks cannot be drawn.
const RAISED_HOLD = { 'pci/hold': '1 ns' };
const SHORT_INITIALISATION = { 'pci/reset-to-config': '5' };

function optionsFor({ name, requires }) {
  const limits = { ...(name === 'hold' && RAISED_HOLD), ...(name !== 'reset-to-config' && SHORT_INITIALISATION) };
  return { limits, ...(requires && { [requires]: true }) };
}

describe('each fault trips its rule at its time, and no other, amid legal traffic', () => {
  it('has a fault for every rule', () => {
    expect([...PCI_FAULT_NAMES].sort()).toEqual(RULES.map(({ name }) => name).sort());
  });

  it.each(RULES)('$id', (rule) => {
    const traffic = legalPciSteps({ allGrants: rule.requires === 'allGrants' });
    const { seed, numRuns } = fc.readConfigureGlobal();
    return fc.assert(
      fc.asyncProperty(legalPciBoard, traffic, traffic, async (board, before, after) => {
        const { drawing, faults } = drawn({ ...board, steps: [...before, { fault: rule.name }, ...after] });
        const report = await checkBus(drawing, optionsFor(rule));
        expect(findingsOf(report)).toEqual(faults);
        expect(ruleOf(report, rule.id)).toMatchObject({ status: 'failed', failures: 1 });
      }),
      // Each rule gets traffic of its own, so a few runs each cover much.
      { seed: seed + RULES.indexOf(rule), numRuns: Math.ceil(numRuns / 25), endOnFailure: true },
    );
  });
});

const own = (step) => ({ master: 0, address: 0x9000_0040, ...step });
const read = (step = {}) => own({ command: 'memory-read', ...step });
const write = (step = {}) => own({ command: 'memory-write', ...step });
const config = (line, step = {}) => own({ command: 'config-write', address: 2 ** line + 0x3c, ...step });

/** Goes to the very limit of the rules that count clocks. */
const LEGAL_TOUR = [
  write({ data: [1, 2, 3], masterWaits: 7 }),
  read({ data: [1, 2, 3], masterWaits: 3, devsel: 'fast' }),
  write({ data: [1, 2, 3], targetWaits: 7, devsel: 'subtractive' }),
  read({ targetWaits: 14 }),
  own({ command: 'io-read', address: 0x3e1, byteEnables: 0b0010, targetWaits: 14 }),
  write({ data: [1, 2], termination: 'master-abort' }),
  write({ termination: 'target-abort', wantsMore: true }),
  write({ termination: 'retry', wantsMore: true }),
  write({ termination: 'retry', masterWaits: 4 }),
  write(),
  read({ backToBack: true }),
  read({ address: 0x9000_0041, termination: 'disconnect-with-data', wantsMore: true }),
  read({ addressHigh: 1, master: 1, earlyGrant: true }),
  write({ data: Array.from({ length: 255 }, (_, index) => index), preempted: true }),
  own({ command: 'memory-write-invalidate', data: [1, 2, 3, 4] }),
  config(20, { idsel: true }),
  config(21, { backToBack: true }),
  own({ command: 'config-read', address: 0x0001_0001 }),
  own({ command: 'special-cycle' }),
  own({ command: 'reserved-4' }),
  read({ lock: 'hold', termination: 'master-abort' }),
  read({ lock: 'hold', termination: 'retry' }),
  read({ lock: 'hold' }),
  read({ master: 1, termination: 'retry' }),
  write({ lock: 'release' }),
  read({ master: 1 }),
  { idle: 20, parked: 1 },
  { clockRun: 'objection' },
  { clockRun: 'stop' },
  { reset: 'both', abrupt: true },
  config(20, { idsel: true }),
];

/** The rules about reporting arise only from parity errors. */
const REPORTED_ERRORS = [
  write({ badAddressParity: true }),
  write({ data: [{ value: 1, badParity: true }], targetWaits: 3 }),
  read({ data: [{ value: 1, badParity: true }] }),
];
const REPORTING_RULES = /^(perr|serr)-/;

describe('each rule passes on a legal example', () => {
  const options = { probeAtDriver: true, parityResponse: true, limits: { ...RAISED_HOLD, ...SHORT_INITIALISATION } };
  const reports = {};

  beforeAll(async () => {
    const run = (steps) => checkBus(drawn({ undriven: 'z', steps }).drawing, { ...options, allGrants: true });
    reports.tour = await run(LEGAL_TOUR);
    reports.errors = await run(REPORTED_ERRORS);
  });

  it('finds nothing but the parity errors that were drawn', () => {
    expect(findingsOf(reports.tour)).toEqual([]);
    expect(reports.errors.findings.map(({ rule }) => rule)).toEqual([
      'pci/address-parity',
      'pci/data-parity',
      'pci/data-parity',
    ]);
  });

  it.each(RULES)('$id', ({ id, name }) => {
    expect(ruleOf(REPORTING_RULES.test(name) ? reports.errors : reports.tour, id).status).toBe('passed');
  });
});
