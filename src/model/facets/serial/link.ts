import type { SerialTransfer } from '../../../buses/serial/transfer.js';
import { toNs } from '../../../capture/capture.js';
import type { Chip } from '../../chip.js';

/** Makes `decode` show a transfer's cause, which lies on the PCI bus. */
export function link(chip: Chip, transfer: SerialTransfer, cause: string, start: number): void {
  if (!chip.context.annotate) return;
  transfer.annotations ??= [];
  transfer.annotations.push({
    lines: [`started by ${cause} at ${chip.when(start)}`],
    fields: { origin: { bus: 'pci', start: toNs(chip.context.axis, start) } },
  });
}
