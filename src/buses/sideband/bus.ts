import type { Rows } from '../../capture/capture.js';
import type { Pinout } from '../../wiring/pins.js';
import type { Bus, Expected, Monitor, MonitorContext } from '../bus.js';
import type { LineEvent } from './event.js';

const pinout: Pinout = {
  bus: 'sideband',
  prefixes: [],
  foundBy: [['prst'], ['grst']],
  pins: {
    grst: { label: 'GRST#', word: 0, shift: 0, borrows: 'pci.grst' },
    prst: { label: 'PRST#', word: 0, shift: 1, borrows: 'pci.rst' },
  },
};

class SidebandMonitor implements Monitor {
  private known = 0;
  private levels = 0;

  constructor(private readonly context: MonitorContext<LineEvent>) {}

  scan({ count, stride, times, values }: Rows): void {
    const { firstWord, tapped } = this.context.wires;
    for (let row = 0, at = 2 * firstWord; row < count; row++, at += stride) {
      const defined = tapped[0] & (values[at] | ~values[at + 1]);
      const news = defined & (~this.known | (values[at] ^ this.levels));
      if (news !== 0) this.announce(times[row], news, values[at]);
    }
  }

  private announce(time: number, news: number, levels: number): void {
    for (const { label, shift, borrows } of Object.values(pinout.pins)) {
      if (!((news >>> shift) & 1)) continue;
      const high = ((levels >>> shift) & 1) === 1;
      const initial = !((this.known >>> shift) & 1);
      const span = { start: time, end: time, truncated: false, continued: false, unlisted: initial && high };
      this.context.emit({
        kind: 'line',
        bus: 'sideband',
        ...span,
        role: borrows as string,
        label,
        high,
        asserted: !high,
        initial,
      });
    }
    this.known |= news;
    this.levels = (this.levels & ~news) | (levels & news);
  }

  cut(): void {
    this.known = 0;
  }

  openSince(): number {
    return Number.POSITIVE_INFINITY;
  }

  split(): void {
    // An event has no length, so none is ever open.
  }

  expectedToMove(): Expected[] {
    return [];
  }
}

const summarize = ({ label, asserted, initial }: LineEvent): string =>
  `${label} ${asserted ? 'asserted' : 'released'}${initial ? ' from the start' : ''}`;

/** Signals that belong to no transaction. They appear as events in the listing, and tell the model of resets. */
export const sidebandBus: Bus<LineEvent> = {
  pinout,
  family: 'sideband',
  auxiliary: true,
  monitor: (context) => new SidebandMonitor(context),
  describe: ({ label, asserted, initial }) => ({ signal: label, asserted, ...(initial && { initial }) }),
  summarize,
  locate: summarize,
};
