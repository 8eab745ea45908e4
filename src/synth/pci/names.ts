import type { PciBusName } from './scenario.js';
import type { Line } from './timeline.js';

export type Pin = Line | 'clk' | 'req' | 'gnt';

/** The data manual's names on PCI and on CardBus, which lacks some of the pins. */
const NAMES: Record<Pin, readonly [pci: string, cardbus?: string]> = {
  clk: ['PCLK', 'CCLK'],
  rst: ['PRST#', 'CRST#'],
  grst: ['GRST#'],
  ad: ['AD', 'CAD'],
  cbe: ['C/BE#', 'CC/BE#'],
  par: ['PAR', 'CPAR'],
  frame: ['FRAME#', 'CFRAME#'],
  irdy: ['IRDY#', 'CIRDY#'],
  trdy: ['TRDY#', 'CTRDY#'],
  stop: ['STOP#', 'CSTOP#'],
  devsel: ['DEVSEL#', 'CDEVSEL#'],
  idsel: ['IDSEL'],
  perr: ['PERR#', 'CPERR#'],
  serr: ['SERR#', 'CSERR#'],
  lock: ['LOCK#', 'CBLOCK#'],
  clkrun: ['CLKRUN#', 'CCLKRUN#'],
  req: ['REQ#', 'CREQ#'],
  gnt: ['GNT#', 'CGNT#'],
};

const SOCKET_PREFIX = { 'cardbus-a': 'A_', 'cardbus-b': 'B_' };

/** Undefined where the bus has no such pin. `master` numbers one of several REQ#/GNT# pairs. */
export function channelName(bus: PciBusName, pin: Pin, master?: number): string | undefined {
  const [pci, cardbus] = NAMES[pin];
  const name = bus === 'pci' ? pci : cardbus && SOCKET_PREFIX[bus] + cardbus;
  return master === undefined ? name : name?.replace('#', `${master}#`);
}

export const familyOf = (bus: PciBusName): string => (bus === 'pci' ? 'pci' : 'cardbus');
