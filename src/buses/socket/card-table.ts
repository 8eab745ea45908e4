import type { Card, CardType, CardVoltage } from './event.js';
import type { Visit } from './sense.js';
import { CD1, CD2, SENSES, VS1, VS2 } from './signals.js';

/** A card's wiring: the two pins that it ties together, and the VS pins that it leaves open. It grounds the rest. */
interface Row {
  readonly tied: number;
  readonly open: number;
  readonly voltages: readonly CardVoltage[];
  readonly disputed?: boolean;
}

/** PCI1520 data manual, Table 3-1. A tie that is not here is reserved. */
const WIRINGS: readonly Row[] = [
  { tied: 0, open: VS1 | VS2, voltages: ['5V'] },
  { tied: 0, open: VS2, voltages: ['3.3V'] },
  { tied: 0, open: 0, voltages: ['3.3V', 'X.XV'] },
  { tied: 0, open: VS1, voltages: ['X.XV'], disputed: true },
  { tied: CD1 | VS1, open: VS2, voltages: ['3.3V'] },
  { tied: CD2 | VS2, open: 0, voltages: ['3.3V', 'X.XV'] },
  { tied: CD2 | VS1, open: 0, voltages: ['3.3V', 'X.XV', 'Y.YV'] },
  { tied: CD2 | VS2, open: VS1, voltages: ['X.XV'], disputed: true },
  { tied: CD1 | VS2, open: VS1, voltages: ['X.XV', 'Y.YV'] },
  { tied: CD2 | VS1, open: VS2, voltages: ['Y.YV'] },
];

/** The type that the pins prove. Low pins prove nothing: the controller itself holds a CardBus card's tie low. */
export function provenType({ tied, open }: Visit): CardType | undefined {
  if (tied) return 'cardbus';
  return open === SENSES ? '16-bit' : undefined;
}

/** `complete` says that the whole interrogation was seen, so that a VS pin that never rose is grounded. */
export function cardOf(visit: Visit, complete: boolean, traffic: CardType | undefined): Card {
  const { tied, open } = visit;
  const known = complete || ((tied | open) & SENSES) === SENSES;
  const type = provenType(visit) ?? (known ? '16-bit' : undefined);
  if (!known || (traffic ?? type) !== type) return { type: traffic ?? type ?? null, voltages: null, disputed: false };
  const row = WIRINGS.find((wiring) => wiring.tied === tied && wiring.open === open);
  if (!row) return { type: 'reserved', voltages: null, disputed: false };
  return { type: type ?? null, voltages: row.voltages, disputed: row.disputed ?? false };
}
