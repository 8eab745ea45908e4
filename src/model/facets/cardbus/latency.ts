import type { PciTransaction } from '../../../buses/pci/transaction.js';
import type { Chip } from '../../chip.js';
import type { Socket } from '../../registers/file.js';
import { clockPeriod, cycleName, handshake } from './cycles.js';
import { CARDBUS_LATENCY, PCI_LATENCY } from './fields.js';

/** The data phase under way when the time is up, and the one that is then marked as the last. */
const WORDS_ALLOWED = 2;

/** A burst that the chip masters must end when its latency timer has run out; on PCI, once GNT# is gone too. */
export function judgeBurstLength(chip: Chip, socket: Socket, record: PciTransaction): void {
  const { bus, data, start, grantLost, command } = record;
  // A write and invalidate must finish its cache line.
  if (data.length < 2 || record.wordsBefore > 0 || command === 'memory-write-invalidate') return;
  const onPci = bus === 'pci';
  const timer = onPci ? PCI_LATENCY : CARDBUS_LATENCY;
  const clocks = chip.get(socket, timer);
  // What a CardBus timer of 0 does is not documented.
  if (clocks === undefined || (onPci ? grantLost === null : clocks === 0)) return;
  const period = clockPeriod(record);
  const timeUp = Math.max(start + clocks * period, grantLost ?? start) + period / 2;
  const first = data.findIndex(({ time }) => time > timeUp);
  const late = first < 0 ? 0 : data.length - first;
  const rule = chip.rule('latency-timer');
  if (late <= WORDS_ALLOWED) {
    rule.pass();
    return;
  }
  const message = `the bridge's ${cycleName(record)} moved ${late} words after its latency timer ran out`;
  rule.fail(data[first + WORDS_ALLOWED].time, message, {
    bus,
    signals: handshake(bus),
    notes: [chip.story(socket, timer), ...(grantLost === null ? [] : [`its GNT# was gone at ${chip.when(grantLost)}`])],
  });
}
