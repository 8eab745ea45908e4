import { addressWire, controlWire, type Lines, Sample, UNSEEN } from './lines.js';
import { CE1, CE2, ENABLES, INPACK, IO_STROBES, READ_STROBES, REG, WAIT } from './signals.js';

export const NEVER = Number.POSITIVE_INFINITY;

export type Unstable = 'address' | 'reg' | 'enable';

/** What has happened since one strobe line fell. It is a cycle once it has selected the card. */
export class Pulse {
  readonly io: boolean;
  readonly read: boolean;
  /** The pins when the card was first selected, and when it last was. */
  readonly first = new Sample();
  readonly last = new Sample();
  open = false;
  fall = 0;
  /** Its beginning was not seen. */
  headless = false;
  selectedAt = NEVER;
  /** The card enables that must stay as they are; in an I/O cycle CE2# may follow IOIS16#. */
  steadyEnables = 0;
  /** The last changes before the card was selected. */
  addressAt = UNSEEN;
  addressBits = 0;
  regAt = UNSEEN;
  enableAt = UNSEEN;
  enable = 0;
  /** The first line that moved although it had to be stable. */
  unstable: Unstable | undefined;
  unstableAt = NEVER;
  unstableWire = 0;
  /** Another strobe that selected the card at the same time. */
  rival = 0;
  /** The rival was there first. */
  intruded = false;
  waitFell = NEVER;
  waitRose = NEVER;
  inpackFell = NEVER;
  /** Data bits that had a level at some time. */
  dataDriven = 0;
  private waited = 0;
  private waitingSince = NEVER;

  constructor(readonly strobe: number) {
    this.io = (strobe & IO_STROBES) !== 0;
    this.read = (strobe & READ_STROBES) !== 0;
  }

  get isCycle(): boolean {
    return this.open && this.selectedAt !== NEVER;
  }

  /** Its framing is sound, so that its timing means something. */
  get orderly(): boolean {
    return !this.headless && this.selectedAt === this.fall && this.unstable === undefined && this.rival === 0;
  }

  begin(time: number, headless: boolean): void {
    this.open = true;
    this.fall = time;
    this.headless = headless;
    this.selectedAt = this.waitFell = this.waitRose = this.waitingSince = this.inpackFell = NEVER;
    this.unstable = undefined;
    this.intruded = false;
    this.rival = this.waited = this.dataDriven = 0;
  }

  /** Takes in a row in which the strobe is low. */
  follow(time: number, lines: Lines): void {
    const { now } = lines;
    const selects = (now.low & ENABLES) !== 0 && !(this.io && now.high & REG);
    if (this.selectedAt === NEVER) {
      if (!selects) return;
      this.select(time, lines);
    } else if (this.unstable === undefined) {
      this.watchStability(time, lines);
    }
    if (selects) this.last.copy(now);
    this.dataDriven |= ~now.dataUnknown;
    if (now.low & INPACK && this.inpackFell === NEVER) this.inpackFell = time;
    this.watchWait(time, (now.low & WAIT) !== 0);
  }

  /** For how long WAIT# has been low, up to `time`. */
  waitTime(time: number): number {
    return this.waited + Math.max(0, time - this.waitingSince);
  }

  private select(time: number, lines: Lines): void {
    const { now } = lines;
    this.selectedAt = time;
    this.first.copy(now);
    this.steadyEnables = this.io ? (now.low & CE1 ? CE1 : ENABLES) : ENABLES;
    this.addressAt = lines.addressAt;
    this.addressBits = lines.addressBits;
    this.regAt = lines.regAt;
    this.enable = lines.latestEnable(this.io && now.low & CE1 ? CE1 : now.low & (CE1 | CE2));
    this.enableAt = lines.enableAt(this.enable);
  }

  private watchStability(time: number, { addressMoved, controlMoved }: Lines): void {
    const enables = controlMoved & this.steadyEnables;
    if (!addressMoved && !enables && !(controlMoved & REG)) return;
    this.unstable = addressMoved ? 'address' : enables ? 'enable' : 'reg';
    this.unstableWire = addressMoved ? addressWire(addressMoved) : controlWire(enables || REG);
    this.unstableAt = time;
  }

  private watchWait(time: number, waiting: boolean): void {
    if (waiting === (this.waitingSince !== NEVER)) return;
    this.waited = this.waitTime(time);
    this.waitingSince = waiting ? time : NEVER;
    this.waitRose = waiting ? NEVER : time;
    this.waitFell = Math.min(this.waitFell, time);
  }
}
