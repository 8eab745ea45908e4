import { Faults } from './faults.js';
import type { BoardScenario } from './scenario.js';
import { Slot, Store } from './slot.js';
import { Wires } from './wires.js';

/** The state of the simulated board. Each neighbouring file is one thing that the chip does with it. */
export class Chip {
  readonly wires: Wires;
  readonly faults: Faults;
  readonly slots = [new Slot('a', 0), new Slot('b', 1)] as const;
  /** Function 0's, for the bits that both share. */
  readonly shared = this.slots[0].registers;
  readonly hostMemory = new Store(4);
  readonly hostPorts = new Store(5);
  readonly eeprom: Uint8Array | undefined;
  /** The serial transfer under way, and what it leaves in B0h to B3h. */
  transfer: { readonly end: number; readonly data?: number; readonly failed: boolean } | undefined;
  /** The interrupt requests that are out: ISA numbers, and `INTA` and up for the PCI lines. */
  requests: ReadonlySet<number> = new Set();
  /** The frames that were low in the last IRQSER cycle. */
  frames: string | undefined;

  constructor(readonly scenario: BoardScenario) {
    this.wires = new Wires(scenario.clockRun ?? false);
    this.faults = new Faults(() => this.wires.now);
    const [a, b] = this.slots;
    a.registers.twin = b.registers;
    b.registers.twin = a.registers;
    if (scenario.eeprom) {
      this.eeprom = new Uint8Array(256).fill(0xff);
      this.eeprom.set(scenario.eeprom.slice(0, 256));
      this.shared.put(0xb3, 0x08);
    }
  }

  wait(duration: number): void {
    this.wires.rest(duration, () => this.needsClock() && !this.faults.strikes('clock-stop-allowed'));
  }

  waitUntil(time: number): void {
    this.wait(time - this.wires.now);
  }

  private needsClock(): boolean {
    const busy = (slot: Slot): boolean =>
      slot.functionalRequest || slot.statusRequest || this.wires.cardBus(slot.name) !== undefined;
    return this.shared.has(0x80, 0x2) || this.slots.some(busy);
  }
}
