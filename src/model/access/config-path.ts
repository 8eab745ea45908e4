import type { PciTransaction } from '../../buses/pci/transaction.js';
import type { Chip } from '../chip.js';
import { CONFIG } from '../config/space.js';
import type { Transfer } from '../registers/file.js';
import type { ResetLines } from '../reset/lines.js';
import { Locator } from './locator.js';
import type { Registers } from './registers.js';
import { type Landing, seenTransfers, trustedTransfers } from './transfers.js';

/** Address bits that are all 0 in a type 0 access to function 0 or 1. */
const NOT_OURS = 0x603;
const FUNCTION_BIT = 0x100;
const TYPE_FUNCTION_AND_REGISTER = 0x7ff;
const WORDS = CONFIG.words.length;

/** Takes the configuration cycles that are the chip's to its registers. */
export class ConfigPath {
  readonly locator: Locator;
  private accessed = false;

  constructor(
    private readonly chip: Chip,
    private readonly registers: Registers,
    private readonly resets: ResetLines,
  ) {
    this.locator = new Locator(chip.context, (missedWrites) => this.disown(missedWrites));
    // An initial state vouches for the chip, whichever device IDSEL belongs to.
    chip.verdicts.chipMissing = !chip.context.initialState;
    if (this.locator.assumed && chip.verdicts.chipMissing) chip.verdicts.hold();
  }

  /** For a configuration cycle, or one whose command is not known. */
  accept(record: PciTransaction): void {
    const { command, address, addressUnknown, badAddressParity } = record;
    if (record.addressHigh !== null || (address & NOT_OURS && !badAddressParity)) return;
    const clear = command !== null && !badAddressParity && !(addressUnknown & TYPE_FUNCTION_AND_REGISTER);
    const first = ((address >>> 2) & (WORDS - 1)) + record.wordsBefore;
    const landing: Landing = { socket: address & FUNCTION_BIT ? 1 : 0, first, words: WORDS };
    const transfers = clear ? trustedTransfers(record, landing) : [];
    if (command === 'config-read') for (const read of transfers) this.locator.observe(record, read);
    const selected = this.locator.selects(record);
    if (selected && clear) this.chipAccess(record, landing, transfers);
    else if (command === 'config-read' || record.termination === 'master-abort') return;
    else if (selected === false) this.otherWrite(record, clear, transfers);
    else this.registers.loseTrack();
  }

  private otherWrite(record: PciTransaction, clear: boolean, transfers: readonly Transfer[]): void {
    if (!this.chip.context.initialState || !this.locator.unlocated) this.locator.passedOver(record);
    else if (!clear) this.registers.loseTrack();
    else for (const write of transfers) this.registers.access('config', { ...write, unknown: -1 }, true, record);
  }

  private disown(missedWrites: boolean): void {
    const { verdicts, context } = this.chip;
    verdicts.discard();
    verdicts.chipMissing = !context.initialState;
    if (verdicts.chipMissing) verdicts.hold();
    else verdicts.release();
    this.registers.readCheckers.config.forgetReported();
    // Before any access, all that is known came from resets, which reach every device, or from the initial state.
    if (this.accessed || missedWrites) this.registers.loseTrack();
    this.accessed = false;
  }

  private chipAccess(record: PciTransaction, landing: Landing, transfers: readonly Transfer[]): void {
    const { chip, registers } = this;
    if (this.locator.assumed) chip.verdicts.hold();
    else chip.verdicts.release();
    if (chip.context.annotate) registers.annotate(record, 'config', landing.socket, seenTransfers(record, landing));
    if (transfers.length === 0) return;
    this.accessed = true;
    chip.verdicts.chipMissing = false;
    this.resets.chipAnswered();
    this.reviewRefutation();
    const write = record.command === 'config-write';
    // Nothing says where a burst goes on past the last register.
    if (write && landing.first + record.data.length > WORDS) registers.loseTrack();
    else for (const transfer of transfers) registers.access('config', transfer, write, record);
  }

  /** The device was taken for another, but has now given the PCI1520's ID: the earlier read was a fault after all. */
  private reviewRefutation(): void {
    const read = this.locator.refutedBy;
    this.locator.refutedBy = undefined;
    if (read)
      this.registers.readCheckers.config.check({ ...read, unknown: read.unknown | ~CONFIG.words[read.word].fixed });
  }
}
