import type { PciTransaction } from '../../buses/pci/transaction.js';
import { hex } from '../../common/text.js';
import type { Chip } from '../chip.js';
import { INDEXED_BYTES } from '../exca/registers.js';
import { SOCKETS, type Transfer } from '../registers/file.js';
import { covers, SPACE_ENABLE, type Window, windowsOf } from '../windows.js';
import type { Registers } from './registers.js';
import { trustedTransfers } from './transfers.js';

/** Where PCs put the ports, and so where a write may reach them while their base is not known. */
const USUAL_PORTS = 0x3e0;

/** One byte lane of a transfer, moved to another. */
function moved({ value, unknown }: Transfer, from: number, to: number): Pick<Transfer, 'value' | 'unknown' | 'lanes'> {
  const shift = (bits: number): number => ((bits >>> (8 * from)) & 0xff) << (8 * to);
  return { value: shift(value), unknown: shift(unknown), lanes: 0xff << (8 * to) };
}

/** Takes accesses to the legacy index and data ports to the ExCA registers. */
export class LegacyPath {
  constructor(
    private readonly chip: Chip,
    private readonly registers: Registers,
  ) {}

  /** For an I/O cycle, or one whose command is not known. */
  accept(record: PciTransaction): void {
    const { chip } = this;
    const windows = windowsOf(chip);
    const [{ enabled, range }] = windows;
    if (enabled === false || record.termination === 'master-abort') return;
    if ((record.address ^ (range?.first ?? USUAL_PORTS)) & ~3 & ~record.addressUnknown && !record.badAddressParity)
      return;
    if (SOCKETS.every((socket) => chip.get(socket, SPACE_ENABLE.io) === 0)) return;
    const [transfer] = trustedTransfers(record, { socket: 0, first: 0, words: 1 });
    if (!transfer) return;
    const clear = record.command !== null && !(record.addressUnknown & ~3) && !record.badAddressParity;
    const forwarded = (window: Window): boolean => window.space === 'io' && covers(window, record.address) === true;
    if (range && clear) this.access(record, transfer, range.first & 3);
    else if (record.command !== 'io-read' && !(clear && windows.some(forwarded))) {
      this.registers.legacyIndex = undefined;
      this.registers.mayHaveWritten(record, ['exca'], SOCKETS);
    }
  }

  /** A 16-bit access reaches the index first. */
  private access(record: PciTransaction, transfer: Transfer, indexLane: number): void {
    const { registers } = this;
    const write = record.command === 'io-write';
    if (transfer.lanes & (0xff << (8 * indexLane))) {
      const { value, unknown } = moved(transfer, indexLane, 0);
      if (unknown === 0 || write) registers.legacyIndex = unknown === 0 ? value : undefined;
      if (this.chip.context.annotate) this.annotateIndex(record, hex(value, 2, unknown));
    }
    if (!(transfer.lanes & (0xff00 << (8 * indexLane)))) return;
    const index = registers.legacyIndex;
    if (index === undefined) {
      if (write) registers.mayHaveWritten(record, ['exca'], SOCKETS);
    } else if (index < 2 * INDEXED_BYTES) {
      const offset = index % INDEXED_BYTES;
      const socket = index < INDEXED_BYTES ? 0 : 1;
      const data: Transfer = {
        socket,
        word: offset >> 2,
        time: transfer.time,
        ...moved(transfer, indexLane + 1, offset & 3),
      };
      if (this.chip.context.annotate) registers.annotate(record, 'exca', socket, [data]);
      registers.access('exca', data, write, record);
    }
  }

  private annotateIndex(record: PciTransaction, excaIndex: string): void {
    record.annotations ??= [];
    record.annotations.push({ lines: [`PCI1520 legacy ports: ExCA index = ${excaIndex}`], fields: { excaIndex } });
  }
}
