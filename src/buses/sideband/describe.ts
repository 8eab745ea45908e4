import type { Burst, LineEvent, SidebandRecord } from './event.js';
import { LINES, roleOf } from './signals.js';

const PLAIN_ROLES: ReadonlySet<string> = new Set(LINES.filter(({ plain }) => plain).map(roleOf));

export function describe(record: SidebandRecord): Record<string, unknown> {
  if (record.kind === 'capture-end') return {};
  const { label: signal, role } = record;
  if (record.kind === 'burst')
    return { signal, role, edges: record.edges, ...(record.hertz && { hertz: record.hertz }) };
  const { high, asserted, initial, unknown } = record;
  if (unknown) return { signal, role, level: unknown === 'floating' ? 'z' : 'x' };
  return {
    signal,
    role,
    level: high ? '1' : '0',
    ...(!PLAIN_ROLES.has(role) && { asserted }),
    ...(initial && { initial }),
  };
}

function summarizeBurst({ label, edges, hertz }: Burst): string {
  if (hertz === undefined) return `${label} toggles, ${edges} edges`;
  return `${label} sounds at ${hertz < 1000 ? `${hertz} Hz` : `${Number((hertz / 1000).toPrecision(4))} kHz`}, ${edges} edges`;
}

function summarizeEvent({ role, label, high, asserted, initial, resumed, unknown }: LineEvent): string {
  if (unknown) return `${label} ${unknown}`;
  const [state, level] = [asserted ? 'asserted' : 'released', high ? 'high' : 'low'];
  const since = resumed ? ', after being unknown' : ' from the start';
  return `${label} ${PLAIN_ROLES.has(role) ? level : state}${initial ? since : ''}`;
}

export function summarize(record: SidebandRecord): string {
  if (record.kind === 'capture-end') return 'end of the capture';
  return record.kind === 'burst' ? summarizeBurst(record) : summarizeEvent(record);
}
