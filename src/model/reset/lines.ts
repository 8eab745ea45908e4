import type { LineEvent } from '../../buses/sideband/event.js';
import type { ModelContext } from '../context.js';
import type { RegisterFile } from '../registers/file.js';
import { ticksOf } from '../time.js';
import { type Fate, type Reset, wakeContext } from './apply.js';
import type { EepromLoad } from './eeprom.js';

/** A pulse shorter than a clock may be noise on the probe. */
const SHORTEST_PULSE_NS = 30;

interface Pulse {
  readonly since: number;
  /** SUSPEND# blocks resets. */
  blocked: 'never' | 'partly' | 'wholly';
  /** It began before the capture, so its length is unknown. */
  readonly initial: boolean;
  withGlobalReset: boolean;
}

export interface ResetTarget {
  reset(reset: Reset): void;
  loseTrack(): void;
}

/** Follows PRST#, GRST# and SUSPEND#, and resets the registers as each reset ends. */
export class ResetLines {
  private readonly file: RegisterFile;
  private readonly eeprom: EepromLoad;
  private readonly globalCaptured: boolean;
  private readonly shortestPulse: number;
  private readonly pulses = new Map<string, Pulse>();
  /** Undefined while SUSPEND# is. */
  private suspended: boolean | undefined = false;
  private unsettled = false;

  constructor(
    context: ModelContext,
    file: RegisterFile,
    eeprom: EepromLoad,
    private readonly target: ResetTarget,
  ) {
    this.file = file;
    this.eeprom = eeprom;
    this.globalCaptured = context.captured('pci.grst');
    this.shortestPulse = ticksOf(context.axis, SHORTEST_PULSE_NS);
  }

  accept(event: LineEvent): void {
    if (event.role === 'sideband.suspend') this.suspend(event);
    else if (event.role !== 'pci.rst' && event.role !== 'pci.grst') return;
    else if (event.unknown) this.lose(event);
    else if (event.asserted) this.begin(event);
    else this.end(event);
  }

  /** The chip answered. If a reset line says that it cannot, the line is wrong and the state is unknown. */
  chipAnswered(): void {
    if (this.unsettled && this.pulses.size > 0) this.target.loseTrack();
    this.unsettled = false;
  }

  /** A reset line that cannot be seen may do anything. */
  private lose({ role }: LineEvent): void {
    this.pulses.delete(role);
    this.target.loseTrack();
  }

  private suspend({ asserted, initial, resumed, unknown }: LineEvent): void {
    const suspended = unknown ? undefined : asserted;
    if (suspended === this.suspended) return;
    this.suspended = suspended;
    const fromStart = initial && !resumed;
    for (const pulse of this.pulses.values()) pulse.blocked = fromStart && pulse.initial ? 'wholly' : 'partly';
  }

  private begin({ role, start, initial }: LineEvent): void {
    const blocked = this.suspended === undefined ? 'partly' : this.suspended ? 'wholly' : 'never';
    this.pulses.set(role, { since: start, blocked, initial, withGlobalReset: false });
    const primary = this.pulses.get('pci.rst');
    if (primary && this.pulses.has('pci.grst')) primary.withGlobalReset = true;
    this.unsettled = true;
  }

  private end({ role, start: time }: LineEvent): void {
    const pulse = this.pulses.get(role);
    this.pulses.delete(role);
    if (!pulse || pulse.blocked === 'wholly') return;
    const longEnough = pulse.initial || time - pulse.since >= this.shortestPulse;
    const fate: Fate = longEnough && pulse.blocked === 'never' ? 'reset' : 'maybe';
    if (role === 'pci.grst') {
      this.target.reset({ kind: 'GRST#', time, pci: fate, pme: fate, global: fate });
      this.eeprom.mayStart(time);
    } else this.primaryReset(time, fate, pulse);
  }

  private primaryReset(time: number, fate: Fate, pulse: Pulse): void {
    // Many boards tie GRST# to PRST#, so a GRST# that was not captured may have come too.
    const spared: Fate = this.globalCaptured ? 'kept' : 'maybe';
    const context = wakeContext(this.file);
    const pme = context === 'kept' ? spared : context === 'reset' ? fate : 'maybe';
    this.target.reset({ kind: 'PRST#', time, pci: fate, pme, global: spared });
    if (!this.globalCaptured) this.eeprom.mayHaveStartedUnseen();
    if (this.eeprom.mayRun(time) || (pulse.withGlobalReset && this.eeprom.mayHaveRun)) this.eeprom.forgetLoadable();
  }
}
