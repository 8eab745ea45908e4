import type { BusRecord } from '../buses/bus.js';
import type { PciTransaction } from '../buses/pci/transaction.js';
import type { LineEvent } from '../buses/sideband/event.js';
import { annotateAccess } from './config/annotate.js';
import { ReadChecker } from './config/read.js';
import { CONFIG } from './config/space.js';
import { overruns, seenTransfers, trustedTransfers } from './config/transfers.js';
import { writeConfig } from './config/write.js';
import type { Model, ModelContext } from './context.js';
import { Locator } from './locator.js';
import { RegisterFile, type Socket, type Transfer } from './registers/file.js';
import { EepromLoad } from './reset/eeprom.js';
import { ResetLines } from './reset/lines.js';
import { ticksOf } from './time.js';
import { Verdicts } from './verdicts.js';

/** Address bits that are all 0 in a type 0 access to function 0 or 1. */
const NOT_OURS = 0x603;
const FUNCTION_BIT = 0x100;
const TYPE_FUNCTION_AND_REGISTER = 0x7ff;

/** PRST# lasts at least this long, so a shorter silence cannot hide one. */
const SHORTEST_RESET_NS = 1e6;

class Pci1520 implements Model {
  private readonly context: ModelContext;
  private readonly config = new RegisterFile(CONFIG);
  private readonly verdicts: Verdicts;
  private readonly locator: Locator;
  private readonly reads: ReadChecker;
  private readonly eeprom: EepromLoad;
  private readonly resets: ResetLines;
  private readonly silenceForReset: number;
  private busIdleSince = Infinity;
  private accessed = false;

  constructor(context: ModelContext) {
    this.context = context;
    this.verdicts = new Verdicts(context.judge);
    this.locator = new Locator(context, (missedWrites) => this.disown(missedWrites));
    this.reads = new ReadChecker(context, this.config, this.verdicts);
    this.eeprom = new EepromLoad(context, this.config);
    this.resets = new ResetLines(context, this.config, this.eeprom);
    this.silenceForReset = context.captured('pci.rst') ? Infinity : ticksOf(context.axis, SHORTEST_RESET_NS);
    if (this.locator.assumed) this.verdicts.hold();
  }

  accept(record: BusRecord): void {
    if (record.kind === 'line') this.resets.accept(record as LineEvent);
    else if (record.bus === 'serial') this.eeprom.serialTraffic(record);
    else if (record.bus === 'pci' && record.kind === 'pci') {
      if (record.start - this.busIdleSince >= this.silenceForReset) this.reads.hiddenResetBefore = record.start;
      this.busIdleSince = record.end;
      const { command } = record as PciTransaction;
      if (command === 'config-read' || command === 'config-write' || command === null) {
        this.configAccess(record as PciTransaction);
      }
    }
  }

  cut(): void {
    this.verdicts.flush(true);
    // If the capture goes on, anything may have been written meanwhile.
    this.config.forgetAll();
  }

  whyIdle(): string | undefined {
    return this.accessed ? undefined : this.locator.whyNotFound();
  }

  private disown(missedWrites: boolean): void {
    this.verdicts.discard();
    this.reads.forgetReported();
    // Before any access, all that is known came from resets, which reach every device.
    if (this.accessed || missedWrites) this.config.forgetAll();
    this.accessed = false;
  }

  private configAccess(record: PciTransaction): void {
    const { command, address, addressUnknown, badAddressParity } = record;
    if (record.addressHigh !== null || (address & NOT_OURS && !badAddressParity)) return;
    const clear = command !== null && !badAddressParity && !(addressUnknown & TYPE_FUNCTION_AND_REGISTER);
    const socket: Socket = address & FUNCTION_BIT ? 1 : 0;
    const transfers = clear ? trustedTransfers(record, socket) : [];
    if (command === 'config-read') for (const read of transfers) this.locator.observe(record, read);
    const selected = this.locator.selects(record);
    if (selected && clear) this.chipAccess(record, socket, transfers);
    else if (command === 'config-read' || record.termination === 'master-abort') return;
    else if (selected === false) this.locator.passedOver(record);
    else this.config.forgetAll();
  }

  private chipAccess(record: PciTransaction, socket: Socket, transfers: readonly Transfer[]): void {
    if (this.context.annotate) {
      record.annotations ??= [];
      record.annotations.push(annotateAccess(socket, seenTransfers(record, socket), this.locator.assumed));
    }
    if (transfers.length === 0) return;
    if (!this.locator.assumed) this.verdicts.release();
    this.accessed = true;
    this.resets.chipAnswered();
    this.reviewRefutation();
    if (record.command === 'config-read') for (const read of transfers) this.read(read);
    else if (overruns(record)) this.config.forgetAll();
    else for (const write of transfers) this.write(write);
  }

  /** The device was taken for another, but has now given the PCI1520's ID: the earlier read was a fault after all. */
  private reviewRefutation(): void {
    const read = this.locator.refutedBy;
    this.locator.refutedBy = undefined;
    if (read) this.reads.check({ ...read, unknown: read.unknown | ~CONFIG.words[read.word].fixed });
  }

  private read(read: Transfer): void {
    const wrong = this.reads.check(read);
    // Either the read or the model was wrong, so the next read starts afresh: one fault, one finding.
    this.config.forget(read.socket, read.word, wrong);
    this.config.learn({ ...read, unknown: read.unknown | wrong | this.eeprom.unsettled(read) });
    this.eeprom.afterRead(read);
  }

  private write(write: Transfer): void {
    writeConfig(this.config, write);
    this.eeprom.afterWrite(write);
  }
}

export const createModel = (context: ModelContext): Model => new Pci1520(context);
