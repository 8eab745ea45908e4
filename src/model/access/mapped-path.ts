import { isMemoryRead, isMemoryWrite, type PciTransaction } from '../../buses/pci/transaction.js';
import type { Chip } from '../chip.js';
import type { Socket } from '../registers/file.js';
import { covers, spaceEnabled, type Window, windowsOf } from '../windows.js';
import type { Registers } from './registers.js';
import { type Landing, seenTransfers, trustedTransfers } from './transfers.js';

const PAGE = 0xfff;

/** Where each register space lies in a function's page. */
const OFFSETS = [
  ['socket', 0],
  ['exca', 0x800],
] as const;

/** Takes memory accesses to a function's 4 KB page to its socket and ExCA registers. */
export class MappedPath {
  private revision = -1;
  /** The pages that are, or may be, decoded. */
  private pages: readonly Window[] = [];

  constructor(
    private readonly chip: Chip,
    private readonly registers: Registers,
  ) {}

  /** For a memory cycle, or one whose command is not known. */
  accept(record: PciTransaction): void {
    if (record.addressHigh !== null || record.termination === 'master-abort') return;
    if (this.revision !== this.chip.revision) this.findPages();
    const { address, addressUnknown, badAddressParity } = record;
    const clear = record.command !== null && addressUnknown === 0 && !badAddressParity;
    for (const { range, socket } of this.pages) {
      if (range && (address ^ range.first) & ~PAGE & ~addressUnknown && !badAddressParity) continue;
      if (range && clear && !this.pagesCoincide) this.access(record, socket);
      else if (!isMemoryRead(record.command)) this.possibleWrite(record, socket);
    }
  }

  private get pagesCoincide(): boolean {
    return this.pages.length > 1 && this.pages[0].range?.first === this.pages[1].range?.first;
  }

  private findPages(): void {
    const { chip } = this;
    this.revision = chip.revision;
    // A page whose place is unknown matters only if something is known that a write to it could change.
    const matters = ({ range, socket }: Window): boolean =>
      range !== undefined || chip.files.socket.knowsAny(socket) || chip.files.exca.knowsAny(socket);
    this.pages = windowsOf(chip).filter(
      (window) =>
        window.kind === 'registers' &&
        window.enabled !== false &&
        spaceEnabled(chip, window) !== false &&
        matters(window),
    );
  }

  private landing(record: PciTransaction, socket: Socket, [space, offset]: (typeof OFFSETS)[number]): Landing {
    const first = (((record.address & PAGE) - offset) >> 2) + record.wordsBefore;
    return { socket, first, words: this.chip.files[space].space.words.length };
  }

  private access(record: PciTransaction, socket: Socket): void {
    const write = isMemoryWrite(record.command);
    // Only linear order says where a second word goes.
    if (record.address & 3 && record.data.length > 1) {
      if (write) this.forgetPage(record, socket);
      return;
    }
    for (const place of OFFSETS) {
      const landing = this.landing(record, socket, place);
      if (this.chip.context.annotate) this.registers.annotate(record, place[0], socket, seenTransfers(record, landing));
      for (const transfer of trustedTransfers(record, landing))
        this.registers.access(place[0], transfer, write, record);
    }
  }

  private possibleWrite(record: PciTransaction, socket: Socket): void {
    if (record.addressUnknown & PAGE || record.badAddressParity) {
      this.forgetPage(record, socket);
      return;
    }
    const forwarded = (window: Window): boolean =>
      window.space === 'memory' && window.kind !== 'registers' && covers(window, record.address) === true;
    for (const place of OFFSETS) {
      const transfers = trustedTransfers(record, this.landing(record, socket, place));
      if (transfers.length === 0 || (record.addressUnknown === 0 && windowsOf(this.chip).some(forwarded))) continue;
      for (const transfer of transfers) this.registers.access(place[0], { ...transfer, unknown: -1 }, true, record);
    }
  }

  private forgetPage(record: PciTransaction, socket: Socket): void {
    this.registers.mayHaveWritten(record, ['socket', 'exca'], [socket]);
  }
}
