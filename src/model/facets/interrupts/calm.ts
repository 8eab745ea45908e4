import type { BusRecord } from '../../../buses/bus.js';
import type { Chip } from '../../chip.js';
import type { Output, Patience } from './outputs.js';
import type { Moment, Source } from './source.js';

/** Checks that an output is released, and stays so, while no source asks for it. */
export class Calm {
  /** Since when every source that may reach it has been known to be inactive. */
  private since: number | undefined = undefined;
  /** The source that is certainly routed to it, so that the chip drives it. */
  private owner: Source | undefined = undefined;
  /** It was asserted for a request of the chip's, and not released since. */
  private answered = false;
  /** An assertion whose cause may yet turn up, within the same IRQSER cycle. */
  private suspect: { readonly start: number; readonly until: number } | undefined = undefined;
  private why: string | undefined = undefined;

  constructor(
    private readonly chip: Chip,
    private readonly patience: Patience,
    private readonly output: Output,
  ) {}

  /** `why` says what keeps the owner from interrupting, if more than its being idle. */
  update(calm: boolean, owner: Source | undefined, why: string | undefined, { start, end }: Moment): void {
    if (this.since !== undefined && (!calm || owner !== this.owner)) {
      // A frame is sampled well after its cycle starts, so this may be its cause.
      if (this.suspect && start <= this.suspect.until) this.suspect = undefined;
      this.conclude(start);
      this.since = undefined;
    }
    if (calm) this.since ??= end;
    if (owner !== this.owner) this.answered = false;
    this.owner = owner;
    this.why = why;
  }

  /** `requested`: a source certainly asks for it. `adopted`: it may be another output's interrupt, gone astray. */
  asserted({ start, end }: BusRecord, requested: boolean, adopted: boolean): void {
    const { output, since, patience } = this;
    this.answered = requested && this.owner !== undefined;
    if (requested && output.isa) this.chip.rule('interrupt-unexpected').pass();
    if (since === undefined || !this.owner || !output.isa || adopted) return;
    // A short request may still be on its way until a later cycle has passed, or two for an edge: low, then high.
    const sampled = this.owner.route?.level ? output.sampledFrom : output.sampledBefore;
    const drained = output.serial ? sampled >= since + patience.lead : start >= since + patience.grace;
    if (drained) this.suspect ??= { start, until: end + patience.lead };
  }

  released(requested: boolean): void {
    if (this.answered && !requested) this.chip.rule('interrupt-stuck').pass();
    this.answered = false;
  }

  review(time: number): void {
    if (this.suspect && time > this.suspect.until) this.reportUnexpected(this.suspect.start);
    if (this.since !== undefined && time - this.since >= this.patience.timeout) this.judgeRelease(time);
  }

  conclude(time: number): void {
    this.review(time);
    this.judgeRelease(time);
  }

  forget(): void {
    this.since = this.owner = this.suspect = undefined;
    this.answered = false;
  }

  private reportUnexpected(time: number): void {
    this.suspect = undefined;
    this.report('interrupt-unexpected', time, `${this.output.label} was asserted with no interrupt pending`);
  }

  private judgeRelease(time: number): void {
    const { output, since, owner } = this;
    if (!this.answered || since === undefined || !output.asserted || !output.hadTime(since, time, this.patience))
      return;
    this.answered = false;
    // Another device may hold a wired-OR line, and a frame in edge mode may rest high.
    if (!output.isa || (output.serial && !owner?.route?.level)) this.chip.rule('interrupt-stuck').doubt();
    else
      this.report(
        'interrupt-stuck',
        since,
        `${output.label} was still asserted at ${this.chip.when(time)}, after its interrupt was cleared`,
      );
  }

  private report(rule: string, time: number, message: string): void {
    const { chip, owner, output, since = time } = this;
    if (!owner) return;
    const notes = [
      `the chip drives ${output.label} for ${owner.name}`,
      ...owner.routeStory(),
      this.why ?? `nothing routed to it has been pending and unmasked since ${chip.when(since)}`,
    ];
    chip.rule(rule).fail(time, `PCI1520: ${message}`, { ...output.evidence, notes });
  }
}
