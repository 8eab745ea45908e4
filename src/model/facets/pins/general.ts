import type { BusRecord } from '../../../buses/bus.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import type { Chip } from '../../chip.js';
import { carried, type Facet, type RegisterAccess } from '../../facet.js';
import { GENERAL_BITS, GPI, GPO } from './fields.js';
import { isRouted, type Output, REGISTER_DELAY_NS, whereSeen } from './outputs.js';

export const INPUT_ROLES: readonly string[] = GENERAL_BITS.map((bit) => `sideband.gpi${bit}`);

export const generalOutputs = (chip: Chip): Output[] =>
  GENERAL_BITS.map((bit) => {
    const role = `sideband.gpo${bit}`;
    return {
      role,
      rule: 'gp-output',
      demand: () => {
        const value = chip.get(0, GPO[bit]);
        if (value === undefined || !isRouted(chip, role)) return undefined;
        return { asserted: value === 1, although: `its register bit is ${value}`, notes: [chip.story(0, GPO[bit])] };
      },
    };
  });

interface InputRead {
  readonly time: number;
  readonly value: number;
  readonly line: LineEvent;
}

/** The GP input register against the pins. A read waits for its verdict, since a pin may move during it. */
export class GeneralInputs implements Facet {
  private readonly reads = new Map<number, InputRead>();
  /** The level of each pin that has been reported already. */
  private readonly reported = new Map<number, LineEvent>();

  constructor(private readonly chip: Chip) {}

  record(record: BusRecord): void {
    if (this.reads.size > 0) this.settle(record.start);
    if (record.kind !== 'line') return;
    const { role, high, unknown, label } = record as LineEvent;
    const bit = INPUT_ROLES.indexOf(role);
    if (bit < 0) return;
    this.reads.delete(bit);
    const known = !unknown && isRouted(this.chip, role);
    this.chip.update(0, GPI[bit], known ? Number(high) : undefined, record.start, `the level on ${label}`);
  }

  accessed(access: RegisterAccess): void {
    if (access.write || access.socket !== 0) return;
    const { chip } = this;
    for (const bit of GENERAL_BITS) {
      const value = carried(access, GPI[bit]);
      const line = chip.lines.get(INPUT_ROLES[bit]);
      if (value === undefined || !line || !isRouted(chip, line.role)) continue;
      const steady = access.record.start - line.start >= chip.ticks(REGISTER_DELAY_NS);
      if (steady) this.reads.set(bit, { time: access.time, value, line });
    }
  }

  forget(): void {
    this.reads.clear();
  }

  cut(time: number): void {
    this.settle(time);
    this.forget();
  }

  private settle(now: number): void {
    const { chip } = this;
    for (const [bit, { time, value, line }] of this.reads) {
      if (now <= time) continue;
      this.reads.delete(bit);
      if (value === Number(line.high)) chip.rule('gp-input').pass();
      else if (this.reported.get(bit) !== line) {
        this.reported.set(bit, line);
        const { signals, notes } = whereSeen(chip, line.role);
        const level = line.high ? 'high' : 'low';
        chip
          .rule('gp-input')
          .fail(time, `GP input (ACh) bit ${bit} reads ${value}, although ${line.label} is ${level}`, {
            signals,
            notes: [`${line.label} has been ${level} since ${chip.when(line.start)}`, ...notes],
          });
      }
    }
  }
}
