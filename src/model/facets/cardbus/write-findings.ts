import type { PciTransaction } from '../../../buses/pci/transaction.js';
import { hex } from '../../../common/text.js';
import { adSignals, busName, cycleStory, differingBits, linkToOrigin, wordText } from './cycles.js';
import type { Direction } from './direction.js';
import type { Write } from './writes.js';

const acceptance = ({ chip }: Direction, { word, record }: Write): string =>
  `the bridge accepted ${wordText(word)} in ${cycleStory(chip, record)}`;

export function reportChanged(way: Direction, cause: Write, { address, word, record }: Write): void {
  const moved = address !== cause.address;
  const to = hex(cause.address, 8);
  const message = moved
    ? `a write to ${to} came out on ${busName(record.bus)} at ${hex(address, 8)}`
    : `a write to ${to} came out on ${busName(record.bus)} as ${wordText(word)}, not ${wordText(cause.word)}`;
  linkToOrigin(way.chip, record, cause.record);
  way.fail(moved ? 'forwarded-address' : 'forwarded-data', record, moved ? record.start : word.time, message, {
    cause: cause.record,
    notes: [`the cause is ${cycleStory(way.chip, cause.record)}`],
    signals: adSignals(record.bus, moved ? address ^ cause.address : differingBits(word, cause.word)),
  });
}

export function reportInvented(way: Direction, { address, word, record }: Write, next: Write | undefined): void {
  const message = `the bridge wrote ${wordText(word)} to ${hex(address, 8)}, which no write on PCI asked for`;
  const notes = next
    ? [`the next word due is for ${hex(next.address, 8)}, from ${cycleStory(way.chip, next.record)}`]
    : [];
  way.fail('forwarded-without-cause', record, word.time, message, { cause: record, notes });
}

export function reportOvertaken(way: Direction, lost: Write, later: PciTransaction, time: number): void {
  const message = `the posted write to ${hex(lost.address, 8)} was lost or overtaken: a later ${later.command} came out on ${busName(later.bus)} first`;
  way.fail('posted-write-order', later, time, message, { cause: lost.record, notes: [acceptance(way, lost)] });
}

export function reportUndelivered(way: Direction, lost: Write, end: number): void {
  const message = `the posted write to ${hex(lost.address, 8)} never came out on CardBus`;
  const notes = [acceptance(way, lost), `CardBus was still idle at ${way.chip.when(end)}`];
  way.fail('posted-write-order', lost.record, lost.word.time, message, { cause: lost.record, notes });
}
