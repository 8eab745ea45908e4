import type { BusRecord } from '../buses/bus.js';
import { isConfig, isIo, isMemory, type PciTransaction } from '../buses/pci/transaction.js';
import type { LineEvent } from '../buses/sideband/event.js';
import { ConfigPath } from './access/config-path.js';
import { LegacyPath } from './access/legacy-path.js';
import { MappedPath } from './access/mapped-path.js';
import { Registers } from './access/registers.js';
import { Chip } from './chip.js';
import type { Model, ModelContext } from './context.js';
import type { Facet } from './facet.js';
import { createFacets } from './facets/all.js';
import { seedConfig } from './initial-state.js';
import { Multifunction } from './multifunction.js';
import { ResetLines } from './reset/lines.js';

/** Hands each record to the facets, and each register access to its path. */
class Pci1520 implements Model {
  readonly chip: Chip;
  private readonly facets: readonly Facet[];
  private readonly registers: Registers;
  private readonly resets: ResetLines;
  private readonly config: ConfigPath;
  private readonly mapped: MappedPath;
  private readonly legacy: LegacyPath;
  private readonly multifunction: Multifunction;
  private busIdleSince = Number.POSITIVE_INFINITY;
  private routedRevision = -1;

  constructor(context: ModelContext) {
    const chip = new Chip(context);
    this.chip = chip;
    if (context.initialState) seedConfig(chip.files.config, context.initialState);
    this.facets = createFacets(chip);
    this.registers = new Registers(chip, this.facets);
    this.resets = new ResetLines(context, chip.files.config, this.registers.eeprom, this.registers);
    this.config = new ConfigPath(chip, this.registers, this.resets);
    this.mapped = new MappedPath(chip, this.registers);
    this.legacy = new LegacyPath(chip, this.registers);
    this.multifunction = new Multifunction(chip);
  }

  accept(record: BusRecord): void {
    if (record.bus === 'serial') this.registers.eeprom.serialTraffic(record);
    this.announce(record);
    if (record.kind === 'pci') {
      if (record.bus === 'pci') this.transaction(record as PciTransaction);
    } else {
      for (const event of this.multifunction.derive(record.start, record)) this.announce(event);
      if (record.kind === 'line') this.resets.accept(record as LineEvent);
    }
    if (this.routedRevision === this.chip.revision) return;
    this.routedRevision = this.chip.revision;
    for (const event of this.multifunction.derive(record.end)) this.announce(event);
  }

  cut(time: number): void {
    for (const facet of this.facets) facet.cut?.(time);
    this.chip.verdicts.flush(true);
  }

  whyIdle(): string | undefined {
    return this.chip.verdicts.chipMissing ? this.config.locator.whyNotFound() : undefined;
  }

  private announce(record: BusRecord): void {
    this.chip.notice(record);
    for (const facet of this.facets) facet.record?.(record);
  }

  private transaction(record: PciTransaction): void {
    if (record.start - this.busIdleSince >= this.chip.silenceForReset) this.registers.afterSilence(record.start);
    this.busIdleSince = record.end;
    const { command } = record;
    if (isMemory(command)) this.mapped.accept(record);
    else if (isIo(command)) this.legacy.accept(record);
    else if (isConfig(command)) this.config.accept(record);
    else if (command === null) this.unknownCommand(record);
  }

  /** It may have been a write to any register. One that the capture's start cut off came before all that is known. */
  private unknownCommand(record: PciTransaction): void {
    if (record.headless) return;
    this.config.accept(record);
    this.mapped.accept(record);
    // Without C/BE# no register is ever known, and every cycle would come here.
    if (this.chip.context.captured('pci.cbe')) this.legacy.accept(record);
  }
}

export const createModel = (context: ModelContext): Model => new Pci1520(context);
