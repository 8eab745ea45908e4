import type { WiredBus } from '../../wiring/pins.js';
import { ADDRESS_WIDTH } from './signals.js';

/** What the records assume for want of a channel. */
export function remarksOnProbes(wires: WiredBus): string[] {
  const address = wires.captured('a');
  const width = 32 - Math.clz32(address);
  const remarks = [
    address !== 0 && width < ADDRESS_WIDTH && `the address was captured only up to A${width - 1}, and is zero-extended`,
    !(address & 1) && 'A0 was not captured, so a byte on D[7:0] is listed as the even one',
    !wires.has('reg') && 'REG# was not captured, so attribute cycles are listed as common ones',
    !wires.has('ce1') && 'CE1# was not captured, so only the bytes on D[15:8] are listed',
    !wires.has('ce2') && 'CE2# was not captured, so every cycle is taken to move one byte, on D[7:0]',
  ];
  return remarks.flatMap((remark) => (remark ? [`${wires.pinout.bus}: ${remark}.`] : []));
}
