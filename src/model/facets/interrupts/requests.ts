import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { Origin, Socket } from '../../registers/file.js';
import { extract, type Field } from '../../registers/space.js';
import type { Reset } from '../../reset/apply.js';
import * as fields from './fields.js';
import { NEVER, type Patience } from './outputs.js';

/** Where a request came from. `start` is in ticks. */
export interface Cause {
  readonly bus: string;
  readonly start: number;
}

/** What one source asks for. */
export interface Request {
  readonly active: boolean | undefined;
  /** Nothing was pending when last seen, though something may have come since. */
  readonly idle?: boolean;
  /** The flag and mask, or the card's line, that make it active. */
  readonly fields?: readonly Field[];
  readonly line?: string;
  /** The chip may not have noticed it yet: it follows from a pin or a power write at this time. */
  readonly settlingFrom?: number;
  /** The insertion or removal behind such a flag. */
  readonly slowCause?: Cause;
}

export const NONE: Request = { active: false, idle: true };
export const UNKNOWN: Request = { active: undefined };

const POWER_FIELDS = [fields.VCCCTRL, fields.VPPCTRL, fields.EXCAVCC, fields.EXCAVPP];

export const writesPower = (access: RegisterAccess): boolean =>
  access.write && POWER_FIELDS.some((field) => touches(access, field));

/** Whether a write certainly asks for another voltage than its register held. */
export const changesPower = (access: RegisterAccess): boolean =>
  POWER_FIELDS.some((field) => {
    const value = carried(access, field);
    if (value === undefined || field.mask & ~access.before.known) return false;
    return value !== extract(field, access.before.value);
  });

/** What one socket's card and flags ask for, and whether its function is in a state to interrupt. */
export class Requests {
  /** False in D0-uninitialized. */
  private initialised: boolean | undefined = undefined;
  private switchedOff = false;
  /** The latest reset or power write, either of which may have taken the card's pull-ups away. */
  private disturbedAt = NEVER;
  private powerWritten = false;
  /** When each slow flag was last read as set, or forced, so that the chip had it by then. */
  private readonly provenAt = new Map<Field, number>();
  private readonly letter: string;
  private readonly watched: readonly boolean[];

  constructor(
    private readonly chip: Chip,
    private readonly patience: Patience,
    private readonly socket: Socket,
  ) {
    this.letter = SOCKET_LETTERS[socket];
    const captured = (role: string): boolean => chip.context.captured(role.replace('?', this.letter));
    this.watched = fields.STATUS_EVENTS.map(({ seenOn }) => seenOn?.every(captured) ?? false);
  }

  /** False if it must not interrupt; undefined if it need not. */
  mayInterrupt(): boolean | undefined {
    const [io, memory] = [this.get(fields.IO_EN), this.get(fields.MEM_EN)];
    if (io === 1 && memory === 1) this.initialised = true;
    else if (this.initialised || (io !== 0 && memory !== 0)) this.initialised = undefined;
    const { chip } = this;
    const halted = chip.asserted('sideband.suspend') || chip.asserted('pci.rst') || chip.asserted('pci.grst');
    return halted || chip.asserted('pci.clk') === false || this.get(PWR_STATE) ? undefined : this.initialised;
  }

  get is16Bit(): boolean {
    return this.cardType === '16-bit' || !this.chip.lines.has(`cardbus-${this.letter}.int`);
  }

  functional(): Request {
    const { chip, letter } = this;
    const [cint, ready] = [chip.lines.get(`cardbus-${letter}.int`), chip.lines.get(`pccard-${letter}.ready`)];
    const pin = [cint, ready].find((line) => line && !line.high);
    const absent = chip.cards[this.socket].present === false;
    if (!pin) return cint || ready || absent ? NONE : UNKNOWN;
    const sixteenBit = pin === ready || this.cardType === '16-bit';
    if (sixteenBit && !(this.get(fields.CARDTYPE) && this.get(fields.RESET))) return UNKNOWN;
    const inReset = sixteenBit
      ? chip.asserted(`pccard-${letter}.reset`)
      : (chip.asserted(`cardbus-${letter}.rst`) ?? this.get(fields.CRST));
    // The pin is low in an unpowered socket too.
    const fell = !pin.initial && pin.start > this.disturbedAt && !this.switchedOff;
    if (absent || inReset || !(this.powered ?? fell)) return UNKNOWN;
    return { active: true, line: pin.role, fields: sixteenBit ? [fields.CARDTYPE] : [] };
  }

  statusChange(): Request {
    let [known, idle] = [true, true];
    const pending: Request[] = [];
    for (const [index, event] of fields.STATUS_EVENTS.entries()) {
      const { flag, mask, card } = event;
      const [raised, enabled] = [this.get(flag), this.get(mask)];
      if (enabled === 0) continue;
      if (raised && enabled && (!card || card === (this.cardType ?? card))) pending.push(this.requestOf(event));
      idle &&= raised === 0;
      known &&= raised === 0 && this.watched[index];
    }
    const soonest = pending.find(({ settlingFrom }) => settlingFrom === undefined) ?? pending[0];
    return soonest ?? (known ? NONE : { active: undefined, idle });
  }

  systemManagement(pending: boolean | undefined): Request {
    const enabled = this.get(fields.SMIENB);
    if (pending === false || (enabled !== 1 && !this.powerWritten && !pending)) return NONE;
    return pending && enabled ? { active: true, fields: [fields.SMISTATUS, fields.SMIENB] } : UNKNOWN;
  }

  noteProofs(access: RegisterAccess): void {
    for (const { flag, slowUnless } of fields.STATUS_EVENTS) {
      if (slowUnless && carried(access, access.write ? slowUnless : flag)) this.provenAt.set(flag, access.time);
    }
  }

  powerWrite(access: RegisterAccess): void {
    const vcc = carried(access, access.space === 'exca' ? fields.EXCAVCC : fields.VCCCTRL);
    this.switchedOff = !vcc;
    this.powerWritten = true;
    this.disturbedAt = access.time;
  }

  reset({ pci, pme, time }: Reset): void {
    if (pme !== 'kept') this.switchedOff = true;
    this.initialised = pci === 'reset' ? false : undefined;
    this.disturbedAt = time;
  }

  forget(): void {
    this.initialised = undefined;
  }

  private requestOf({ flag, mask, slowUnless, seenOn }: fields.StatusEvent): Request {
    const request = { active: true, fields: [flag, mask] };
    const raisedAt = this.originOf(flag)?.time ?? NEVER;
    if (!slowUnless || raisedAt <= (this.provenAt.get(flag) ?? NEVER)) return request;
    const { since } = this.chip.cards[this.socket];
    const slowCause = seenOn && since !== undefined ? { bus: `socket-${this.letter}`, start: since } : undefined;
    return { ...request, settlingFrom: raisedAt, slowCause };
  }

  /** PWRCYCLE, unless the supply may still have been rising after a P2C word, or falling when it was read. */
  private get powered(): number | undefined {
    const [powered, origin] = [this.get(fields.PWRCYCLE), this.originOf(fields.PWRCYCLE)];
    if (!powered || !origin) return powered;
    const falling = this.switchedOff && origin.time < this.disturbedAt + this.patience.settling;
    return origin.how === 'chip' || falling ? undefined : powered;
  }

  private originOf({ space, word, mask }: Field): Origin | undefined {
    return this.chip.files[space].origin(this.socket, word, mask);
  }

  private get cardType(): string | undefined {
    return this.chip.cards[this.socket].card?.type ?? (this.get(fields.IS_16_BIT) ? '16-bit' : undefined);
  }

  private get(field: Field): number | undefined {
    return this.chip.get(this.socket, field);
  }
}
