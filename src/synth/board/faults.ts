import { InputError } from '../../common/errors.js';
import { didYouMean } from '../../common/text.js';

/** The ways in which the simulated chip can misbehave. */
export const CHIP_FAULTS = [
  // Registers and claiming
  ...(['write-ignored', 'claim-missing', 'claim-slow', 'claim-outside-window'] as const),
  // PCI and CardBus
  ...(['write-lost', 'write-data', 'write-address', 'write-byte-enables', 'write-order', 'write-repeated'] as const),
  ...(['read-data', 'read-not-forwarded', 'config-not-converted', 'cardbus-uncaused'] as const),
  ...(['abort-not-recorded', 'abort-uncaused', 'serr-missing'] as const),
  // 16-bit cards
  ...(['card-cycle-missing', 'card-address', 'card-space', 'card-data', 'card-width'] as const),
  ...(['card-write-protect', 'card-cycle-uncaused'] as const),
  // Power
  ...(['power-word-missing', 'power-voltage', 'power-socket', 'power-not-refused', 'power-uncaused'] as const),
  ...(['access-in-reset'] as const),
  // The serial bus
  ...(['serial-missing', 'serial-address', 'serial-data', 'serial-error-missing', 'serial-uncaused'] as const),
  ...(['eeprom-misloaded'] as const),
  // Interrupts
  ...(['interrupt-missing', 'interrupt-misrouted', 'interrupt-stuck', 'interrupt-uncaused'] as const),
  // Cards and pins
  ...(['detect-missing', 'detect-type', 'event-missing', 'event-uncaused'] as const),
  ...(['clock-stop-allowed', 'pme-missing', 'pme-uncaused', 'output-inverted'] as const),
] as const;

export type ChipFault = (typeof CHIP_FAULTS)[number];

export interface StruckFault {
  readonly fault: ChipFault;
  readonly time: number;
}

export function refuse(cause: string, remedy: string): never {
  throw new InputError({ place: 'board scenario', cause, remedy });
}

/** Each fault waits for its first chance, and strikes once. */
export class Faults {
  readonly struck: StruckFault[] = [];
  private readonly armed = new Set<ChipFault>();

  constructor(private readonly now: () => number) {}

  arm(fault: ChipFault): void {
    if (!CHIP_FAULTS.includes(fault)) {
      refuse(`there is no chip fault ${fault}`, `Name one of the board's.${didYouMean(fault, CHIP_FAULTS)}`);
    }
    this.armed.add(fault);
  }

  strikes(fault: ChipFault): boolean {
    if (!this.armed.delete(fault)) return false;
    this.struck.push({ fault, time: this.now() });
    return true;
  }

  /** For a fault that lasts from when it strikes. */
  holds(fault: ChipFault): boolean {
    return this.strikes(fault) || this.struck.some((earlier) => earlier.fault === fault);
  }

  finish(): void {
    for (const fault of this.armed) refuse(`the fault ${fault} never struck`, 'Follow it with a step that it spoils.');
  }
}
