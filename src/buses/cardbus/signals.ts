import type { Pin, Pinout } from '../../wiring/pins.js';
import { CONTROL_WORD, pciPinout } from '../pci/signals.js';

/** PCI's words, so that PCI's monitor reads them unchanged. */
function like(role: string, label: string, ...otherNames: string[]): Pin {
  const { word, shift, width, perDevice } = pciPinout.pins[role];
  const names = [label.toLowerCase().replace(/[^a-z]/g, ''), ...otherNames];
  return { label, word, shift, names, ...(width && !perDevice && { width }) };
}

export const cardbusPinout = (socket: 'a' | 'b'): Pinout => ({
  bus: `cardbus-${socket}`,
  socket,
  prefixes: ['cardbus', 'cb'],
  foundBy: [['frame', 'irdy']],
  pins: {
    clk: like('clk', 'CCLK'),
    rst: like('rst', 'CRST#', 'creset'),
    ad: like('ad', 'CAD'),
    cbe: like('cbe', 'CC/BE#'),
    par: like('par', 'CPAR'),
    frame: like('frame', 'CFRAME#'),
    irdy: like('irdy', 'CIRDY#'),
    trdy: like('trdy', 'CTRDY#'),
    stop: like('stop', 'CSTOP#'),
    devsel: like('devsel', 'CDEVSEL#'),
    req: like('req', 'CREQ#'),
    gnt: like('gnt', 'CGNT#'),
    perr: like('perr', 'CPERR#'),
    serr: like('serr', 'CSERR#'),
    lock: like('lock', 'CBLOCK#'),
    clkrun: like('clkrun', 'CCLKRUN#'),
    int: { label: 'CINT#', word: CONTROL_WORD, shift: 21, names: ['cint'] },
    stschg: { label: 'CSTSCHG', word: CONTROL_WORD, shift: 22, names: ['cstschg'] },
  },
});
