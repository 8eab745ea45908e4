import { lowBits } from '../../common/bits.js';
import { hex, hexDigits } from '../../common/text.js';
import type { CardByte, PcCardCycle } from './cycle.js';
import { ADDRESS_WIDTH } from './signals.js';

/** Lines above the highest captured one count as 0. */
function addressText({ address, addressCaptured, addressKnown }: PcCardCycle): string {
  const width = addressCaptured === 0 ? ADDRESS_WIDTH : 32 - Math.clz32(addressCaptured);
  return hex(address, Math.ceil(ADDRESS_WIDTH / 4), lowBits(width) & ~addressKnown);
}

const byteText = (byte: CardByte | null): string | null => byte && hex(byte.value, 2, byte.unknown);

export function describeCycle(cycle: PcCardCycle): Record<string, unknown> {
  const { space, direction, width, iois16, inpack, wait, tuple } = cycle;
  const assumed = [...(cycle.spaceKnown ? [] : ['space']), ...(cycle.lanesKnown ? [] : ['lanes'])];
  return {
    space,
    direction,
    address: addressText(cycle),
    even: byteText(cycle.even),
    odd: byteText(cycle.odd),
    width,
    ...(iois16 !== null && { iois16 }),
    ...(inpack !== null && { inpack }),
    ...(wait !== null && { waited: wait > 0 }),
    ...(tuple !== undefined && { tuple }),
    ...(assumed.length > 0 && { assumed }),
  };
}

export function locateInCycle(cycle: PcCardCycle): string {
  const space = cycle.space === 'common' && !cycle.spaceKnown ? 'memory' : cycle.space;
  return `${space}-${cycle.direction} ${addressText(cycle)}`;
}

function dataText({ even, odd }: PcCardCycle): string {
  if (even && odd) return `word ${byteText(odd)}${hexDigits(even.value, 2, even.unknown)}`;
  return even ? `even ${byteText(even)}` : `odd ${byteText(odd)}`;
}

export function summarizeCycle(cycle: PcCardCycle): string {
  const { wait, iois16, inpack, tuple } = cycle;
  const answers = [wait && 'WAIT#', iois16 && 'IOIS16#', inpack && 'INPACK#'].filter(Boolean).join(' ');
  return [locateInCycle(cycle), dataText(cycle), answers, tuple && `(${tuple})`].filter(Boolean).join('  ');
}
