import {
  frameName,
  INTA_FRAME,
  type IrqserCycle,
  ISA_FRAMES,
  NAMED_FRAMES,
  SMI_FRAME,
} from '../../../buses/irqser/cycle.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import { MFUNC_ROLES } from '../../../buses/sideband/signals.js';
import type { Chip } from '../../chip.js';
import { PATIENCE_NS } from '../cards/reads.js';

/** No latency is documented; the chip needs a few clocks. In ticks. */
export interface Patience {
  /** Enough to cross the chip's synchronizers. */
  readonly lead: number;
  /** A state that ends sooner than this need never show. */
  readonly grace: number;
  /** A state that lasts is judged after this long, without waiting for its end. */
  readonly timeout: number;
  /** Debouncing and identifying a card, or ramping its supply. */
  readonly settling: number;
}

export const patienceOf = (chip: Chip): Patience => ({
  lead: chip.ticks(300),
  grace: chip.ticks(2e3),
  timeout: chip.ticks(1e6),
  settling: chip.ticks(PATIENCE_NS),
});

export const NEVER = Number.NEGATIVE_INFINITY;

/** A pin or an IRQSER frame on which an interrupt can leave the chip. Pins go by the number of their frame. */
export class Output {
  readonly role: string;
  readonly label: string;
  /** An ISA interrupt has one driver. INTx# and SMI# are wired-OR. */
  readonly isa: boolean;
  asserted: boolean | undefined = undefined;
  /** The end of the latest stretch in which it could not be seen. */
  blindUntil = NEVER;
  /** The end of the latest record that released it. */
  releasedAt = NEVER;
  /** For a frame: the latest whole cycle, and whether the chip may start the next. */
  sampledFrom = NEVER;
  sampledTo = NEVER;
  /** The start of the cycle before that. */
  sampledBefore = NEVER;
  quietMode = false;

  constructor(
    readonly frame: number,
    readonly serial: boolean,
  ) {
    const pin = frame >= INTA_FRAME ? `pci.int${'ab'[frame - INTA_FRAME]}` : `sideband.irq${frame}`;
    this.role = serial ? 'irqser.line' : pin;
    this.label = serial ? `IRQSER's ${frameName(frame)} frame` : frame === SMI_FRAME ? 'IRQ2' : frameName(frame);
    this.isa = ((ISA_FRAMES >>> frame) & 1) === 1;
  }

  get evidence(): { bus: string; signals: string[] } {
    return { bus: this.serial ? 'irqser' : 'sideband', signals: [this.role] };
  }

  /** Whether a change that was called for at `since` would have shown by `now`. */
  hadTime(since: number, now: number, { lead, grace }: Patience): boolean {
    const from = Math.max(since, this.blindUntil);
    if (this.asserted === undefined || now - from < grace) return false;
    if (!this.serial || this.sampledFrom >= from + lead) return true;
    return this.quietMode && now - this.sampledTo >= grace;
  }
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const IRQS = range(SMI_FRAME, 15);

/** Follows every output's level, and tells of each change between two known levels. */
export class Outputs {
  readonly pins = [...IRQS, INTA_FRAME, INTA_FRAME + 1].map((frame) => new Output(frame, false));
  readonly frames = [...IRQS, ...range(INTA_FRAME, NAMED_FRAMES - 1)].map((frame) => new Output(frame, true));
  readonly all = [...this.pins, ...this.frames];
  private readonly byRole = new Map(this.pins.map((pin) => [pin.role, pin]));

  /** False if none could ever be seen, so that it does not matter where an interrupt is routed. */
  readonly anyCaptured: boolean;

  constructor(
    captured: (role: string) => boolean,
    private readonly changed: (output: Output, record: LineEvent | IrqserCycle) => void,
  ) {
    this.anyCaptured = MFUNC_ROLES.some(captured) || this.all.some(({ role }) => captured(role));
  }

  find(frame: number, serial: boolean): Output | undefined {
    return (serial ? this.frames : this.pins).find((output) => output.frame === frame);
  }

  /** Returns false if the line is no output. */
  line(event: LineEvent): boolean {
    const pin = this.byRole.get(event.role);
    if (pin) this.take(pin, event.unknown ? undefined : event.asserted, event);
    if (pin && event.initial) pin.blindUntil = event.start;
    return pin !== undefined;
  }

  cycle(cycle: IrqserCycle): void {
    const whole = !cycle.faulted && !cycle.truncated && !cycle.continued && cycle.framesStart !== null;
    for (const output of this.frames) {
      const low = ((cycle.low >>> output.frame) & 1) === 1;
      this.take(output, whole && output.frame < cycle.frames ? low !== output.isa : undefined, cycle);
      output.sampledBefore = output.sampledFrom;
      output.sampledFrom = cycle.start;
      output.sampledTo = cycle.end;
      output.quietMode = cycle.stopClocks === 2;
    }
  }

  /** After a reset or a gap, the latest cycle says nothing. */
  forgetFrames(): void {
    for (const output of this.frames) output.asserted = undefined;
  }

  private take(output: Output, asserted: boolean | undefined, record: LineEvent | IrqserCycle): void {
    const before = output.asserted;
    output.asserted = asserted;
    if (asserted === undefined) output.blindUntil = record.end;
    if (before === true && !asserted) output.releasedAt = record.end;
    if (before !== undefined && asserted === !before) this.changed(output, record);
  }
}
