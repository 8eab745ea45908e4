import type { Bus } from './bus.js';
import { cardbusBuses } from './cardbus/bus.js';
import { supplyBus } from './electrical/supply.js';
import { irqserBus } from './irqser/bus.js';
import { p2cBus } from './p2c/bus.js';
import { pccardBuses } from './pccard/bus.js';
import { pciBus } from './pci/bus.js';
import { serialBus } from './serial/bus.js';
import { sidebandBus } from './sideband/bus.js';
import { socketBuses } from './socket/bus.js';

/** Every bus, in the order in which they scan each batch. Records with the same start are listed in this order. */
export const BUSES: readonly Bus[] = [
  ...socketBuses,
  sidebandBus,
  pciBus,
  ...cardbusBuses,
  ...pccardBuses,
  serialBus,
  p2cBus,
  irqserBus,
  supplyBus,
];
