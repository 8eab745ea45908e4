import { toTicks } from '../../capture/capture.js';
import type { BusRecord } from '../bus.js';
import type { Judge, Rule } from '../judge.js';
import { isEdge, timePulse } from './card-pulses.js';
import type { LineEvent } from './event.js';
import { allowance, type Timing } from './forbidden.js';
import { wireOf } from './signals.js';

/** The sockets whose activity each LED shows. */
export const LEDS: Readonly<Record<string, readonly string[]>> = { leda1: ['a'], leda2: ['b'], led_skt: ['a', 'b'] };

/** READY that is low for longer may belong to a card without power. */
const LONGEST_REQUEST_NS = 1e6;

/** Ample for an LED to light, even on the chip's slow internal oscillator. */
const LONGEST_DELAY_NS = 1e6;

/** After these the LED's pin may no longer be routed to it. */
const RESETS: readonly string[] = ['pci.grst', 'pci.rst'];

/** One LED against its timer and its sockets' activity. It follows the records of all buses in order. */
export class LedCheck {
  private readonly role: string;
  private readonly buses: readonly string[];
  private readonly dark: Rule;
  /** The roles that just now give the chip a reason to put the LED out. */
  private readonly excuses = new Set<string>();
  /** When each READY line that is low fell. */
  private readonly requests = new Map<string, number>();
  /** It has been seen to light, so its pin is routed; and it has not been reported dark since. */
  private working = false;
  private lit = false;
  private litSince = Number.NaN;
  private darkSince = Number.NaN;
  /** Activity that it has yet to show. */
  private owedSince = Number.NaN;
  private owedTo = '';

  constructor(
    private readonly name: string,
    private readonly judge: Judge,
    private readonly timing: Timing,
  ) {
    this.role = `sideband.${name}`;
    this.buses = LEDS[name].flatMap((socket) => [`cardbus-${socket}`, `pccard-${socket}`]);
    this.dark = judge.rule('led-dark');
  }

  observe(record: BusRecord): void {
    this.review(record.start);
    if (record.kind === 'line') this.line(record as LineEvent);
    else if (record.kind === 'pci' && !record.headless && this.buses.includes(record.bus)) {
      this.activity(record.start, record.start, `a transaction on ${record.bus}`);
    }
  }

  private line(event: LineEvent): void {
    const { role, asserted, unknown } = event;
    if (role === this.role) this.changed(event);
    else if (role === 'pci.clk' || role === 'pci.clkrun') this.excuse(role, !asserted || unknown !== undefined);
    else if (role === 'sideband.suspend' || RESETS.includes(role)) this.excuse(role, asserted || unknown !== undefined);
    else if (role.endsWith('.ready') && this.buses.includes(role.split('.')[0])) this.request(event);
  }

  private excuse(role: string, holds: boolean): void {
    if (!holds) {
      this.excuses.delete(role);
      return;
    }
    this.excuses.add(role);
    this.litSince = this.owedSince = Number.NaN;
    this.requests.clear();
    if (RESETS.includes(role)) this.working = false;
  }

  private changed(event: LineEvent): void {
    const { start, asserted, unknown } = event;
    const genuine = isEdge(event) && this.excuses.size === 0;
    if (genuine && !Number.isNaN(this.litSince)) timePulse(this.judge, 'led', this.litSince, start, wireOf(this.name));
    if (genuine && !Number.isNaN(this.owedSince)) this.dark.pass();
    this.lit = asserted && !unknown;
    this.working = !unknown && (this.working || (genuine && asserted));
    this.litSince = genuine && asserted ? start : Number.NaN;
    this.darkSince = asserted ? Number.NaN : start;
    this.owedSince = Number.NaN;
  }

  private request(event: LineEvent): void {
    const since = this.requests.get(event.role);
    this.requests.delete(event.role);
    if (!isEdge(event) || this.excuses.size > 0) return;
    if (event.asserted) this.requests.set(event.role, event.start);
    else if (since !== undefined && event.start - since <= toTicks(this.timing.axis, LONGEST_REQUEST_NS)) {
      this.activity(since, event.start, `a pulse on ${event.label}`);
    }
  }

  private activity(start: number, end: number, what: string): void {
    if (!this.working || this.excuses.size > 0) return;
    if (this.lit) this.dark.pass();
    else if (this.darkSince < start && Number.isNaN(this.owedSince)) {
      this.owedSince = end;
      this.owedTo = what;
    }
  }

  private review(now: number): void {
    if (Number.isNaN(this.owedSince)) return;
    if (now - this.owedSince - this.timing.uncertainty <= allowance(this.timing, LONGEST_DELAY_NS)) return;
    this.dark.fail(this.owedSince, `{${this.name}} stayed low after ${this.owedTo}`, { signals: [this.name] });
    this.owedSince = Number.NaN;
    this.working = false;
  }
}
