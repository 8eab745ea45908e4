import type { BusRecord } from '../buses/bus.js';
import { instant, type LineEvent } from '../buses/sideband/event.js';
import { isActiveLow, LINES, type Line, MFUNC_ROLES, roleOf } from '../buses/sideband/signals.js';
import type { Chip } from './chip.js';
import { multifunctionRouting, serialControl } from './config/device.js';
import { CONFIG } from './config/space.js';
import type { Field } from './registers/space.js';

/**
 * For each pin, its function by routing code; `-` is reserved or disputed. The interrupt, GPI and LOCK# codes come from
 * the data manual, drivers and an emulator; the others are unconfirmed.
 */
const FUNCTIONS: readonly (readonly string[])[] = [
  'gpi0 gpo0 inta irq3 irq4 irq5 zvstat zvsel0 caudpwm irq9 irq10 irq11 leda1 leda2 gpe irq15',
  'gpi1 gpo1 intb irq3 irq4 irq5 zvstat zvsel0 caudpwm irq9 irq10 irq11 leda1 leda2 gpe irq15',
  'gpi2 gpo2 - irq3 irq4 irq5 zvstat zvsel0 caudpwm irq9 irq10 - ri_out leda2 gpe irq7',
  '- irqser irq2 irq3 irq4 irq5 irq6 irq7 irq8 irq9 irq10 irq11 irq12 irq13 irq14 irq15',
  'gpi3 gpo3 lock irq3 irq4 irq5 zvstat zvsel1 caudpwm irq9 irq10 - ri_out led_skt gpe irq15',
  'gpi4 gpo4 - irq3 irq4 - zvstat zvsel1 caudpwm - irq10 irq11 leda1 led_skt gpe irq15',
  '- clkrun irq2 irq3 irq4 irq5 irq6 irq7 irq8 irq9 irq10 irq11 irq12 irq13 irq14 irq15',
].map((row) => row.split(' '));

export interface PinFunction {
  readonly role: string;
  readonly label: string;
  /** Absent for a role that only a decoder reads. */
  readonly line?: Line;
}

const BY_NAME: ReadonlyMap<string, PinFunction> = new Map<string, PinFunction>([
  ...LINES.map((line): [string, PinFunction] => [line.name, { role: roleOf(line), label: line.label, line }]),
  ['irqser', { role: 'irqser.line', label: 'IRQSER' }],
  ['lock', { role: 'pci.lock', label: 'LOCK#' }],
  ['sda', { role: 'serial.sda', label: 'SDA' }],
  ['scl', { role: 'serial.scl', label: 'SCL' }],
]);

/** The serial bus takes these pins whatever their codes. */
const SERIAL_PINS: Readonly<Record<number, string>> = { 1: 'sda', 4: 'scl' };

export const PINS = [0, 1, 2, 3, 4, 5, 6] as const;
export const ROUTING: readonly Field[] = PINS.map((pin) => CONFIG.field(multifunctionRouting, `MFUNC${pin}`));
const SBDETECT: Field = CONFIG.field(serialControl, 'SBDETECT');

/** Chips on whose board a serial transfer has been seen. */
const withSerialTraffic = new WeakSet<Chip>();

/** Each pin's role, for as long as no register changes. It is asked for with every transaction. */
const ROUTINGS = new WeakMap<Chip, { revision: number; roles: readonly (string | undefined)[] }>();

/** What a pin carries now; undefined if its code is not known or not understood. */
export function functionOf(chip: Chip, pin: number): PinFunction | undefined {
  const serial = pin in SERIAL_PINS && (chip.get(0, SBDETECT) ?? withSerialTraffic.has(chip));
  if (serial) return BY_NAME.get(SERIAL_PINS[pin]);
  const code = chip.get(0, ROUTING[pin]);
  return code === undefined ? undefined : BY_NAME.get(FUNCTIONS[pin][code]);
}

/** The first pin that is known to be routed to a role, captured or not. */
export function pinRoutedTo(chip: Chip, role: string): number | undefined {
  let routing = ROUTINGS.get(chip);
  if (routing?.revision !== chip.revision) {
    routing = { revision: chip.revision, roles: PINS.map((pin) => functionOf(chip, pin)?.role) };
    ROUTINGS.set(chip, routing);
  }
  const pin = routing.roles.indexOf(role);
  return pin < 0 ? undefined : pin;
}

/** The captured MFUNC pin that stands in for a side signal with no channel of its own. */
export function standIn(chip: Chip, role: string): number | undefined {
  const { captured } = chip.context;
  if (captured(role)) return undefined;
  return PINS.find((pin) => {
    const carried = functionOf(chip, pin);
    return carried?.role === role && carried.line !== undefined && captured(MFUNC_ROLES[pin]);
  });
}

/** Whether a role has a channel, directly or through an MFUNC pin. */
export const carries = (chip: Chip, role: string): boolean =>
  chip.context.captured(role) || standIn(chip, role) !== undefined;

interface CapturedPin {
  readonly number: number;
  /** Its own latest event. */
  seen?: LineEvent;
  /** The line that it stands in for, and that line's latest event while its level is known. */
  line?: Line;
  told?: LineEvent;
}

/** Gives captured MFUNC pins the roles that the routing register assigns. */
export class Multifunction {
  private readonly pins: readonly CapturedPin[];

  constructor(private readonly chip: Chip) {
    this.pins = PINS.filter((pin) => chip.context.captured(MFUNC_ROLES[pin])).map((number) => ({ number }));
  }

  /**
   * Events under the roles that the routing register now gives to captured MFUNCn pins, that follow from this record: a
   * LineEvent on sideband.mfuncN, or (call with no record, after a register change) a change of routing.
   */
  derive(time: number, record?: BusRecord): LineEvent[] {
    if (record?.bus === 'serial') {
      withSerialTraffic.add(this.chip);
      ROUTINGS.delete(this.chip);
    }
    if (this.pins.length === 0) return [];
    if (!record || record.bus === 'serial') return this.reroute(time);
    const pin = 'role' in record ? this.pins.find(({ number }) => MFUNC_ROLES[number] === record.role) : undefined;
    if (!pin) return [];
    this.annotate(pin, record);
    if (record.kind !== 'line') return [];
    pin.seen = record as LineEvent;
    return this.follow(pin, time);
  }

  /** All old roles are lost before any is taken, since a role may move from one pin to another. */
  private reroute(time: number): LineEvent[] {
    const moved = this.pins.filter((pin) => pin.line !== this.lineOf(pin));
    const lost = moved.flatMap(({ told }): LineEvent[] =>
      told ? [{ ...told, ...instant(time), initial: false, unknown: 'undefined' }] : [],
    );
    for (const pin of moved) {
      pin.line = this.lineOf(pin);
      pin.told = undefined;
    }
    return [...lost, ...moved.flatMap((pin) => this.follow(pin, time))];
  }

  private lineOf({ number }: CapturedPin): Line | undefined {
    const carried = functionOf(this.chip, number);
    return carried && standIn(this.chip, carried.role) === number ? carried.line : undefined;
  }

  private follow(pin: CapturedPin, time: number): LineEvent[] {
    const { seen, line, told } = pin;
    if (!seen || !line) return [];
    const pulledUp = seen.unknown === 'floating' && isActiveLow(line);
    const [high, unknown] = pulledUp ? [true, undefined] : [seen.high, seen.unknown];
    if (unknown ? !told : told?.high === high) return [];
    const level = { high, asserted: high !== isActiveLow(line), initial: !told, unknown };
    const name = { role: roleOf(line), label: line.label };
    const event: LineEvent = { kind: 'line', ...instant(time), ...name, ...level, unlisted: true };
    pin.told = unknown ? undefined : event;
    return [event];
  }

  private annotate({ number }: CapturedPin, record: BusRecord): void {
    const carried = this.chip.context.annotate ? functionOf(this.chip, number) : undefined;
    if (!carried) return;
    const { role, label, line } = carried;
    const event = record as LineEvent;
    const hasState = line && !line.plain && record.kind === 'line' && !event.unknown;
    const asserted = hasState ? event.high !== isActiveLow(line) : undefined;
    const state = asserted === undefined ? '' : asserted ? ', asserted' : ', released';
    record.annotations ??= [];
    record.annotations.push({
      lines: [`routed as ${label}${state}`],
      fields: { routed: { signal: label, role, ...(hasState && { asserted }) } },
    });
  }
}
