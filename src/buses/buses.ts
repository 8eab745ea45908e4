import type { Bus } from './bus.js';
import { pciBus } from './pci/bus.js';
import { serialBus } from './serial/bus.js';
import { sidebandBus } from './sideband/bus.js';

/** Every bus. Records with the same start are listed in this order. */
export const BUSES: readonly Bus[] = [sidebandBus, pciBus, serialBus];
