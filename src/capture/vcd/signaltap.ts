import { CHUNK, type Source } from '../source.js';
import type { Header } from './header.js';

/** At time 0 only the clock has a value. Quartus writes its simulations with the same exporter, but not like that. */
function startsLikeSignalTap(body: string): boolean {
  if (/\$comment\s+Sample -?\d+/.test(body)) return true;
  const initial = body.split('$dumpvars', 2)[1]?.split('$end', 1)[0].split('\n') ?? [];
  const known = initial.filter((change) => /^\s*b?[01]/i.test(change));
  return known.length === 1 && initial.some((change) => /^\s*b?X/.test(change));
}

/** The period in ticks of the sampling clock that SignalTap draws, two timestamps a sample; undefined in other files. */
export async function drawnPeriodOf(source: Source, { version }: Header): Promise<number | undefined> {
  if (!version.includes('QUARTUS_VCD_EXPORT')) return undefined;
  const body = (await source.peek(CHUNK)).toString('latin1');
  const times = Array.from(body.matchAll(/^#(\d+)\s/gm), (match) => Number(match[1])).filter((time) => time > 0);
  const period = times[2] - times[0];
  const regular = times.slice(2, 16).every((time, index) => Math.abs(time - times[index] - period) <= 1);
  return period > 0 && Number.isFinite(period) && regular && startsLikeSignalTap(body) ? period : undefined;
}
