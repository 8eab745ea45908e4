import { Drawing, type DrawnSignal } from './drawing.js';

const PULLED_UP = /#$|^(?:IRQSER|SCL|SDA)$/;

/** A floating line with a pull-up is high. Any other line with no level keeps its last one. */
function probe(seen: Drawing, { name, width, changes }: DrawnSignal, bit: number): void {
  const wire = width === 1 ? name : name.replace(/#?$/, `${bit}$&`);
  const pulledUp = width === 1 && PULLED_UP.test(name);
  let level = Number(pulledUp);
  seen.declare(wire, 1, level);
  for (const [time, value] of changes) {
    const next = typeof value === 'number' ? (value >>> bit) & 1 : Number(level === 1 || (value === 'z' && pulledUp));
    if (next !== level) seen.set(wire, time, next);
    level = next;
  }
}

/** What an analyzer's probes see: one wire a pin, and only 0 and 1. */
export function throughProbes(drawing: Drawing): Drawing {
  const seen = new Drawing();
  seen.start = drawing.start;
  seen.samplePeriod = drawing.samplePeriod;
  for (const signal of drawing.signals()) for (let bit = 0; bit < signal.width; bit++) probe(seen, signal, bit);
  seen.extendTo(drawing.end);
  return seen;
}
