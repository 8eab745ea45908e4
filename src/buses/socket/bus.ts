import { listed } from '../../common/text.js';
import type { Bus } from '../bus.js';
import type { Card, SocketEvent } from './event.js';
import { SocketMonitor } from './monitor.js';
import { socketPinout } from './signals.js';

const TYPE_NAMES = { '16-bit': '16-bit card', cardbus: 'CardBus card', reserved: 'card with a reserved wiring' };

function nameOf({ type, voltages, disputed }: Card): string {
  if (type === null) return 'card of unknown type';
  if (type === 'reserved') return TYPE_NAMES[type];
  const supplies = voltages
    ? listed(
        voltages.map((voltage) => voltage.replace('V', ' V')),
        'or',
      )
    : 'voltage unknown';
  return `${TYPE_NAMES[type]}, ${supplies}${disputed ? ' (some sources say Y.Y V)' : ''}`;
}

function describe(record: SocketEvent): Record<string, unknown> {
  if (!('card' in record)) return { event: record.event };
  const { type, voltages, disputed } = record.card;
  return { event: record.event, card: type, voltages, ...(disputed && { disputed }) };
}

const summarize = (record: SocketEvent): string =>
  'card' in record ? `${record.event}: ${nameOf(record.card)}` : record.event;

export const socketBuses: readonly Bus<SocketEvent>[] = (['a', 'b'] as const).map((socket) => ({
  pinout: socketPinout(socket),
  family: 'socket',
  unjudged: true,
  monitor: (context) => new SocketMonitor(context),
  describe,
  summarize,
  locate: summarize,
}));
