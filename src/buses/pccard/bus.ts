import type { Bus } from '../bus.js';
import type { PcCardCycle } from './cycle.js';
import { describeCycle, locateInCycle, summarizeCycle } from './describe.js';
import { PcCardMonitor } from './monitor.js';
import { pccardPinout } from './signals.js';

const pccardBus = (socket: 'a' | 'b'): Bus<PcCardCycle> => ({
  pinout: pccardPinout(socket),
  family: 'pccard',
  monitor: (context) => new PcCardMonitor(context),
  describe: describeCycle,
  summarize: summarizeCycle,
  locate: locateInCycle,
});

/** The 16-bit PC Card interface of each socket. */
export const pccardBuses: readonly Bus<PcCardCycle>[] = [pccardBus('a'), pccardBus('b')];
