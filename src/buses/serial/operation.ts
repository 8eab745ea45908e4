import type { SerialOperation, SerialTransfer } from './transfer.js';

/** The slave from which the PCI1520 loads its defaults after a reset. */
const EEPROM_ADDRESS = 0x50;
const DOUBLEWORD_BYTES = 4;

/** What came before a START: a free bus, the transfer that it repeats, or traffic that could not be framed. */
export type Prelude = 'free' | 'unknown' | SerialTransfer;

export interface Named {
  readonly operation: SerialOperation;
  readonly wordAddress: number | null;
}

function nameWrite({ data, termination }: SerialTransfer): Named | undefined {
  if (data.length === 0 || data.length > 2 || !data.every(({ ack }) => ack)) return undefined;
  const wordAddress = data[0].value;
  if (termination === 'repeated-start')
    return data.length === 1 ? { operation: 'word-address', wordAddress } : undefined;
  return data.length === 2
    ? { operation: 'byte-write', wordAddress }
    : { operation: 'quick-command', wordAddress: null };
}

function nameAddressedRead({ address, data }: SerialTransfer, wordAddress: number | null): Named | undefined {
  if (data.length === 1) return { operation: 'byte-read', wordAddress };
  const loads = data.length === DOUBLEWORD_BYTES || (data.length > 1 && wordAddress === 0);
  return loads && address === EEPROM_ADDRESS ? { operation: 'eeprom-load', wordAddress } : undefined;
}

/** Names a whole transfer by its shape. The last byte of a read may or may not be acknowledged. */
export function nameOperation(transfer: SerialTransfer, prelude: Prelude): Named | undefined {
  if (!transfer.ack || transfer.offset > 0 || prelude === 'unknown') return undefined;
  if (transfer.direction === 'write') return prelude === 'free' ? nameWrite(transfer) : undefined;
  if (transfer.termination !== 'stop') return undefined;
  if (prelude === 'free') {
    return transfer.data.length === 1 ? { operation: 'quick-command', wordAddress: null } : undefined;
  }
  const addressed = prelude.operation === 'word-address' && prelude.address === transfer.address;
  return addressed ? nameAddressedRead(transfer, prelude.wordAddress) : undefined;
}
