import { isMemoryWrite, type PciTransaction } from '../../../buses/pci/transaction.js';
import { ruleName } from '../../verdicts.js';
import { cycleName, cycleStory, isFinal, isSameKind, isTelltale } from './cycles.js';
import type { Path } from './path.js';

/** How soon a cycle must show on CardBus to be taken for the copy of one that should have stayed on PCI. */
const LEAK_WITHIN_NS = 4000;

/** Whether a CardBus cycle copies `keptOut`, a PCI cycle that the registers keep from the socket. */
export function isLeak(keptOut: PciTransaction, record: PciTransaction, down: Path, up: Path): boolean {
  if (record.master !== null || !isFinal(record) || !down.way.drained) return false;
  if (keptOut.address !== record.address || !isSameKind(keptOut, record)) return false;
  if (record.start - keptOut.end > down.way.chip.ticks(LEAK_WITHIN_NS)) return false;
  if (isMemoryWrite(record.command)) {
    const isCopy =
      up.way.drained && !!keptOut.offered && !!record.offered && isTelltale(keptOut.offered, record.offered);
    return (record.ungranted || isCopy) && !down.posted.causeOf(record, true);
  }
  if (down.delayed.requestFor(record)) return false;
  // The card could not have had its answer yet, nor been answered without asking twice.
  const unanswered = keptOut.data.length === 0 || keptOut.end > record.end;
  const isCopy = unanswered && record.data.length > 0 && up.way.drained && !up.delayed.requestFor(record);
  return record.ungranted || isCopy;
}

export function reportLeak({ way }: Path, cause: PciTransaction, record: PciTransaction): void {
  const message = `the bridge forwarded a ${cycleName(record)}, which its registers keep from this socket`;
  const notes = [`it copies ${cycleStory(way.chip, cause)}`];
  const rule = ruleName('forwarded-without-cause', !way.routes.isHeldByIsaEnable(cause));
  way.fail(rule, record, record.start, message, { cause, notes });
}
