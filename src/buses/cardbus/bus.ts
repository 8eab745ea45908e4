import type { Bus } from '../bus.js';
import { pciBus } from '../pci/bus.js';
import type { PciTransaction } from '../pci/transaction.js';
import { cardbusPinout } from './signals.js';

export const cardbusBuses: readonly Bus<PciTransaction>[] = (['a', 'b'] as const).map((socket) => ({
  ...pciBus,
  pinout: cardbusPinout(socket),
  family: 'cardbus',
}));
