import type { Trace, Waveform } from '../check/results.js';
import { printable } from './text.js';

const GLYPHS: Readonly<Record<string, string>> = { 0: '▁', 1: '▔', x: 'x', z: 'z' };
const VECTOR_EDGE = '│';
/** The columns that a waveform gets when no vector's value needs more. */
const USUAL_COLUMNS = 60;
/** A vector's value that lasts less than this part of the waveform is not worth stretching the picture for. */
const BRIEFEST_READABLE = 1 / 20;

export interface DrawnWaveform {
  /** One for each trace, with its label. */
  readonly lines: readonly string[];
  /** The place in those lines of the moment to point at. */
  readonly caret: number;
}

/** How long each value lasts, apart from the first and last, which the waveform's edges cut. */
const holdTimes = ({ changes }: Trace): number[] => changes.slice(2).map(([time], i) => time - changes[i + 1][0]);

/** The time that a column stands for: short enough to spell out vectors, and a divisor of the clock's pulses. */
function columnTime({ from, to, traces }: Waveform, columns: number): number {
  const span = to - from;
  let time = span / Math.min(columns, USUAL_COLUMNS);
  for (const trace of traces.filter(({ width }) => width > 1)) {
    const needed = Math.ceil(trace.width / 4) + VECTOR_EDGE.length;
    for (const held of holdTimes(trace)) if (held >= span * BRIEFEST_READABLE) time = Math.min(time, held / needed);
  }
  const pulses = holdTimes(traces[0]).sort((a, b) => a - b);
  const pulse = pulses[pulses.length >> 1];
  return (pulse >= time ? pulse / Math.ceil(pulse / time - 1e-6) : time) || 1;
}

/** Gives each moment a column of its own, so no pulse vanishes and no two edges swap or merge, however close. */
function placeMoments(waveform: Waveform, mark: number, columns: number): Map<number, number> {
  const { from, to, traces } = waveform;
  const step = columnTime(waveform, columns);
  const changes = traces.flatMap((trace) => trace.changes.map(([time]) => time));
  const moments = [...new Set([from, mark, to, ...changes])].sort((a, b) => a - b);
  const places = new Map<number, number>();
  // Counting from the mark keeps the clock's edges on whole columns.
  const origin = Math.round((moments[0] - mark) / step);
  let column = -1;
  for (const moment of moments) {
    column = Math.max(column + 1, Math.round((moment - mark) / step) - origin);
    places.set(moment, column);
  }
  return places;
}

function vectorValue(value: string, columns: number, hasEdge: boolean): string {
  const edge = hasEdge ? VECTOR_EDGE : '';
  const room = columns - edge.length;
  if (/^(x+|z+)$/.test(value)) return edge + value[0].repeat(room);
  if (value.length <= room) return edge + value.padEnd(room);
  return edge + (room > 0 ? `${value.slice(0, room - 1)}…` : '');
}

function drawTrace({ width, changes }: Trace, places: Map<number, number>, left: number, right: number): string {
  const starts = changes.map(([time]) => places.get(time) ?? 0);
  let line = '';
  for (const [index, [, value]] of changes.entries()) {
    const start = Math.max(starts[index], left);
    const columns = Math.min(starts[index + 1] ?? right, right) - start;
    if (columns <= 0) continue;
    const hasEdge = index > 0 && start === starts[index];
    const drawn = width > 1 ? vectorValue(value, columns, hasEdge) : (GLYPHS[value] ?? '?').repeat(columns);
    line = line.padEnd(start - left) + drawn;
  }
  return line;
}

/** Draws the signals around `mark` in at most `width` columns, leaving off what is furthest from it. */
export function drawWaveform(waveform: Waveform, mark: number, width: number): DrawnWaveform {
  const labels = waveform.traces.map(({ label }) => printable(label));
  const margin = Math.max(...labels.map((label) => label.length)) + 2;
  const columns = Math.max(width - margin, 16);
  const places = placeMoments(waveform, mark, columns);
  const marked = places.get(mark) ?? 0;
  const total = ([...places.values()].at(-1) ?? 0) + 1;
  // The cause of a finding lies before it, so the past gets most of the room.
  const left = Math.max(0, Math.min(marked - Math.round(columns * 0.7), total - columns));
  const right = Math.min(total, left + columns);
  const lines = waveform.traces.map((trace, i) => labels[i].padEnd(margin) + drawTrace(trace, places, left, right));
  return { lines: lines.map((line) => line.trimEnd()), caret: margin + marked - left };
}
