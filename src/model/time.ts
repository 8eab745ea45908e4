import { type TimeAxis, toTicks } from '../capture/capture.js';

const PCI_CLOCK_NS = 30;

/** A rough length of time in ticks. Where a file only counts samples, each is taken as a PCI clock. */
export const ticksOf = (axis: TimeAxis, ns: number): number =>
  axis.base === 'samples' ? ns / PCI_CLOCK_NS : toTicks(axis, ns);
