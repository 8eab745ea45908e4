import type { PciTransaction } from '../../buses/pci/transaction.js';
import { CONFIG } from '../../model/config/space.js';
import { EXCA } from '../../model/exca/registers.js';
import { fieldLabel, fieldReading, namedFields, ownerOf, registerLabel } from '../../model/registers/describe.js';
import type { Socket } from '../../model/registers/file.js';
import type { Field, Register, SpaceName } from '../../model/registers/space.js';
import { SOCKET } from '../../model/socket/registers.js';
import type { Part } from './step.js';

const SPACES = { config: CONFIG, socket: SOCKET, exca: EXCA };

interface Annotated {
  readonly function: Socket;
  readonly space: SpaceName;
  readonly assumed: boolean;
  readonly registers: readonly { readonly offset: string }[];
}

/** The PCI1520's registers that one word on the bus reached. */
export interface Access {
  readonly owner: string;
  readonly registers: readonly Register[];
  /** How far left the bus's word moves to lie as in the register space; the legacy data port has a lane of its own. */
  readonly shift: number;
}

/** Reads the model's annotation, which lists the registers of a whole burst. */
export function accessOf(record: PciTransaction, index: number, address: number, enabled: number): Access | undefined {
  const found = record.annotations?.find(({ fields }) => fields.pci1520)?.fields.pci1520 as Annotated | undefined;
  if (!found || found.registers.length === 0) return undefined;
  const space = SPACES[found.space];
  const offsets = found.registers.map(({ offset }) => Number(offset));
  const owner = `PCI1520${found.assumed ? '?' : ''} ${found.space === 'exca' ? 'ExCA, ' : ''}${ownerOf(space, found.function)}`;
  const legacy = record.command === 'io-read' || record.command === 'io-write';
  const word = legacy || record.data.length === 1 ? offsets[0] >> 2 : (address & 0x3ff) >> 2;
  const inSpace = legacy || record.data.length === 1 ? word : word % (found.space === 'exca' ? 16 : 64);
  const registers = (space.words[inSpace]?.registers ?? []).filter(
    ({ offset, mask }) => offsets.includes(offset) && (legacy ? index === 0 : mask & enabled),
  );
  return registers.length > 0 ? { owner, registers, shift: legacy ? 8 * (offsets[0] & 3) - 8 : 0 } : undefined;
}

export const registerNames = ({ owner, registers }: Access): string =>
  `${owner}: ${registers.map(registerLabel).join(', ')}`;

const nameOf = (item: Field): string =>
  namedFields(item.register, item.mask).length > 0 ? `${registerLabel(item.register)} ${item.name}` : fieldLabel(item);

export function fieldParts({ registers, shift }: Access, value: number, unknown: number): Part[] {
  const moved = (bits: number): number => (shift < 0 ? bits >>> -shift : bits << shift);
  const [word, hidden] = [moved(value), ~moved(~unknown)];
  return registers.flatMap(({ fields }) =>
    fields.map((item) => ({
      name: nameOf(item),
      text: fieldReading(item, word, hidden),
      bits: [word & item.mask, hidden],
    })),
  );
}
