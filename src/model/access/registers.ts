import type { PciTransaction } from '../../buses/pci/transaction.js';
import type { Chip } from '../chip.js';
import type { Facet } from '../facet.js';
import type { Socket, Transfer } from '../registers/file.js';
import type { SpaceName } from '../registers/space.js';
import { applyReset, type Reset } from '../reset/apply.js';
import { EepromLoad } from '../reset/eeprom.js';
import { annotateAccess } from './annotate.js';
import { type HiddenReset, ReadChecker } from './read.js';
import { writeRegisters } from './write.js';

/** Applies accesses and resets to the register files, whichever way they came, and tells the facets. */
export class Registers implements HiddenReset {
  silenceEnded = Number.NEGATIVE_INFINITY;
  /** The legacy index port, which is in no register space. */
  legacyIndex: number | undefined = undefined;
  readonly eeprom: EepromLoad;
  readonly readCheckers: Readonly<Record<SpaceName, ReadChecker>>;
  private remarked = false;

  constructor(
    private readonly chip: Chip,
    private readonly facets: readonly Facet[],
  ) {
    const { config, socket, exca } = chip.files;
    this.eeprom = new EepromLoad(chip.context, [config, exca]);
    this.readCheckers = {
      config: new ReadChecker(chip, config, this),
      socket: new ReadChecker(chip, socket, this),
      exca: new ReadChecker(chip, exca, this),
    };
  }

  access(space: SpaceName, transfer: Transfer, write: boolean, record: PciTransaction): void {
    const file = this.chip.files[space];
    const before = {
      value: file.value(transfer.socket, transfer.word),
      known: file.known(transfer.socket, transfer.word),
    };
    const reset = write ? writeRegisters(this.chip.files, space, transfer) : undefined;
    if (write) this.eeprom.afterWrite(file, transfer);
    else this.read(space, transfer);
    const access = { ...transfer, space, write, record, before };
    for (const facet of this.facets) facet.accessed?.(access);
    if (reset) this.reset(reset);
  }

  /** This write may have reached any word of these spaces. */
  mayHaveWritten(record: PciTransaction, spaces: readonly SpaceName[], sockets: readonly Socket[]): void {
    for (const space of spaces) {
      for (const socket of sockets) {
        for (const word of this.chip.files[space].space.words.keys()) {
          this.access(space, { socket, word, time: record.end, value: 0, lanes: -1, unknown: -1 }, true, record);
        }
      }
    }
  }

  annotate(record: PciTransaction, space: SpaceName, socket: Socket, transfers: readonly Transfer[]): void {
    if (transfers.length === 0) return;
    record.annotations ??= [];
    record.annotations.push(
      annotateAccess(this.chip.files[space].space, socket, transfers, this.chip.verdicts.holding),
    );
  }

  reset(reset: Reset): void {
    this.legacyIndex = undefined;
    for (const file of Object.values(this.chip.files)) applyReset(file, reset);
    for (const facet of this.facets) facet.reset?.(reset);
  }

  /** A silence long enough to hide a reset has ended. A read will show if there was one, but flags prove nothing. */
  afterSilence(time: number): void {
    this.silenceEnded = time;
    for (const file of Object.values(this.chip.files)) file.forgetFlags();
    for (const facet of this.facets) facet.forget?.();
  }

  loseTrack(): void {
    this.legacyIndex = undefined;
    for (const file of Object.values(this.chip.files)) file.forgetAll();
    for (const facet of this.facets) facet.forget?.();
  }

  happened(time: number): void {
    this.loseTrack();
    if (this.remarked) return;
    this.remarked = true;
    this.chip.context.remark(
      `The PCI1520's registers look reset at ${this.chip.when(time)}, after a silence on the bus. ` +
        'Capture PRST# to tell a reset from a fault.',
    );
  }

  private read(space: SpaceName, read: Transfer): void {
    const file = this.chip.files[space];
    const wrong = this.readCheckers[space].check(read);
    // Either the read or the model was wrong, so the next read starts afresh: one fault, one finding.
    file.forget(read.socket, read.word, wrong);
    file.learn({ ...read, unknown: read.unknown | wrong | this.eeprom.unsettled(file, read) });
    if (space === 'config') this.eeprom.afterRead(read);
  }
}
