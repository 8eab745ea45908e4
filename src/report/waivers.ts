import type { Waiver } from '../check/gate/waiver.js';
import type { CaptureReport } from '../check/results.js';
import { formatInstant } from '../common/units.js';
import { groupBy } from './text.js';

const hexOf = (address: number): string => `0x${address.toString(16)}`;

/** `pci/setup in boot*.vcd, to 2 µs: the probe loads AD (buslint.yaml, line 12)` */
function describeWaiver(waiver: Waiver, base: CaptureReport['timeBase']): string {
  const { rule = 'any rule', file, time, address, reason, place } = waiver;
  const conditions = [
    rule,
    file !== undefined && `in ${file}`,
    time?.from !== undefined && `from ${formatInstant(time.from, base)}`,
    time?.to !== undefined && `up to ${formatInstant(time.to, base)}`,
    address && `at ${[...new Set([address.from, address.to])].map(hexOf).join('-')}`,
  ];
  return `${conditions.filter(Boolean).join(' ')}: ${reason}${place ? ` (${place})` : ''}`;
}

/** The waivers that excused nothing in any of these captures. */
export function unusedWaivers(reports: readonly CaptureReport[]): Waiver[] {
  const results = reports.flatMap(({ waivers = [] }) => waivers);
  return [...groupBy(results, ({ count: _, ...waiver }) => JSON.stringify(waiver)).values()]
    .filter((uses) => uses.every(({ count }) => count === 0))
    .map(([{ count: _, ...waiver }]) => waiver);
}

export function describeUnusedWaivers(reports: readonly CaptureReport[]): string[] {
  const base = reports.some(({ timeBase }) => timeBase === 'time') ? 'time' : 'samples';
  return unusedWaivers(reports).map((waiver) => describeWaiver(waiver, base));
}

/** A line for each waiver that excused something in this capture. */
export const describeUsedWaivers = ({ waivers = [], timeBase }: CaptureReport): string[] =>
  waivers.filter(({ count }) => count > 0).map((waiver) => `${waiver.count} of ${describeWaiver(waiver, timeBase)}`);
