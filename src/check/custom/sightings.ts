import type { Bus, BusRecord } from '../../buses/bus.js';
import type { Written } from './matcher.js';
import type { Seen } from './record-rule.js';

/** The configuration registers that map the socket and ExCA registers into memory, and into I/O space. */
const BASE_REGISTERS: readonly unknown[] = ['0x10', '0x44'];

/** Gives records the fields that `decode` prints, and marks what a decoder only assumed as unknown. */
export class Sightings {
  private mapped = false;

  of(raw: BusRecord, decoder: Bus): Seen {
    const { truncated, continued, annotations = [] } = raw;
    const fields = Object.assign(decoder.describe(raw), { truncated, continued });
    for (const annotation of annotations) Object.assign(fields, annotation.fields);
    const assumed = (fields.assumed ?? []) as string[];
    if (assumed.includes('space')) fields.space = null;
    if (assumed.includes('lanes')) Object.assign(fields, { even: '0xxx', odd: '0xxx', width: null });
    if (fields.dataUnknown) fields.data = null;
    if (!fields.config && hidesConfigTarget(fields)) fields.config = null;
    this.mapped ||= showsMapping(fields.pci1520 as Written | undefined);
    const doubtful = !!(raw.doubtful || fields.faulted);
    return { bus: raw.bus, fields, doubtful, mapped: this.mapped, raw, decoder };
  }

  restart(): void {
    this.mapped = false;
  }
}

const hidesConfigTarget = ({ command, address }: Written): boolean =>
  command === null || (String(command).startsWith('config') && String(address).includes('x', 2));

function showsMapping(access: Written | undefined): boolean {
  if (!access) return false;
  return (
    access.space !== 'config' || (access.registers as Written[]).some(({ offset }) => BASE_REGISTERS.includes(offset))
  );
}
