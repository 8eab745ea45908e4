import type { Evidence } from '../../../buses/judge.js';
import { type Chip, socketName } from '../../chip.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import { fieldLabel } from '../../registers/describe.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';

/** A pin takes no longer than this to show in a register. */
export const SETTLE_NS = 2000;

/** Debouncing, interrogation and a power cycle each take no longer than this. */
export const PATIENCE_NS = 250e6;

/** A burst reads few status bits; more than this many wrong ones add nothing. */
const MAX_SUSPECTS = 16;

/** Whether a write carried a 1 in this bit; undefined if it may have. */
export function wroteOne(access: RegisterAccess, bit: Field): boolean | undefined {
  if (!access.write || !touches(access, bit)) return false;
  const value = carried(access, bit);
  return value === undefined ? undefined : value === 1;
}

interface Suspect {
  readonly rule: string;
  readonly time: number;
  readonly message: string;
  readonly evidence: Evidence;
}

/** Wrong reads of one socket's status bits. A pin that moves during the read is announced after it, so each waits. */
export class StatusReads {
  private suspects: Suspect[] = [];

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
  ) {}

  wrong(rule: string, field: Field, seen: number, time: number, evidence: Evidence): void {
    const finding = `${fieldLabel(field)} reads ${seen}, expected ${1 - seen}`;
    const index = this.suspects.findIndex((other) => other.time === time && other.rule === rule);
    if (index >= 0) {
      const first = this.suspects[index];
      const notes = [...(first.evidence.notes ?? []), `also, ${finding}`];
      this.suspects[index] = { ...first, evidence: { ...first.evidence, notes } };
    } else if (this.suspects.length < MAX_SUSPECTS) {
      this.suspects.push({ rule, time, message: `PCI1520 ${socketName(this.socket)}: ${finding}`, evidence });
    }
  }

  /** A record starts at this time; `stirs` if it may change what the socket's status bits read. */
  advance(time: number, stirs: boolean): void {
    while (this.suspects.length > 0 && (stirs || this.suspects[0].time < time)) {
      const { rule, time: readAt, message, evidence } = this.suspects.shift() as Suspect;
      if (readAt < time) this.chip.rule(rule).fail(readAt, message, evidence);
      else this.chip.rule(rule).doubt();
    }
  }
}
