import type { Bus } from '../bus.js';
import type { IrqserCycle } from './cycle.js';
import { describeCycle, locateInCycle, summarizeCycle } from './describe.js';
import { IrqserMonitor } from './monitor.js';
import { irqserPinout } from './signals.js';

/** Serialized interrupts: one wire, clocked by PCLK. */
export const irqserBus: Bus<IrqserCycle> = {
  pinout: irqserPinout,
  family: 'irqser',
  clockedBy: 'clk',
  // The clock may be high or low for as little as 11 ns.
  clock: { role: 'clk', slowestSafePeriod: 11, synchronous: ['line'], advisedRate: 100e6 },
  monitor: (context) => new IrqserMonitor(context),
  describe: describeCycle,
  summarize: summarizeCycle,
  locate: locateInCycle,
};
