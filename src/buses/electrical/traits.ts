import { LINES } from '../sideband/signals.js';
import type { RailName } from './supply.js';

/** What is known of a pin's electrical nature. */
export interface Traits {
  /** The rail that sets its signalling. The miscellaneous pins have none. */
  readonly rail?: RailName;
  /** Nanoseconds for which it must rest to have settled. */
  readonly settle: number;
  readonly clock: boolean;
  /** It is left floating in normal use, and may then lie or drift anywhere. */
  readonly floats: boolean;
  /** It may rise through a resistor alone. */
  readonly pulledUp: boolean;
  /** The PCI1520 alone drives it, both ways. */
  readonly output: boolean;
}

interface Family {
  readonly settle: number;
  readonly floats?: readonly string[];
  /** `*` is every pin. */
  readonly pulledUp?: readonly string[];
  readonly outputs?: readonly string[];
}

const PCI: Family = {
  settle: 5,
  floats: ['ad', 'cbe', 'par', 'idsel'],
  pulledUp: ['serr', 'clkrun', 'inta', 'intb', 'pme', 'int', 'rst', 'grst', 'stschg'],
};

const FAMILIES: Readonly<Record<string, Family>> = {
  pci: { ...PCI, outputs: ['req'] },
  cardbus: { ...PCI, outputs: ['clk', 'gnt', 'rst'] },
  pccard: {
    settle: 20,
    floats: ['d'],
    pulledUp: ['*'],
    outputs: ['a', 'ce1', 'ce2', 'reg', 'oe', 'we', 'iord', 'iowr'],
  },
  serial: { settle: 1500, pulledUp: ['*'] },
  p2c: { settle: 20, outputs: ['data', 'latch'] },
  irqser: { settle: 5, pulledUp: ['*'] },
  sideband: { settle: 20, pulledUp: ['*'], outputs: LINES.filter(({ chipOnly }) => chipOnly).map(({ name }) => name) },
};

export const hasElectricalRules = (family: string): boolean => family in FAMILIES;

export function traitsOf(family: string, role: string, socket?: 'a' | 'b'): Traits {
  const { settle, floats = [], pulledUp = [], outputs = [] } = FAMILIES[family];
  const rail: RailName | undefined = socket ? `vcc${socket}` : undefined;
  return {
    rail: family === 'pci' && role !== 'grst' && role !== 'pme' ? 'vccp' : rail,
    settle,
    clock: role === 'clk',
    floats: floats.includes(role),
    pulledUp: pulledUp.includes(role) || pulledUp.includes('*'),
    output: outputs.includes(role),
  };
}

/** Whether a rule, by its name within the family, can be judged on such a pin. */
export function concerns(name: string, { clock, output }: Traits): boolean {
  if (name.startsWith('clock-slew')) return clock;
  if (name.startsWith('output')) return output;
  return name.startsWith('transition') ? !clock && !output : true;
}
