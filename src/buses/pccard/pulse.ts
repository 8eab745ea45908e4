import { addressWire, controlWire, type Lines, Sample, UNSEEN } from './lines.js';
import { CE1, CE2, ENABLES, INPACK, IO_STROBES, IOIS16, READ_STROBES, REG, VIDEO_LINES, WAIT } from './signals.js';

export const NEVER = Number.POSITIVE_INFINITY;

/** IOIS16# answers an address once. With this many edges under one strobe it is a pixel clock. */
const PIXEL_CLOCK_EDGES = 3;

export type Unstable = 'address' | 'reg' | 'enable';

/** A line that moved although it had to be stable. */
export interface Move {
  readonly line: Unstable;
  readonly time: number;
  readonly wire: number;
}

function moveOf(time: number, address: number, control: number): Move | undefined {
  if (address) return { line: 'address', time, wire: addressWire(address) };
  if (control & ENABLES) return { line: 'enable', time, wire: controlWire(control & ENABLES) };
  return control ? { line: 'reg', time, wire: controlWire(REG) } : undefined;
}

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
  /** Another strobe that selected the card at the same time. */
  rival = 0;
  /** The rival was there first. */
  intruded = false;
  waitFell = NEVER;
  waitRose = NEVER;
  inpackFell = NEVER;
  /** Data bits that had a level at some time. */
  dataDriven = 0;
  private firstMove: Move | undefined = undefined;
  /** The first on a line that stays the host's in zoomed-video mode. */
  private firstHostMove: Move | undefined = undefined;
  private iois16Edges = 0;
  private waited = 0;
  private waitingSince = NEVER;

  constructor(readonly strobe: number) {
    this.io = (strobe & IO_STROBES) !== 0;
    this.read = (strobe & READ_STROBES) !== 0;
  }

  get isCycle(): boolean {
    return this.open && this.selectedAt !== NEVER;
  }

  get carriesVideo(): boolean {
    return this.iois16Edges >= PIXEL_CLOCK_EDGES;
  }

  get unstable(): Move | undefined {
    return this.carriesVideo ? this.firstHostMove : this.firstMove;
  }

  /** Its framing is sound, so that its timing means something. */
  get orderly(): boolean {
    const steady = this.firstMove === undefined && !this.carriesVideo;
    return !this.headless && this.selectedAt === this.fall && steady && this.rival === 0;
  }

  begin(time: number, headless: boolean): void {
    this.open = true;
    this.fall = time;
    this.headless = headless;
    this.selectedAt = this.waitFell = this.waitRose = this.waitingSince = this.inpackFell = NEVER;
    this.firstMove = this.firstHostMove = undefined;
    this.intruded = false;
    this.rival = this.waited = this.dataDriven = this.iois16Edges = 0;
  }

  /** Takes in a row in which the strobe is low. */
  follow(time: number, lines: Lines): void {
    const { now } = lines;
    const selects = (now.low & ENABLES) !== 0 && !(this.io && now.high & REG);
    if (this.selectedAt === NEVER) {
      if (!selects) return;
      this.select(time, lines);
    } else {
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
    const control = controlMoved & (this.steadyEnables | REG);
    if (controlMoved & IOIS16) this.iois16Edges++;
    this.firstMove ??= moveOf(time, addressMoved, control);
    this.firstHostMove ??= moveOf(time, addressMoved & ~VIDEO_LINES, control);
  }

  private watchWait(time: number, waiting: boolean): void {
    if (waiting === (this.waitingSince !== NEVER)) return;
    this.waited = this.waitTime(time);
    this.waitingSince = waiting ? time : NEVER;
    this.waitRose = waiting ? NEVER : time;
    this.waitFell = Math.min(this.waitFell, time);
  }
}
