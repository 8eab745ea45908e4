import { expect, it } from 'vitest';
import { check, decode } from '../../support/run.js';
import { drawn } from '../../synth/pci-support.js';
import { talliesLike } from '../tallies.js';

const write = (more = {}) => ({ command: 'memory-write', address: 0x40, ...more });
const draw = (...steps) => drawn({ bus: 'cardbus-a', masters: 1, steps }).drawing;

it.each([
  [{ command: 'interrupt-acknowledge' }, 'interrupt-acknowledge', 'an interrupt acknowledge'],
  [write({ addressHigh: 1 }), 'dual-address', 'a dual address cycle'],
])('CardBus lacks a command of PCI (%#)', async (step, rule, what) => {
  const report = await check(draw(write(), step));
  expect(report.findings).toMatchObject([{ message: `CC/BE# gives ${what}, which this bus does not have` }]);
  expect(talliesLike({ [rule]: '' }, report, 'cardbus')).toEqual({ [rule]: '1 1 0' });
});

it('holds the bridge, which has no grant to keep, to its latency timer', async () => {
  const burst = (words) => write({ data: Array(words).fill(0) });
  const report = await check(draw(burst(4), burst(12)), { limits: { 'cardbus/bridge-latency-timer': '4' } });
  const expected = { 'bridge-latency-timer': '1 1 0', 'latency-timer': '0 0 0' };
  expect(talliesLike(expected, report, 'cardbus')).toEqual(expected);
});

it('marks the address or the word whose parity was bad', async () => {
  const records = await decode(
    draw(write({ badAddressParity: true }), write({ data: [1, { value: 2, badParity: true }] })),
  );
  const marks = ({ badAddressParity, data }) => [badAddressParity, ...data.map((word) => word.badParity)].map(Boolean);
  expect(records.filter(({ command }) => command).map(marks)).toEqual([
    [true, false],
    [false, false, true],
  ]);
});
