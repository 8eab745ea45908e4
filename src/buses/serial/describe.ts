import { hex, hexDigits, plural } from '../../common/text.js';
import type { SerialByte, SerialOperation, SerialTransfer } from './transfer.js';

const MOST_BYTES_LISTED = 32;

const OPERATION_NAMES: Readonly<Record<SerialOperation, string>> = {
  'byte-write': 'byte write',
  'byte-read': 'byte read',
  'quick-command': 'quick command',
  'eeprom-load': 'EEPROM load',
  'word-address': 'word address for a read',
};

export function describeTransfer(transfer: SerialTransfer): Record<string, unknown> {
  const { address, direction, ack, data, termination, operation, wordAddress } = transfer;
  return {
    address: address === null ? null : hex(address, 2),
    direction,
    ack,
    data: data.map((byte) => ({ value: hex(byte.value, 2), ack: byte.ack })),
    termination,
    ...(operation !== null && { operation }),
    ...(wordAddress !== null && { wordAddress: hex(wordAddress, 2) }),
  };
}

const headline = ({ address, direction }: SerialTransfer): string =>
  address === null ? 'START with no address' : `${direction} ${hex(address, 2)}`;

const byteText = ({ value, ack }: SerialByte): string => hexDigits(value, 2) + (ack === false ? ' NAK' : '');

export function summarizeTransfer(transfer: SerialTransfer): string {
  const { ack, data, termination, operation, wordAddress } = transfer;
  const rest = data.length > MOST_BYTES_LISTED ? ` … (${plural(data.length, 'byte')})` : '';
  const word = wordAddress === null || operation === 'word-address' ? '' : ` at word ${hex(wordAddress, 2)}`;
  return [
    headline(transfer) + (ack === false ? ' NAK' : ''),
    data.slice(0, MOST_BYTES_LISTED).map(byteText).join(' ') + rest,
    termination,
    operation && `(${OPERATION_NAMES[operation]}${word})`,
  ]
    .filter(Boolean)
    .join('  ');
}

export function locateInTransfer(transfer: SerialTransfer, time: number): string {
  const { address, addressed, data, offset, continued } = transfer;
  if (address === null) return 'a transfer with no complete address';
  if (time <= addressed) return `${headline(transfer)}, address byte`;
  const index = data.findIndex((byte) => time <= byte.time);
  if (index < 0)
    return `${headline(transfer)}, after ${data.length + offset ? `byte ${data.length + offset}` : 'the address'}`;
  return `${headline(transfer)}, byte ${offset + index + 1}${continued ? '' : ` of ${offset + data.length}`}`;
}
