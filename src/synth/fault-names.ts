import { CHIP_FAULTS } from './board/faults.js';
import { IRQSER_FAULTS } from './irqser.js';
import { P2C_FAULTS } from './p2c.js';
import { PC_CARD_FAULTS } from './pccard.js';
import { CARDBUS_FAULTS } from './pci/faults/cardbus.js';
import { PCI_FAULT_NAMES } from './pci/faults/faults.js';
import { SERIAL_FAULTS } from './serial.js';
import { SIDEBAND_FAULTS } from './sideband.js';

export const withoutFamily = (name: string): string => name.slice(name.indexOf('/') + 1);

/** CardBus has no rules by these names. */
const PCI_ONLY: readonly string[] = [
  'back-to-back-other-target',
  'config-without-idsel',
  'dual-address-frame',
  'dual-address-repeated',
  'dual-address-zero',
  'global-reset-width',
  'grant-during-reset',
  'grant-handover',
  'host-initial-latency',
  'multiple-grants',
  'reset-clock',
  'reset-to-config',
  'start-without-grant',
];

/** By the scenario's key under which they can be planted. */
export const FAULT_NAMES = {
  pci: PCI_FAULT_NAMES,
  cardbus: [...new Set([...PCI_FAULT_NAMES, ...Object.keys(CARDBUS_FAULTS)])].filter(
    (name) => !PCI_ONLY.includes(name),
  ),
  pccard: PC_CARD_FAULTS,
  serial: SERIAL_FAULTS.map(withoutFamily),
  p2c: P2C_FAULTS.map(withoutFamily),
  irqser: IRQSER_FAULTS.map(withoutFamily),
  sideband: SIDEBAND_FAULTS,
  board: CHIP_FAULTS,
} satisfies Record<string, readonly string[]>;

export const allFaultNames = (): string[] =>
  Object.entries(FAULT_NAMES).flatMap(([family, names]) => names.map((name) => `${family}/${name}`).sort());
