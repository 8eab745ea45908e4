import { MAX_FRAMES } from './cycle.js';

/** A run of clocks on which the line was sampled low. */
export class Pulse {
  /** Its first and second edges. */
  time = 0;
  secondTime = 0;
  /** The first edge that sampled the line high again. */
  end = 0;
  length = 0;
  /** Clocks from the first high one after the start pulse to its first. */
  offset = 0;
  /** It began before the line was seen. */
  headless = false;
}

/** The shortest pulse that can only be a start. */
export const START_CLOCKS = 4;

/** The three clocks of a frame begin with these two. */
export const SAMPLE = 0;
export const RECOVERY = 1;

/** The frame that a clock lies in. The start pulse's own recovery and turn-around are in frame -1. */
export const slotAt = (offset: number): number => Math.floor((offset - 2) / 3);

export const phaseAt = (offset: number): number => (offset + 1) % 3;

/** The whole frames that fit before a clock. */
export const framesBefore = (offset: number): number => Math.max(0, Math.min(MAX_FRAMES, slotAt(offset)));
