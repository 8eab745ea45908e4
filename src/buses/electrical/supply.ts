import type { Pin, Pinout } from '../../wiring/pins.js';
import type { Bus } from '../bus.js';

const RAILS = ['vcc', 'vccp', 'vcca', 'vccb'] as const;
export type RailName = (typeof RAILS)[number];

const OTHER_NAMES: Readonly<Record<RailName, string[]>> = { vcc: [], vccp: ['vio'], vcca: ['avcc'], vccb: ['bvcc'] };

const pinOf = (rail: RailName, shift: number): Pin => ({
  label: rail.toUpperCase(),
  word: 0,
  shift,
  names: [rail, ...OTHER_NAMES[rail]],
});

const supplyPinout: Pinout = {
  bus: 'supply',
  prefixes: ['supply', 'pci1520'],
  voltagesOnly: true,
  foundBy: RAILS.map((rail) => [rail]),
  pins: Object.fromEntries(RAILS.map((rail, shift) => [rail, pinOf(rail, shift)])),
};

const nothing = (): void => undefined;

/** The rails have roles like a bus's wires, but no logic levels and no records. */
export const supplyBus: Bus = {
  pinout: supplyPinout,
  family: 'supply',
  auxiliary: true,
  monitor: () => ({
    scan: nothing,
    cut: nothing,
    split: nothing,
    openSince: () => Number.POSITIVE_INFINITY,
    expectedToMove: () => [],
  }),
  describe: () => ({}),
  summarize: () => '',
  locate: () => '',
};
