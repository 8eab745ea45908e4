import { tidy } from '../common/units.js';
import type { Drawing, Drawn } from './drawing.js';

const FIRST_CODE = 33;
const CODES = 94;

const identifier = (index: number): string =>
  String.fromCharCode(FIRST_CODE + (index % CODES)) + (index < CODES ? '' : identifier(Math.floor(index / CODES) - 1));

function valueChange(value: Drawn, width: number, id: string): string {
  const digits = typeof value === 'number' ? value.toString(2) : value;
  return width === 1 ? `${digits}${id}` : `b${digits} ${id}`;
}

/** Writes a drawing as a simulator would, or, if it was sampled, as an analyzer that states its rate. */
export function toVcd(drawing: Drawing): string {
  const signals = drawing.signals();
  const wholeNs = signals.every(({ changes }) => changes.every(([time]) => Number.isInteger(time)));
  const ticks = (ns: number): number => Math.round(wholeNs ? ns : ns * 1000);
  const origin =
    drawing.samplePeriod === undefined
      ? '$version buslint synth $end'
      : `$comment Acquisition with ${signals.length}/${signals.length} channels at ${tidy(1e9 / drawing.samplePeriod)} Hz $end`;
  const lines = [origin, `$timescale 1 ${wholeNs ? 'ns' : 'ps'} $end`, '$scope module board $end'];
  const byTime = new Map<number, string[]>([[ticks(drawing.end), []]]);
  for (const [index, { name, width, changes }] of signals.entries()) {
    const id = identifier(index);
    lines.push(`$var wire ${width} ${id} ${name}${width > 1 ? ` [${width - 1}:0]` : ''} $end`);
    for (const [time, value] of changes) {
      const together = byTime.get(ticks(time)) ?? [];
      together.push(valueChange(value, width, id));
      byTime.set(ticks(time), together);
    }
  }
  lines.push('$upscope $end', '$enddefinitions $end');
  for (const [time, together] of [...byTime].sort(([a], [b]) => a - b)) lines.push(`#${time}`, ...together);
  return `${lines.join('\n')}\n`;
}
