import { INTA_FRAME, SMI_FRAME } from '../../../buses/irqser/cycle.js';
import type { Chip } from '../../chip.js';
import { INTMODE, INTRTIE } from '../../config/space.js';
import { pinRoutedTo, ROUTING } from '../../multifunction.js';
import type { Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { CSC, CSCMODE, CSCROUTE, CSCSELECT, INTR, INTSELECT, LEVEL_MODES, SER_STEP, SMIROUTE } from './fields.js';
import type { Output, Outputs } from './outputs.js';

export type SourceKind = 'functional' | 'status-change' | 'SMI';

const [PARALLEL_PCI_ONLY, PARALLEL, ALL_SERIAL] = [0, 1, 3];

/** The one MFUNC pin that can carry each of these. */
const ONLY_PIN: Readonly<Record<string, number>> = { 'pci.inta': 0, 'pci.intb': 1, 'irqser.line': 3 };

/** Where one source's interrupt goes, over every value that the unknown fields may have. */
export class Route {
  readonly outputs = new Set<Output>();
  /** The fields that decided it. */
  readonly fields = new Set<Field>();
  /** It reaches one of `outputs` whatever is not known. */
  certain = true;
  /** It is held while the request lasts, and is no mere pulse. */
  level = true;
  /** The output's name alone says that an MFUNC pin carries it. */
  assumed = false;
  /** The frames followed so far. With unknown fields, many ways lead to each. */
  private readonly tried = new Set<number>();

  constructor(
    private readonly chip: Chip,
    private readonly available: Outputs,
    private readonly socket: Socket,
    kind: SourceKind,
  ) {
    if (!available.anyCaptured) this.certain = false;
    else if (kind === 'functional') this.functional();
    else if (kind === 'status-change') this.statusChange();
    else this.systemManagement();
  }

  /** The one output that it takes. */
  get only(): Output | undefined {
    return this.certain && this.outputs.size === 1 ? this.outputs.values().next().value : undefined;
  }

  sameAs(other: Route): boolean {
    const alike = this.certain === other.certain && this.level === other.level;
    return alike && this.outputs.size === other.outputs.size && [...this.outputs].every((to) => other.outputs.has(to));
  }

  private values(field: Field): number[] {
    const value = this.chip.get(this.socket, field);
    if (value === undefined) return Array.from({ length: (field.mask >>> field.shift) + 1 }, (_, code) => code);
    this.fields.add(field);
    return [value];
  }

  private functional(): void {
    for (const toIrq of this.values(INTR)) {
      if (!toIrq) this.toPci();
      else for (const irq of this.values(INTSELECT)) this.toIrq(irq, LEVEL_MODES[this.socket]);
    }
  }

  private statusChange(): void {
    for (const bySelect of this.values(CSC)) {
      for (const routed of bySelect ? [0] : this.values(CSCROUTE)) {
        if (routed) this.toPci();
        else for (const irq of this.values(CSCSELECT)) bySelect && irq === 0 ? this.toPci() : this.toIrq(irq, CSCMODE);
        // An emulator, but no driver, has this go to PCI too.
        if (!bySelect && !routed && !this.chip.get(this.socket, INTSELECT)) this.toPci();
      }
    }
  }

  private systemManagement(): void {
    for (const asStatusChange of this.values(SMIROUTE)) {
      if (asStatusChange) this.statusChange();
      else this.toIsaSide(SMI_FRAME);
    }
    this.level = false;
  }

  private toPci(): void {
    for (const tied of this.socket === 0 ? [1] : this.values(INTRTIE)) {
      const pin = tied ? 0 : 1;
      for (const mode of this.values(INTMODE)) {
        if (mode !== ALL_SERIAL) this.add(INTA_FRAME + pin, false);
        else for (const step of this.values(SER_STEP)) this.add(INTA_FRAME + ((pin + step) % 4), true);
      }
    }
  }

  private toIrq(irq: number, mode: Field): void {
    // 0 is none, and what 1 and 2 do is unconfirmed.
    if (irq <= SMI_FRAME) this.certain = false;
    if (this.values(mode).includes(0)) this.level = false;
    this.toIsaSide(irq);
  }

  private toIsaSide(frame: number): void {
    if (this.tried.has(frame)) return;
    this.tried.add(frame);
    for (const mode of this.values(INTMODE)) {
      if (mode === PARALLEL_PCI_ONLY) this.certain = false;
      else this.add(frame, mode !== PARALLEL);
    }
  }

  private add(frame: number, serial: boolean): void {
    const output = this.available.find(frame, serial);
    if (output && this.outputs.has(output)) return;
    if (output) this.outputs.add(output);
    if (!output || !this.hasPin(output.role)) this.certain = false;
  }

  private hasPin(role: string): boolean {
    const pin = pinRoutedTo(this.chip, role);
    if (pin !== undefined) {
      this.fields.add(ROUTING[pin]);
      return true;
    }
    const unknown = role in ONLY_PIN && this.chip.get(0, ROUTING[ONLY_PIN[role]]) === undefined;
    this.assumed ||= unknown;
    return unknown;
  }
}
