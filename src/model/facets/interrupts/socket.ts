import type { Chip } from '../../chip.js';
import { type RegisterAccess, touches } from '../../facet.js';
import type { Socket } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { ruleName } from '../../verdicts.js';
import { IFG, REGISTER_BASE, SMIENB, SMISTATUS } from './fields.js';
import { InterruptFlag } from './flags.js';
import type { Outputs, Patience } from './outputs.js';
import { changesPower, NONE, type Request, Requests, UNKNOWN, writesPower } from './requests.js';
import { Route, type SourceKind } from './routing.js';
import { type Moment, Source } from './source.js';

const KINDS: readonly SourceKind[] = ['functional', 'status-change', 'SMI'];

/** One socket's three interrupt sources, and the two flags that go with them. */
export class SocketInterrupts {
  readonly sources: readonly Source[];
  readonly flags: readonly [functional: InterruptFlag, smi: InterruptFlag];
  /** False if it must not interrupt; undefined if it need not. */
  awake: boolean | undefined = undefined;
  private readonly requests: Requests;
  private functional: boolean | undefined = undefined;

  constructor(
    private readonly chip: Chip,
    patience: Patience,
    private readonly outputs: Outputs,
    private readonly socket: Socket,
  ) {
    this.requests = new Requests(chip, patience, socket);
    this.sources = KINDS.map((kind) => new Source(chip, patience, socket, kind));
    this.flags = [
      new InterruptFlag(chip, patience, socket, IFG, 'interrupt-flag'),
      new InterruptFlag(chip, patience, socket, SMISTATUS, 'smi-status'),
    ];
  }

  refresh(moment: Moment): void {
    const { chip, requests, socket } = this;
    this.awake = requests.mayInterrupt();
    const functional = requests.functional();
    this.followCard(functional, moment);
    const asked = [functional, requests.statusChange(), requests.systemManagement(this.flags[1].value)];
    for (const [index, source] of this.sources.entries()) {
      source.update(this.gated(asked[index]), new Route(chip, this.outputs, socket, source.kind), moment);
    }
  }

  /** Takes either function's accesses, since both share SMIENB. */
  accessed(access: RegisterAccess): void {
    const [functional, smi] = this.flags;
    const enabled = this.chip.get(this.socket, SMIENB);
    // Power writes pass unseen while the registers' place is unknown.
    const blind = this.chip.get(this.socket, REGISTER_BASE) === undefined && enabled !== 0;
    if (blind) smi.mayRaise(access.time);
    // Nothing says whether a pending SMI outlives its enable.
    if (access.write && touches(access, SMIENB) && smi.value && !enabled) smi.forget();
    if (access.socket !== this.socket) return;
    functional.accessed(access, this.functional === false);
    smi.accessed(access, !blind);
    this.requests.noteProofs(access);
    if (!writesPower(access)) return;
    this.requests.powerWrite(access);
    if (enabled && this.awake && changesPower(access)) smi.raise(access.time, 'a write that changed socket power');
    else if (enabled !== 0) smi.mayRaise(access.time);
  }

  reset(reset: Reset): void {
    this.requests.reset(reset);
    for (const flag of this.flags) flag.reset(reset);
  }

  forget(): void {
    this.requests.forget();
    this.functional = this.awake = undefined;
    for (const part of [...this.sources, ...this.flags]) part.forget();
  }

  private gated(request: Request): Request {
    if (this.awake === false) return NONE;
    return this.awake || !request.active ? request : UNKNOWN;
  }

  private followCard({ active, line }: Request, { start }: Moment): void {
    const [flag] = this.flags;
    // How the chip tells IREQ# from READY is known only from drivers.
    if (active !== undefined) flag.rule = ruleName('interrupt-flag', !this.requests.is16Bit);
    if (active && this.functional === false && this.awake)
      flag.raise(start, this.chip.lines.get(line ?? '')?.label ?? 'the card');
    else if (active !== false) flag.mayRaise(start);
    if (this.functional !== false && active !== this.functional) flag.causeEnded(start);
    this.functional = active;
  }
}
