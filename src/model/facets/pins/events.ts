import type { BusRecord } from '../../../buses/bus.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import { type Chip, socketName } from '../../chip.js';
import { carried, type Facet, type RegisterAccess, touches } from '../../facet.js';
import type { Field } from '../../registers/space.js';
import type { Reset } from '../../reset/apply.js';
import * as fields from './fields.js';
import { type Demand, isRouted, type Output, REGISTER_DELAY_NS } from './outputs.js';

const { eventFlag, eventEnable, GPE_ENABLE, GPE_STATUS, ZVEN, ZVENABLE } = fields;

const GPE = 'sideband.gpe';
const ZV = [eventFlag('ZV0'), eventFlag('ZV1')];
const [PWR, VPP12] = [eventFlag('PWR'), eventFlag('VPP12')];
/** Real chips set these for pins that are no inputs, so their causes are not known. */
const PIN_FLAGS = fields.GENERAL_BITS.map((bit) => eventFlag(`GP${bit}`));
const JUDGED = [...ZV, PWR, VPP12];
const SOURCES = [...JUDGED, ...PIN_FLAGS].map((flag) => ({ flag, enable: eventEnable(flag.name) }));

const POWER_REGISTERS = [
  { vcc: fields.VCCCTRL, vpp: fields.VPPCTRL, twelveVolts: 1 },
  { vcc: fields.EXCAVCC, vpp: fields.EXCAVPP, twelveVolts: 2 },
];

interface PowerRequest {
  /** Absent after GRST#, when both registers say off. */
  readonly through?: Field;
  readonly vcc: number;
  readonly twelveVolts: boolean;
}

/** The general-purpose event flags, and GPE#. */
export class GeneralEvents implements Facet, Output {
  readonly role = GPE;
  readonly rule = 'gpe-level';
  private requests: (PowerRequest | undefined)[] = [];
  /** The flags that the model has set, and why. */
  private readonly raised = new Map<Field, { readonly time: number; readonly why: string }>();

  constructor(private readonly chip: Chip) {}

  demand(): Demand | undefined {
    const { chip } = this;
    if (!isRouted(chip, GPE)) return undefined;
    const active = SOURCES.find(({ flag, enable }) => chip.get(0, flag) === 1 && chip.get(0, enable) === 1);
    if (active) {
      const notes = [chip.story(0, active.flag), chip.story(0, active.enable)];
      return { asserted: true, although: `the ${active.flag.name} event is set and enabled`, notes };
    }
    const quiet = SOURCES.every(
      ({ flag, enable }) => chip.get(0, enable) === 0 || (chip.get(0, flag) === 0 && JUDGED.includes(flag)),
    );
    const notes = [chip.story(0, GPE_STATUS), chip.story(0, GPE_ENABLE)];
    return quiet ? { asserted: false, although: 'no enabled event is set', notes } : undefined;
  }

  record(record: BusRecord): void {
    if (record.kind === 'socket') {
      this.requests = [];
      this.mayBeSet([PWR, VPP12]);
    } else if (record.kind === 'line') {
      const { role, asserted } = record as LineEvent;
      // A removal that was not captured takes the power away too.
      if (role === GPE && asserted) this.mayBeSet([PWR, VPP12]);
      else if (role.startsWith('sideband.gpi') || role.startsWith('sideband.mfunc')) this.mayBeSet(PIN_FLAGS);
    }
  }

  accessed(access: RegisterAccess): void {
    if (!access.write) {
      if (touches(access, GPE_STATUS)) this.judge(access);
      return;
    }
    if (touches(access, ZVENABLE)) this.zoomedVideoWritten(access);
    if (touches(access, ZVEN)) this.mayBeSet([ZV[access.socket]]);
    for (const register of POWER_REGISTERS) if (touches(access, register.vcc)) this.powerWritten(access, register);
    for (const flag of this.raised.keys()) if (this.chip.get(0, flag) !== 1) this.raised.delete(flag);
  }

  reset({ global }: Reset): void {
    this.forget();
    if (global === 'reset') this.requests = [0, 1].map(() => ({ vcc: 0, twelveVolts: false }));
    // Which flags outlast a lesser reset is not known, and it may switch the power off.
    else for (const { flag } of SOURCES) this.chip.update(0, flag, undefined, 0, '');
  }

  forget(): void {
    this.requests = [];
    this.raised.clear();
  }

  private zoomedVideoWritten(access: RegisterAccess): void {
    const { socket, before, time } = access;
    const now = carried(access, ZVENABLE);
    if (now === undefined || !(before.known & ZVENABLE.mask)) this.mayBeSet([ZV[socket]]);
    else if ((before.value ^ access.value) & ZVENABLE.mask) {
      this.raise(ZV[socket], time, `a change of ${socketName(socket)}'s ZVENABLE`);
    }
  }

  private powerWritten(access: RegisterAccess, register: (typeof POWER_REGISTERS)[number]): void {
    const { socket, time } = access;
    const [vcc, vpp] = [carried(access, register.vcc), carried(access, register.vpp)];
    const before = this.requests[socket];
    const refused = vcc === undefined || vpp === undefined || this.chip.get(socket, fields.BADVCCREQ) === 1;
    const now = refused ? undefined : { through: register.vcc, vcc, twelveVolts: vpp === register.twelveVolts };
    this.requests[socket] = now;
    this.mayBeSet([PWR]);
    if (!now || !before || (before.through ?? now.through) !== now.through) {
      this.mayBeSet([VPP12]);
      return;
    }
    const why = `a new power request for ${socketName(socket)}`;
    // Vcc codes 0 and 1 may both mean off, and so may ExCA's 2 and 3 mean the same.
    if (now.vcc >= 2 !== before.vcc >= 2) this.raise(PWR, time, why);
    if (now.twelveVolts !== before.twelveVolts) this.raise(VPP12, time, why);
  }

  private raise(flag: Field, time: number, why: string): void {
    this.chip.update(0, flag, 1, time, why);
    this.raised.set(flag, { time, why });
  }

  private mayBeSet(flags: readonly Field[]): void {
    for (const flag of flags) if (this.chip.get(0, flag) === 0) this.chip.update(0, flag, undefined, 0, '');
  }

  private judge(access: RegisterAccess): void {
    const { chip } = this;
    const rule = chip.rule('gpe-status');
    for (const flag of JUDGED) {
      const [value, cause] = [carried(access, flag), this.raised.get(flag)];
      if (value === undefined) continue;
      if (value === 0) this.raised.delete(flag);
      const wasClear = ZV.includes(flag) && (access.before.known & ~access.before.value & flag.mask) !== 0;
      const early = cause && access.time - cause.time < chip.ticks(REGISTER_DELAY_NS);
      // An emulator keeps the flags apart for each function.
      if (access.socket !== 0 || (early && value === 0)) {
        if (value === 0 || wasClear) chip.update(0, flag, undefined, 0, '');
      } else if (cause ? value === 1 : wasClear && value === 0) rule.pass();
      else if (cause || wasClear) {
        rule.fail(access.time, `GPE status (A8h) ${flag.name} reads ${value}, expected ${1 - value}`, {
          notes: [
            cause
              ? `it was set at ${chip.when(cause.time)} by ${cause.why}`
              : 'it was clear, and ZVENABLE has not changed',
          ],
        });
      }
    }
  }
}
