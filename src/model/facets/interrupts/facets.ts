import type { BusRecord } from '../../../buses/bus.js';
import type { IrqserCycle } from '../../../buses/irqser/cycle.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import { MFUNC_ROLES } from '../../../buses/sideband/signals.js';
import { toNs } from '../../../capture/capture.js';
import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import { type Facet, type RegisterAccess, touches } from '../../facet.js';
import { standIn } from '../../multifunction.js';
import { SOCKETS } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { Calm } from './calm.js';
import { SOCKET_EVENT, STATUS_CHANGE } from './fields.js';
import type { InterruptFlag } from './flags.js';
import { type Output, Outputs, patienceOf } from './outputs.js';
import { SocketInterrupts } from './socket.js';
import type { Moment, Source } from './source.js';

/** The lines on which a request, or the chip's being able to pass it on, depends. */
const INPUTS: ReadonlySet<string> = new Set([
  ...['pci.clk', 'pci.rst', 'pci.grst', 'sideband.suspend'],
  ...SOCKET_LETTERS.flatMap((x) => [`cardbus-${x}.int`, `cardbus-${x}.rst`, `pccard-${x}.ready`, `pccard-${x}.reset`]),
]);

const UNINITIALISED = 'the function is in D0-uninitialized: IO_EN and MEM_EN have not both been set since its reset';

const touchesFlags = (access: RegisterAccess): boolean =>
  touches(access, SOCKET_EVENT) || touches(access, STATUS_CHANGE);

/** Holds both sockets' interrupt sources against the pins and IRQSER frames. */
class Interrupts implements Facet {
  private readonly outputs: Outputs;
  private readonly sockets: readonly SocketInterrupts[];
  private readonly sources: readonly Source[];
  private readonly flags: readonly InterruptFlag[];
  private readonly calms: ReadonlyMap<Output, Calm>;
  private readonly reviewEvery: number;
  private nextReview = Number.NEGATIVE_INFINITY;
  private revision = -1;

  constructor(private readonly chip: Chip) {
    const patience = patienceOf(chip);
    this.outputs = new Outputs(chip.context.captured, (output, record) => this.changed(output, record));
    this.sockets = SOCKETS.map((socket) => new SocketInterrupts(chip, patience, this.outputs, socket));
    this.sources = this.sockets.flatMap(({ sources }) => sources);
    this.flags = this.sockets.flatMap(({ flags }) => flags);
    this.calms = new Map(this.outputs.all.map((output) => [output, new Calm(chip, patience, output)]));
    this.reviewEvery = patience.timeout / 10;
  }

  record(record: BusRecord): void {
    const { kind, bus, start } = record;
    const input = kind === 'socket' || (kind === 'line' && INPUTS.has((record as LineEvent).role));
    if (input || this.revision !== this.chip.revision) this.refresh({ bus, start, end: start });
    if (kind === 'irqser') this.outputs.cycle(record as IrqserCycle);
    if (kind === 'irqser' || (kind === 'line' && this.outputs.line(record as LineEvent))) {
      for (const source of this.sources) source.observe(start);
    }
    if (start >= this.nextReview) this.review(start);
  }

  accessed(access: RegisterAccess): void {
    const { record } = access;
    for (const flag of this.flags) flag.review(record.start);
    for (const socket of this.sockets) socket.accessed(access);
    if (this.revision !== this.chip.revision || access.write || touchesFlags(access)) this.refresh(record);
  }

  reset(reset: Reset): void {
    for (const socket of SOCKETS) if (socket === (reset.socket ?? socket)) this.sockets[socket].reset(reset);
    if (reset.socket === undefined) this.outputs.forgetFrames();
    this.refresh({ bus: 'pci', start: reset.time, end: reset.time });
  }

  forget(): void {
    for (const part of [...this.sockets, ...this.calms.values()]) part.forget();
    this.outputs.forgetFrames();
    this.revision = -1;
  }

  cut(time: number): void {
    for (const flag of this.flags) flag.review(time);
    for (const part of [...this.sources, ...this.calms.values()]) part.conclude(time);
    this.forget();
  }

  private review(time: number): void {
    this.nextReview = time + this.reviewEvery;
    for (const flag of this.flags) flag.review(time);
    for (const source of this.sources) source.review(time);
    for (const calm of this.calms.values()) calm.review(time);
  }

  private refresh(moment: Moment): void {
    for (const socket of this.sockets) socket.refresh(moment);
    const driving = this.sources.filter(({ socket }) => this.sockets[socket].awake !== undefined);
    const mayAsk = this.sources.filter(({ request }) => request.active !== false);
    for (const [output, calm] of this.calms) {
      const asking = mayAsk.some(({ route }) => route?.outputs.has(output));
      const owner = driving.find(({ route }) => route?.only === output && !(route.assumed && output.isa));
      calm.update(!asking, owner, owner && !this.sockets[owner.socket].awake ? UNINITIALISED : undefined, moment);
    }
    this.revision = this.chip.revision;
  }

  private changed(output: Output, record: BusRecord): void {
    const calm = this.calms.get(output) as Calm;
    const asking = this.sources.filter(({ request, route }) => request.active && route?.outputs.has(output));
    if (!output.asserted) {
      calm.released(asking.length > 0);
      return;
    }
    const adopted = asking.length === 0 && this.sources.some((source) => source.adopt(output, record));
    calm.asserted(record, asking.length > 0, adopted);
    const source = asking.find(({ route }) => route?.certain) ?? asking[0];
    if (source && this.chip.context.annotate) this.annotate(record, output, source);
  }

  private annotate(record: BusRecord, output: Output, { cause, name, socket, kind }: Source): void {
    if (!cause) return;
    const { chip } = this;
    // An event that stands in for an MFUNC pin is not listed; the pin's own is.
    const listed = record.unlisted ? chip.lines.get(MFUNC_ROLES[standIn(chip, output.role) ?? -1]) : record;
    if (!listed) return;
    listed.annotations ??= [];
    listed.annotations.push({
      lines: [`${output.label}: ${name}, requested at ${chip.when(cause.start)}`],
      fields: {
        origin: { bus: cause.bus, start: toNs(chip.context.axis, cause.start) },
        interrupt: { socket: SOCKET_LETTERS[socket], kind },
      },
    });
  }
}

export const interruptFacets = (chip: Chip): Facet[] => [new Interrupts(chip)];
