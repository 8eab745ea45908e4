import type { PciTransaction } from '../../../buses/pci/transaction.js';
import type { Chip } from '../../chip.js';
import type { Socket } from '../../registers/file.js';
import { handshake } from './cycles.js';
import { MAST_EN } from './fields.js';
import type { Routes } from './routes.js';

/** A bridge with work left does not leave the far bus idle for this long. */
const IDLE_NS = 4000;
/** Beyond doubt, it does not for this long. */
const STALLED_NS = 50e3;
/** The 2^15 clocks for which the bridge may keep an answer that nobody has fetched. */
const DISCARD_NS = 1e6;

/** One way through the bridge, from the near bus to the far one, and how much of its past is known. */
export class Direction {
  /** The bridge holds no write or request that the model has not seen. */
  drained = false;
  /** From this time it holds no unseen answer either. */
  answersKnownFrom = Number.POSITIVE_INFINITY;
  private farIdleSince: number | undefined = undefined;
  readonly socket: Socket;

  constructor(
    readonly chip: Chip,
    readonly routes: Routes,
    readonly down: boolean,
  ) {
    this.socket = routes.socket;
  }

  /** For every record, so that the first one shows when the watch began. */
  watch(time: number): void {
    if (this.farIdleSince !== undefined) return;
    this.farIdleSince = time;
    this.answersKnownFrom = Math.min(this.answersKnownFrom, time + this.chip.ticks(DISCARD_NS));
  }

  farTraffic({ start, end }: PciTransaction): void {
    this.drained ||= start - (this.farIdleSince ?? start) > this.chip.ticks(IDLE_NS);
    this.farIdleSince = end;
  }

  /** Whether the far bus has been idle for too long, with work waiting since `since`. */
  hasStalled(since: number, now: number): boolean {
    return now - Math.max(since, this.farIdleSince ?? now) > this.chip.ticks(STALLED_NS);
  }

  /** The bridge is being set up, so it is empty. */
  startAfresh(): void {
    this.drained = true;
    this.answersKnownFrom = Number.NEGATIVE_INFINITY;
  }

  loseTrack(): void {
    this.drained = false;
    this.answersKnownFrom = Number.POSITIVE_INFINITY;
    this.farIdleSince = undefined;
  }

  /** A finding on the bus of `seen`, about what `cause` asked for. */
  fail(
    rule: string,
    seen: PciTransaction,
    time: number,
    message: string,
    about: { readonly cause: PciTransaction; readonly notes: readonly string[]; readonly signals?: readonly string[] },
  ): void {
    const governors = this.down ? this.routes.story(about.cause) : [this.chip.story(this.socket, MAST_EN)];
    this.chip.rule(rule).fail(time, message, {
      bus: seen.bus,
      signals: [...handshake(seen.bus), ...(about.signals ?? [])],
      notes: [...about.notes, ...governors],
    });
  }
}
