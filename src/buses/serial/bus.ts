import type { Bus } from '../bus.js';
import { describeTransfer, locateInTransfer, summarizeTransfer } from './describe.js';
import { SerialMonitor } from './monitor.js';
import { serialPinout } from './signals.js';
import type { SerialTransfer } from './transfer.js';

/** The PCI1520's two-wire serial bus: I²C in standard mode. */
export const serialBus: Bus<SerialTransfer> = {
  pinout: serialPinout,
  family: 'serial',
  // Between two rises of SCL, SDA may make a STOP, a START and the first bit.
  clock: {
    role: 'scl',
    slowestSafePeriod: 5000,
    synchronous: ['sda'],
    movesPerCycle: 3,
    advisedRate: 1e6,
    phase: { rule: 'scl-high', ns: 4000 },
  },
  monitor: (context) => new SerialMonitor(context),
  describe: describeTransfer,
  summarize: summarizeTransfer,
  locate: locateInTransfer,
};
