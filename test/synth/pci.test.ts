import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { check } from '../support/run.js';
import { drawn } from './pci-support.js';

const namesOf = (scenario) =>
  drawn(scenario)
    .drawing.signals()
    .map(({ name }) => name);

/** What each rising edge samples on one wire, a character an edge. */
function sampledLevels(drawing, name) {
  const changesOf = (wanted) => drawing.signals().find((signal) => signal.name === wanted).changes;
  const edges = changesOf('PCLK').filter(([, level]) => level === 1);
  return edges.map(([edge]) => changesOf(name).findLast(([time]) => time < edge)[1]).join('');
}

describe('the PCI generator', () => {
  it('draws a read burst with turnaround, a wait and a disconnect as the protocol has it', () => {
    const read = { command: 'memory-read', data: [1, { value: 2, targetWaits: 1 }] };
    const steps = [{ ...read, termination: 'disconnect-with-data', wantsMore: true }];
    const { drawing } = drawn({ undriven: 'z', steps });
    const lines = ['FRAME#', 'IRDY#', 'DEVSEL#', 'TRDY#', 'STOP#', 'PAR'];
    expect(lines.map((name) => sampledLevels(drawing, name))).toEqual([
      'zzz000001zzzz',
      'zzzz000001zzz',
      'zzzzz00001zzz',
      'zzzzz0101zzzz',
      'zzzzz11001zzz',
      'zzzz0z1111zzz',
    ]);
  });

  it('names the channels of a socket, and numbers several masters', () => {
    const steps = [{ command: 'memory-write', master: 0 }];
    expect(namesOf({ bus: 'cardbus-b', steps })).toEqual(expect.arrayContaining(['B_CCLK', 'B_CFRAME#', 'B_CGNT#']));
    expect(namesOf({ masters: 2, steps })).toEqual(expect.arrayContaining(['REQ0#', 'GNT1#']));
  });

  it('idles until a given time', () => {
    const { transactions } = drawn({ steps: [{ idleUntil: 3000 }, { command: 'io-read' }] });
    expect(transactions[0].start).toBe(3045);
  });

  it('keeps a long reset small', () => {
    const [clock] = drawn({ steps: [{ reset: 'prst', duration: 1e9 }] }).drawing.signals();
    expect(clock.changes.length).toBeLessThan(7000);
  });

  it('refuses a fault that it does not know', () => {
    expect(() => drawn({ steps: [{ fault: 'gremlins' }] })).toThrow(/gremlins/);
  });

  it.each([
    ['pci-clean', []],
    ['pci-faulty', ['pci/setup', 'pci/data-parity']],
  ])('draws the example %s', async (name, rules) => {
    const { pci } = parse(readFileSync(new URL(`../../traces/${name}.yaml`, import.meta.url), 'utf8'));
    expect((await check(drawn(pci).drawing)).findings.map(({ rule }) => rule)).toEqual(rules);
  });
});
