import { lowBits } from '../../common/bits.js';
import { frameName, framesIn, type IrqserCycle, ISA_FRAMES, modeAfter, NAMED_FRAMES } from './cycle.js';

const NAMED = lowBits(NAMED_FRAMES);

const requestsOf = ({ low, frames }: IrqserCycle): number => (low ^ ISA_FRAMES) & lowBits(frames) & NAMED;

const namesOf = (mask: number): string[] => framesIn(mask).map(frameName);

/** Three or more neighbouring ISA interrupts read as `IRQ3-15`, and unassigned frames as `frames 21-31`. */
function briefly(mask: number): string {
  const names: string[] = [];
  const numbered = mask & (ISA_FRAMES | ~NAMED);
  let last = -1;
  for (const frame of framesIn(mask)) {
    if (frame <= last) continue;
    const isRange = ((numbered >>> frame) & 7) === 7;
    last = frame;
    while (isRange && (numbered >>> last) & 2) last++;
    names.push(isRange ? `${frame < NAMED_FRAMES ? 'IRQ' : 'frames '}${frame}-${last}` : frameName(frame));
  }
  return names.join(', ');
}

const phrase = (mask: number, state: string): string[] => (mask === 0 ? [] : [`${briefly(mask)} ${state}`]);

function stateOf(cycle: IrqserCycle): string[] {
  if (cycle.frames === 0) return [];
  const requests = requestsOf(cycle);
  return [
    ...(requests === 0 ? ['no request'] : phrase(requests & ~ISA_FRAMES, 'requested')),
    ...phrase(requests & ISA_FRAMES, 'high (requested, or not driven)'),
    ...phrase(cycle.low & ~NAMED, 'low'),
  ];
}

function changesOf(cycle: IrqserCycle, changed: number): string[] {
  const requests = requestsOf(cycle);
  return [
    ...phrase(changed & requests, 'requested'),
    ...phrase(changed & NAMED & ~requests, 'released'),
    ...phrase(changed & ~NAMED & cycle.low, 'low'),
    ...phrase(changed & ~NAMED & ~cycle.low, 'high'),
  ];
}

export function describeCycle(cycle: IrqserCycle): Record<string, unknown> {
  const { startClocks, stopClocks, frames, changed } = cycle;
  return {
    startClocks,
    stopClocks,
    low: framesIn(cycle.low),
    frames,
    requests: namesOf(requestsOf(cycle)),
    changed: changed === null ? null : namesOf(changed),
    nextMode: stopClocks === null ? null : modeAfter(stopClocks),
    ...(cycle.faulted && { faulted: true }),
  };
}

export function summarizeCycle(cycle: IrqserCycle): string {
  const { changed, stopClocks, mode } = cycle;
  const parts = changed === null ? stateOf(cycle) : changesOf(cycle, changed);
  if (stopClocks !== null && modeAfter(stopClocks) !== mode) parts.push(`${modeAfter(stopClocks)} mode next`);
  if (parts.length === 0) parts.push(changed === null ? 'part of a cycle' : 'no change');
  if (cycle.faulted) parts.push('framing in doubt');
  return parts.join('; ');
}

export function locateInCycle({ framesStart, mode }: IrqserCycle, time: number): string {
  const cycle = mode === null ? 'an interrupt cycle' : `an interrupt cycle in ${mode} mode`;
  return framesStart !== null && time < framesStart ? `the start pulse of ${cycle}` : cycle;
}
