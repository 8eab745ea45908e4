import type { Annotation } from '../../buses/bus.js';
import { hex } from '../../common/text.js';
import { fieldReading, fieldValue, namedFields, ownerOf, registerLabel, registerValue } from '../registers/describe.js';
import type { Socket, Transfer } from '../registers/file.js';
import type { Field, Register, RegisterSpace } from '../registers/space.js';

/** Flags are listed when set, as in `lspci`; wider fields always, unless they only repeat the register's address. */
function fieldText(item: Field, value: number, unknown: number): string[] {
  if (item.address) return [];
  if (item.high > item.low || unknown & item.mask) return [`${item.name}=${fieldReading(item, value, unknown)}`];
  return value & item.mask ? [item.name] : [];
}

function line(item: Register, { value, lanes, unknown }: Transfer): string {
  const hidden = unknown | ~lanes;
  const fields = namedFields(item, lanes).flatMap((part) => fieldText(part, value, hidden));
  return [`${registerLabel(item)} = ${registerValue(item, value, hidden)}`, ...fields].join('  ');
}

function entry(item: Register, { value, lanes, unknown }: Transfer): Record<string, unknown> {
  const hidden = unknown | ~lanes;
  const fields = namedFields(item, lanes).map((part) => [part.name, fieldValue(part, value, hidden)]);
  return {
    name: item.name,
    offset: hex(item.offset, 2),
    value: registerValue(item, value, hidden),
    fields: Object.fromEntries(fields),
  };
}

/** Names the registers and fields of an access. `assumed` says that only IDSEL makes this device a PCI1520. */
export function annotateAccess(
  space: RegisterSpace,
  socket: Socket,
  transfers: readonly Transfer[],
  assumed: boolean,
): Annotation {
  const touched = transfers.flatMap((transfer) =>
    space.words[transfer.word].registers
      .filter(({ mask }) => mask & transfer.lanes)
      .map((item) => ({ item, transfer })),
  );
  const device = `PCI1520${assumed ? '?' : ''} ${ownerOf(space, socket)}`;
  return {
    lines: touched.map(({ item, transfer }) => `${device}: ${line(item, transfer)}`),
    fields: {
      pci1520: {
        function: socket,
        space: space.name,
        assumed,
        registers: touched.map(({ item, transfer }) => entry(item, transfer)),
      },
    },
  };
}
