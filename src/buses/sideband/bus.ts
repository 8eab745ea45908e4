import type { Bus } from '../bus.js';
import { describe, summarize } from './describe.js';
import type { SidebandRecord } from './event.js';
import { SidebandMonitor } from './monitor.js';
import { sidebandPinout } from './signals.js';

/** Signals that belong to no transaction. They appear as events in the listing, and the model follows them. */
export const sidebandBus: Bus<SidebandRecord> = {
  pinout: sidebandPinout,
  family: 'sideband',
  auxiliary: true,
  monitor: (context) => new SidebandMonitor(context),
  describe,
  summarize,
  locate: summarize,
};
