import { irqserPinout } from '../../buses/irqser/signals.js';
import { serialPinout } from '../../buses/serial/signals.js';
import type { Tap } from '../../capture/capture.js';
import { fullRole } from '../../wiring/casting.js';
import { type Pinout, WiredBus } from '../../wiring/pins.js';
import type { Wiring } from '../../wiring/wiring.js';

/** The one pin on which each of these roles can be. */
const PIN_OF: Readonly<Record<string, string>> = {
  'irqser.line': 'sideband.mfunc3',
  'serial.sda': 'sideband.mfunc1',
  'serial.scl': 'sideband.mfunc4',
};

/** Every wire that these buses read is a side signal too. */
function sideTap({ buses, taps }: Wiring, role: string): Tap | undefined {
  const side = buses.find(({ pinout }) => pinout.bus === 'sideband');
  const name = side && Object.keys(side.pinout.pins).find((pin) => fullRole(side.pinout, pin) === role);
  if (!side || !name) return undefined;
  const { word, shift } = side.pinOf(name);
  return taps.find((tap) => tap.word === side.firstWord + word && tap.shift === shift);
}

function withBus(wiring: Wiring, pinout: Pinout, map: Readonly<Record<string, string>>): Wiring {
  const pins = Object.entries(pinout.pins).map(([name, { shift }]) => ({ role: fullRole(pinout, name), shift }));
  const isFree = (role: string): boolean => !(role in wiring.roles || role in map) && PIN_OF[role] in wiring.roles;
  if (!pins.every(({ role }) => !(role in PIN_OF) || isFree(role))) return wiring;
  const taps = pins.flatMap(({ role, shift }) => {
    const tap = sideTap(wiring, PIN_OF[role] ?? role);
    return tap ? [{ ...tap, word: wiring.words, shift }] : [];
  });
  const tapped = taps.reduce((bits, { shift }) => bits | (1 << shift), 0);
  const buses = [...wiring.buses, new WiredBus(pinout, wiring.words, [tapped])];
  return { ...wiring, buses, taps: [...wiring.taps, ...taps], words: wiring.words + 1 };
}

/** Adds the buses that captured MFUNC pins may turn out to carry. Only a PCI bus can show IRQSER's routing. */
export function withRoutableBuses(wiring: Wiring, map: Readonly<Record<string, string>> = {}): Wiring {
  const withSerial = withBus(wiring, serialPinout, map);
  return wiring.buses.some(({ pinout }) => pinout.bus === 'pci') ? withBus(withSerial, irqserPinout, map) : withSerial;
}
