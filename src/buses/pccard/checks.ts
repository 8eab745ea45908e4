import { toTicks } from '../../capture/capture.js';
import type { MonitorContext } from '../bus.js';
import { CardTiming } from './card-timing.js';
import type { PcCardCycle } from './cycle.js';
import { Framing } from './framing.js';
import { Grades } from './grades.js';
import { HostTiming } from './host-timing.js';
import type { Lines } from './lines.js';
import type { Pulse } from './pulse.js';
import { ResetChecks } from './start-up.js';
import { WaitChecks } from './wait.js';

/** The least that a strobe is high between two legal cycles: an address hold and an address setup. */
const MEMORY_GAP_NS = 25;
const IO_GAP_NS = 90;

/** With no time base, a strobe of fewer samples than this suggests that a gap could be missed. */
const FEWEST_SAMPLES = 4;

/** Hands the rows and the finished cycles to each group of rules. */
export class PcCardChecks {
  readonly grades: Grades;
  readonly wait: WaitChecks;
  private readonly framing: Framing;
  private readonly host: HostTiming;
  private readonly card: CardTiming;
  private readonly reset: ResetChecks;

  constructor(
    private readonly context: MonitorContext<PcCardCycle>,
    private readonly lines: Lines,
  ) {
    const { judge, wires, axis, board } = context;
    this.grades = new Grades(judge, board.cardSpeed);
    this.wait = new WaitChecks(judge, wires, axis, lines);
    this.framing = new Framing(judge, wires, lines);
    this.host = new HostTiming(judge, lines, this.grades);
    this.card = new CardTiming(judge, wires, axis, lines, this.grades);
    this.reset = new ResetChecks(judge, lines);
  }

  row(time: number, inCycle: boolean): void {
    this.host.row(time);
    this.card.row(time);
    this.wait.row(time, inCycle);
    this.reset.row(time);
  }

  /** A cycle is judged only as it ends, because until then it may turn out to be the power going away. */
  cycle(pulse: Pulse, cycle: PcCardCycle): void {
    this.context.judge.forgetMoments();
    if (!pulse.orderly) this.forgetPreviousCycle();
    if (pulse.headless) return;
    const blurred = this.blurred(pulse, cycle);
    this.reset.access(pulse);
    this.framing.cycle(pulse, cycle, blurred);
    if (!pulse.orderly) return;
    this.wait.strobeRose(pulse, cycle.end);
    this.card.cycle(pulse, cycle, blurred);
    this.host.cycle(pulse, cycle);
  }

  forgetPreviousCycle(): void {
    this.host.forget();
    this.card.forget();
  }

  /** The socket can no longer be followed. */
  forget(): void {
    this.forgetPreviousCycle();
    this.wait.forget();
    this.reset.forget();
    this.framing.forget();
    this.grades.declare(undefined);
  }

  /** Whether the samples are so far apart that this pulse may be two cycles. */
  private blurred({ io }: Pulse, { start, end }: PcCardCycle): boolean {
    const { axis } = this.context;
    if (axis.base === 'samples') return end - start < FEWEST_SAMPLES;
    return this.lines.uncertainty > toTicks(axis, io ? IO_GAP_NS : MEMORY_GAP_NS);
  }
}
