import type { Bus } from '../bus.js';
import { describe, locate, summarize } from './describe.js';
import { PciMonitor } from './monitor.js';
import { pciPinout } from './signals.js';
import type { PciTransaction } from './transaction.js';

export const pciBus: Bus<PciTransaction> = {
  pinout: pciPinout,
  family: 'pci',
  clockedBy: 'clk',
  // The clock may be high or low for as little as 11 ns.
  clock: {
    role: 'clk',
    slowestSafePeriod: 11,
    synchronous: ['frame', 'irdy', 'trdy', 'devsel'],
    advisedRate: 100e6,
    phase: { rule: 'clock-high', ns: 11 },
  },
  monitor: (context) => new PciMonitor(context),
  describe,
  summarize,
  locate,
};
