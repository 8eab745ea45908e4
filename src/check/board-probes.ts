import { BUSES } from '../buses/buses.js';
import { WiredBus } from '../wiring/pins.js';
import type { Probes } from './applicability.js';

/** Every bus's roles under their full names (`pci.ad`), whether or not the bus was found. */
export function boardProbes(found: readonly WiredBus[]): Probes {
  const unwired = BUSES.map(({ pinout }) => new WiredBus(pinout, 0, []));
  const buses = new Map([...unwired, ...found].map((wires) => [wires.pinout.bus, wires]));
  const resolve = (name: string): [WiredBus | undefined, string] => {
    const [bus, role] = name.split('.');
    return [buses.get(bus), role];
  };
  return {
    captured(name: string): number {
      const [wires, role] = resolve(name);
      return wires?.captured(role) ?? 0;
    },
    hasAll(name: string): boolean {
      const [wires, role] = resolve(name);
      return wires?.hasAll(role) ?? false;
    },
    label(name: string): string {
      const [wires, role] = resolve(name);
      return wires?.label(role) ?? name;
    },
  };
}
