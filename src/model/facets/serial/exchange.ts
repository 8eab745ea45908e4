import type { SerialTransfer } from '../../../buses/serial/transfer.js';
import { hex } from '../../../common/text.js';

/** The transfers from a START to the next STOP. */
export type Exchange = readonly SerialTransfer[];

/** What software asked for in B0h to B3h. Undefined is not known. */
export interface Order {
  readonly address: number;
  readonly read: boolean;
  quick: boolean | undefined;
  index: number | undefined;
  data: number | undefined;
}

/** A byte on the wires, or one that is due there. */
interface Item {
  readonly role: 'slave address' | 'word address' | 'data';
  readonly value: number | undefined;
}

export interface Difference {
  readonly text: string;
  readonly role: Item['role'] | 'shape';
}

export const lastOf = (exchange: Exchange): SerialTransfer => exchange[exchange.length - 1];

/** When the last byte was complete. */
export const lastByteTime = (exchange: Exchange): number =>
  lastOf(exchange).data.at(-1)?.time ?? lastOf(exchange).addressed;

/** Whether a slave left a byte unacknowledged. In a read, the master acknowledges the data. */
export const wasRefused = (exchange: Exchange): boolean =>
  exchange.some(
    ({ ack, direction, data }) => ack === false || (direction === 'write' && data.some((byte) => byte.ack === false)),
  );

const addressByte = (address: number, read: boolean): number => 2 * address + (read ? 1 : 0);

const wireItems = (exchange: Exchange): Item[] =>
  exchange.flatMap(({ address, direction, data }): Item[] => [
    { role: 'slave address', value: addressByte(address ?? 0, direction === 'read') },
    ...data.map(({ value }): Item => ({ role: 'data', value })),
  ]);

function dueItems({ address, read, index, data }: Order, quick: boolean): Item[] {
  const select = (reading: boolean): Item => ({ role: 'slave address', value: addressByte(address, reading) });
  const payload: Item = { role: 'data', value: read ? undefined : data };
  if (quick) return [select(read), payload];
  return [select(false), { role: 'word address', value: index }, ...(read ? [select(true)] : []), payload];
}

const valueText = (role: Item['role'], value: number): string =>
  role === 'slave address' ? `${hex(value >> 1, 2)} (${value & 1 ? 'read' : 'write'})` : hex(value, 2);

function compare(order: Order, quick: boolean, exchange: Exchange): Difference[] {
  const [due, seen] = [dueItems(order, quick), wireItems(exchange)];
  const isAddress = (item: Item | undefined): boolean => item?.role === 'slave address';
  const lengthFits = wasRefused(exchange) ? seen.length <= due.length : seen.length === due.length;
  if (!lengthFits || seen.some((item, at) => isAddress(item) !== isAddress(due[at]))) {
    const shape = `${order.read ? 'read' : 'write'} ${quick ? 'without' : 'with'} a word address`;
    const wires = exchange.map(({ direction, data }) => `a ${direction} of ${data.length}`).join(' and ');
    const stranger =
      exchange[0].address === order.address
        ? []
        : [{ role: 'slave address', text: 'it went to another slave' } as const];
    return [
      { role: 'shape', text: `the wires carried ${wires} after the slave address, expected a byte ${shape}` },
      ...stranger,
    ];
  }
  const differences = seen.flatMap(({ value = 0 }, at): Difference[] => {
    const { role, value: wanted = value } = due[at];
    const text = `the ${role} on the wires was ${valueText(role, value)}, expected ${valueText(role, wanted)}`;
    return wanted === value ? [] : [{ role, text }];
  });
  return differences.filter(({ role }, at) => differences.findIndex((other) => other.role === role) === at);
}

/** How an exchange departs from an order, under whichever protocol fits best if PROT_SEL is not known. */
export function differences(order: Order, exchange: Exchange): Difference[] {
  const protocols = order.quick === undefined ? [false, true] : [order.quick];
  const weight = (found: Difference[]): number => found.length + (found[0]?.role === 'shape' ? 0.5 : 0);
  return protocols.map((quick) => compare(order, quick, exchange)).sort((a, b) => weight(a) - weight(b))[0];
}

/** The word address of a byte read, ended by a STOP: no document rules that out in place of a repeated START. */
export function isReadPrelude({ address, read, quick, index }: Order, exchange: Exchange): boolean {
  const [{ address: slave, direction, data }] = exchange;
  const shaped = exchange.length === 1 && direction === 'write' && data.length === 1 && !wasRefused(exchange);
  return shaped && read && quick !== true && slave === address && (index ?? data[0].value) === data[0].value;
}
