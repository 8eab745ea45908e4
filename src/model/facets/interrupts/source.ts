import type { BusRecord } from '../../../buses/bus.js';
import { LINES, roleOf } from '../../../buses/sideband/signals.js';
import { type Chip, socketName } from '../../chip.js';
import type { Socket } from '../../registers/file.js';
import { NEVER, type Output, type Patience } from './outputs.js';
import { type Cause, type Request, UNKNOWN } from './requests.js';
import type { Route, SourceKind } from './routing.js';

/** What made the model look again. A register access takes effect somewhere between its start and end. */
export interface Moment extends Cause {
  readonly end: number;
}

/** An interrupt that must come. */
interface Demand {
  readonly outputs: readonly Output[];
  readonly level: boolean;
  readonly notes: readonly string[];
  readonly began: number;
  /** The wait is counted from here. */
  since: number;
  state: 'awaited' | 'delivered' | 'released' | 'closed';
  /** It was released, or could not be seen, for longer than the grace, and came back. */
  interrupted?: boolean;
  /** Another output, asserted just when this one should have been. */
  stray?: { readonly output: Output; readonly time: number };
}

/** In multiples of the grace: long enough for a few IRQSER cycles. */
const STRAY_WINDOW = 5;

/** One socket's functional, status-change or SMI interrupt: checks that it comes, and stays while it should. */
export class Source {
  request: Request = UNKNOWN;
  route: Route | undefined = undefined;
  /** What made the request active. */
  cause: Cause | undefined = undefined;
  readonly name: string;
  private demand: Demand | undefined = undefined;
  /** When it was last idle on this route; an edge is owed only for a request that began since. */
  private idleAt: number | undefined = undefined;

  constructor(
    private readonly chip: Chip,
    private readonly patience: Patience,
    readonly socket: Socket,
    readonly kind: SourceKind,
  ) {
    this.name = `${socketName(socket)}'s ${kind} interrupt`;
  }

  update(request: Request, route: Route, moment: Moment): void {
    // Once a flag is served, a slower one beside it has its own time.
    const putOff = this.request.active && this.settledAt(request) > this.settledAt(this.request);
    const anew = putOff || !this.route?.sameAs(route);
    const began = request.active === true && (anew || !this.request.active);
    if (anew) this.idleAt = undefined;
    else if (this.request.active === false) this.idleAt = moment.start;
    if (anew || !request.active) this.conclude(moment.start);
    if (request.idle) this.idleAt = moment.start;
    else if (this.request.active && !request.active) this.idleAt = undefined;
    this.request = request;
    this.route = route;
    if (began) this.begin(route, moment);
    const { demand } = this;
    if (demand?.state === 'awaited' && request.settlingFrom === undefined)
      demand.since = Math.min(demand.since, moment.end);
  }

  /** Returns whether this unexplained assertion may be its own, gone astray. */
  adopt(output: Output, { start }: BusRecord): boolean {
    const { demand } = this;
    if (demand?.state !== 'awaited' || demand.stray || start > demand.began + STRAY_WINDOW * this.patience.grace)
      return false;
    demand.stray = { output, time: start };
    return true;
  }

  /** Looks at the outputs again. */
  observe(time: number): void {
    const { demand } = this;
    if (!demand || demand.state === 'closed') return;
    if (demand.outputs.some(isAsserted)) {
      if (demand.state === 'awaited') this.deliver(demand);
      else if (demand.state === 'released') this.resume(demand, time);
    } else if (demand.state === 'delivered') this.release(demand, time);
  }

  review(time: number): void {
    const { demand } = this;
    if (demand && time - demand.since >= this.patience.timeout) this.judge(demand, time);
  }

  /** The request ends, or the capture does. */
  conclude(time: number): void {
    const { demand } = this;
    if (!demand) return;
    this.judge(demand, time);
    const held =
      demand.state === 'delivered' || (demand.state === 'released' && time - demand.since < this.patience.grace);
    if (held) this.chip.rule('interrupt-dropped')[demand.interrupted ? 'doubt' : 'pass']();
    this.demand = undefined;
  }

  forget(): void {
    this.demand = this.route = this.idleAt = this.cause = undefined;
    this.request = UNKNOWN;
  }

  /** The fields that route it, for a finding's notes. */
  routeStory(): string[] {
    return [...(this.route?.fields ?? [])].map((field) => this.chip.story(this.socket, field));
  }

  /** The chip has noticed a request by then. */
  private settledAt({ settlingFrom = NEVER }: Request): number {
    return settlingFrom + this.patience.settling;
  }

  private begin(route: Route, { bus, start, end }: Moment): void {
    const { chip, idleAt, request } = this;
    // A slow flag comes due with time, and not through the record at hand.
    const cameDue = request.settlingFrom !== undefined && start === end;
    this.cause = cameDue ? request.slowCause : { bus, start };
    if (!route.certain || (!route.level && idleAt === undefined)) return;
    const outputs = [...route.outputs];
    const line = request.line === undefined ? undefined : chip.lines.get(request.line);
    const notes = [
      ...(line ? [`${line.label} has been low since ${chip.when(line.start)}`] : []),
      ...(request.fields ?? []).map((field) => chip.story(this.socket, field)),
      ...this.routeStory(),
      ...(route.assumed
        ? ['the multifunction routing is not known: the channel is taken to be wired to the chip']
        : []),
    ];
    const since = Math.max(end, this.settledAt(request));
    this.demand = { outputs, level: route.level, notes, began: start, since, state: 'awaited' };
    // A flag may become known only after its pulse.
    const pulsed = !route.level && outputs.some(({ releasedAt }) => releasedAt > (idleAt ?? start));
    if (outputs.some(isAsserted)) this.deliver(this.demand);
    else if (pulsed) this.demand = undefined;
  }

  private deliver(demand: Demand): void {
    this.chip.rule('interrupt-missing').pass();
    if (demand.outputs.length === 1) this.chip.rule('interrupt-misrouted').pass();
    demand.state = demand.level ? 'delivered' : 'closed';
  }

  private release(demand: Demand, time: number): void {
    const settledAt = this.settledAt(this.request);
    // Until the chip must have noticed, that may have been another device on the shared line.
    demand.state = time < settledAt ? 'awaited' : 'released';
    demand.since = Math.max(time, settledAt, ...demand.outputs.map(({ releasedAt }) => releasedAt));
  }

  private resume(demand: Demand, time: number): void {
    demand.state = 'delivered';
    demand.interrupted ||= time - demand.since >= this.patience.grace;
  }

  private judge(demand: Demand, time: number): void {
    const { outputs, state, since, stray, began } = demand;
    if (state === 'delivered' || state === 'closed') return;
    const pulseUnseen = !demand.level && outputs.some(({ blindUntil }) => blindUntil > (this.idleAt ?? began));
    if (pulseUnseen || !outputs.every((output) => output.hadTime(since, time, this.patience))) return;
    demand.state = 'closed';
    const { chip, name } = this;
    const due = outputs.map(({ label }) => label).join(' or ');
    const notes = [...demand.notes, `expected on ${due}, which was still idle at ${chip.when(time)}`];
    const { bus, signals } = outputs[0].evidence;
    // A card's line is drawn from the side signals, since the rest of its bus may not be captured.
    const cardLine = LINES.find((line) => roleOf(line) === this.request.line);
    if (cardLine) signals.push(`sideband.${cardLine.name}`);
    if (state === 'released') {
      const message = `PCI1520: ${due} was released while ${name} was still pending`;
      chip.rule('interrupt-dropped').fail(since, message, { bus, signals, notes });
    } else if (stray) {
      const message = `PCI1520: ${name} is routed to ${due}, but ${stray.output.label} was asserted instead`;
      const shown = [...new Set([...signals, stray.output.role])];
      chip
        .rule('interrupt-misrouted')
        .fail(stray.time, message, { bus: stray.output.evidence.bus, signals: shown, notes });
    } else {
      chip.rule('interrupt-missing').fail(began, `PCI1520: ${name} never reached ${due}`, { bus, signals, notes });
    }
  }
}

const isAsserted = ({ asserted }: Output): boolean => asserted === true;
