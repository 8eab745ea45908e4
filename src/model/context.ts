import type { BoardFacts, BusRecord } from '../buses/bus.js';
import type { Judge } from '../buses/judge.js';
import type { TimeAxis } from '../capture/capture.js';
import type { Remark } from '../common/errors.js';
import type { Chip } from './chip.js';
import type { ConfigDump } from './lspci.js';

export interface ModelContext {
  readonly axis: TimeAxis;
  readonly board: BoardFacts;
  /** For the `model` family. */
  readonly judge: Judge;
  /** Whether a role (`pci.idsel`) has a channel. */
  readonly captured: (role: string) => boolean;
  /** Records will be listed, so annotating them is worth the time. */
  readonly annotate: boolean;
  readonly remark: Remark;
  /** Configuration space at the capture's start. */
  readonly initialState?: ConfigDump;
}

/** Follows the chip through every bus's records, which arrive ordered by `start`. */
export interface Model {
  readonly chip: Chip;
  accept(record: BusRecord): void;
  /** The capture stops here; nothing still due is a failure. */
  cut(time: number): void;
  /** Asked at the end: why no rule of the model could run, if so (the chip was never identified). */
  whyIdle(): string | undefined;
}
