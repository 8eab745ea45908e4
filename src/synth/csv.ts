import { InputError } from '../common/errors.js';
import type { Drawing, Drawn } from './drawing.js';

const MOST_BYTES = 128e6;

const picoseconds = (ns: number): number => Math.round(ns * 1000);

/** Exact, with no exponent. */
function seconds(ps: number, decimals: number): string {
  const digits = String(ps).padStart(13, '0');
  return `${digits.slice(0, -12)}.${digits.slice(-12).slice(0, decimals)}`;
}

/** Writes a drawing of single wires: a row for each sample if it was sampled, and otherwise for each change. */
export function toCsv(drawing: Drawing): string {
  const { samplePeriod, end } = drawing;
  const signals = drawing.signals();
  const changes = new Map<number, [column: number, value: Drawn][]>([[picoseconds(end), []]]);
  for (const [column, signal] of signals.entries()) {
    for (const [time, value] of signal.changes) {
      const together = changes.get(picoseconds(time)) ?? [];
      together.push([column, value]);
      changes.set(picoseconds(time), together);
    }
  }
  const times = [...changes.keys()].sort((a, b) => a - b);
  const rows = samplePeriod ? Math.round(end / samplePeriod) + 1 : times.length;
  if (rows * (2 * signals.length + 15) > MOST_BYTES) {
    const cause = `as CSV, its ${rows.toLocaleString('en')} rows would take over ${MOST_BYTES / 1e6} MB`;
    throw new InputError({ cause, remedy: 'Write VCD, which holds only the changes.' });
  }
  const wholeNs = samplePeriod ? Number.isInteger(samplePeriod) : times.every((time) => time % 1000 === 0);
  const lines = [['Time [s]', ...signals.map(({ name }) => name)].join()];
  const levels: Drawn[] = [];
  let cells = '';
  for (let row = 0, next = 0; row < rows; row++) {
    const time = samplePeriod ? picoseconds(row * samplePeriod) : times[row];
    for (; times[next] <= time; next++) {
      for (const [column, value] of changes.get(times[next]) ?? []) levels[column] = value;
      cells = levels.join();
    }
    lines.push(`${seconds(time, wholeNs ? 9 : 12)},${cells}`);
  }
  return `${lines.join('\n')}\n`;
}
