import { countBefore } from './capture.js';
import type { Span } from './viewport.js';

/** Places times along the timeline. */
export interface Scale {
  readonly bounds: Span;
  at(time: number): number;
  /** The times worth labelling, if round numbers are not. */
  readonly landmarks?: readonly number[];
}

function padded(from: number, to: number): Span {
  const pad = (to - from) / 50 || 1;
  return [from - pad, to + pad];
}

export const linearScale = (from: number, to: number): Scale => ({ bounds: padded(from, to), at: (time) => time });

/** Gives each stretch between two events a width that grows only with the logarithm of its length. */
export function squeezedScale(events: readonly number[]): Scale {
  const times = [...new Set(events)].sort((a, b) => a - b);
  if (times.length < 2) return linearScale(times[0] ?? 0, times[0] ?? 0);
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const places = [0];
  for (const gap of gaps) places.push(places[places.length - 1] + Math.min(4, Math.log1p(gap / usual)));
  const at = (time: number): number => {
    const gap = Math.max(0, Math.min(gaps.length - 1, countBefore(times, (other) => other <= time) - 1));
    const share = Math.max(0, Math.min(1, (time - times[gap]) / gaps[gap]));
    return places[gap] + share * (places[gap + 1] - places[gap]);
  };
  return { bounds: padded(0, places[gaps.length]), at, landmarks: times };
}
