import { drawP2c } from '../p2c.js';
import type { Chip } from './chip.js';
import { EXCA, SOCKET } from './registers.js';
import type { Slot, Vcc, Vpp } from './slot.js';

const BAD_VCC_REQUEST = 0x200;
const POWER_EVENT = 0x8;
/** By the codes of the socket control register. The ExCA register has the same for Vcc. */
const VCC: readonly (Vcc | undefined)[] = ['0V', undefined, '5V', '3.3V'];
const VPP: readonly Vpp[] = ['0V', '12V', '5V', '3.3V'];

interface Supply {
  readonly vcc: Vcc;
  readonly vpp: Vpp;
}

export function sendPowerWord(chip: Chip, [a, b]: readonly Supply[] = chip.slots): void {
  const { drawing, now } = chip.wires;
  chip.waitUntil(drawP2c(drawing, { start: now, steps: [{ a, b }] }).end);
}

export function supply(chip: Chip, slot: Slot, vcc: Vcc, vpp: Vpp): void {
  if (vcc === slot.vcc && vpp === slot.vpp) return;
  const { faults, shared, slots } = chip;
  const wrong = faults.strikes('power-voltage');
  const sent: Supply = wrong ? { vcc: vcc === '5V' ? '3.3V' : '5V', vpp: '0V' } : { vcc, vpp };
  const word = slots.map((other) => (other === slot ? sent : other));
  if (!faults.strikes('power-word-missing'))
    sendPowerWord(chip, faults.strikes('power-socket') ? word.reverse() : word);
  shared.put(0xa8, 0x800 | ((vpp === '12V') !== (slot.vpp === '12V') ? 0x100 : 0));
  if ((vcc !== '0V') !== slot.powered) slot.raise(POWER_EVENT, 0);
  slot.vcc = vcc;
  slot.vpp = vpp;
}

/** The two power registers are two views of one request; `from` is the one that was written. */
export function requestPower(chip: Chip, slot: Slot, from: 'socket' | 'exca'): void {
  const { registers, card } = slot;
  if (from === 'exca') {
    const control = registers.get(EXCA + 2);
    const level = (control >> 3) & 3;
    registers.put(SOCKET + 0x10, 0x77, (level << 4) | [0, level, 1, 0][control & 3]);
  }
  const [vccCode, vppCode] = [(registers.get(SOCKET + 0x10) >> 4) & 7, registers.get(SOCKET + 0x10) & 7];
  if (from === 'socket') registers.put(EXCA + 2, 0x1b, (vccCode << 3) | ([0, 2][vppCode] ?? 1));
  const vcc = VCC[vccCode];
  const unprotected = card?.cardBus === false && registers.has(0x80, 1 << 21);
  const allowed =
    vcc === '0V' || (vcc && (card?.accepts(vcc) || unprotected || chip.faults.strikes('power-not-refused')));
  slot.sensed = allowed ? slot.sensed & ~BAD_VCC_REQUEST : slot.sensed | BAD_VCC_REQUEST;
  if (chip.shared.has(0x80, 1 << 24)) registers.put(0x80, 1 << 25);
  if (allowed) supply(chip, slot, vcc, VPP[vppCode] ?? '0V');
}
