import type { BusRecord } from '../bus.js';

export type IrqserMode = 'quiet' | 'continuous';

/** Frames are counted from 0, and a set of them is a mask with bit n for frame n. */
export const MAX_FRAMES = 32;
export const SMI_FRAME = 2;
export const IOCHCK_FRAME = 16;
export const INTA_FRAME = 17;
export const NAMED_FRAMES = 21;

/** The ISA interrupts, which request by staying high. */
export const ISA_FRAMES = 0xffff & ~(1 << SMI_FRAME);

/** One cycle, from the first edge that samples its start pulse to the first that samples the line high after its stop. */
export interface IrqserCycle extends BusRecord {
  readonly kind: 'irqser';
  /** Null if the capture does not hold the whole pulse. */
  startClocks: number | null;
  /** Null if it was cut short, or had no stop pulse. */
  stopClocks: number | null;
  /** The first edge that sampled the line high after the start pulse; null if it was not seen. */
  framesStart: number | null;
  /** How many frames were sampled. Idle clocks before the stop pulse look like further high frames. */
  frames: number;
  /** The frames sampled low. */
  low: number;
  /** The frames that differ from the last whole cycle's; null if there was none since the capture began or a reset. */
  changed: number | null;
  /** The mode that it ran in; null if that is not known. */
  readonly mode: IrqserMode | null;
  /** Its framing was broken, so its frames cannot be trusted. */
  faulted: boolean;
  routine: boolean;
}

/** The mode that a stop pulse of this length selects. */
export const modeAfter = (stopClocks: number): IrqserMode => (stopClocks === 2 ? 'quiet' : 'continuous');

export const framesIn = (mask: number): number[] =>
  Array.from({ length: MAX_FRAMES }, (_, frame) => frame).filter((frame) => (mask >>> frame) & 1);

export function frameName(frame: number): string {
  if (frame === SMI_FRAME) return 'SMI#';
  if (frame < IOCHCK_FRAME) return `IRQ${frame}`;
  if (frame === IOCHCK_FRAME) return 'IOCHCK#';
  return frame < NAMED_FRAMES ? `INT${'ABCD'[frame - INTA_FRAME]}#` : `frame ${frame}`;
}
