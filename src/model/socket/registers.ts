/**
 * The CardBus socket registers. From the PCI1520 data manual (SCPS065D) chapter 6 where marked `confirmed`; otherwise
 * from the Linux driver and a PCI1225 emulator.
 */
import { ALL_FACTS, field, RESERVED, type RegisterLayout, register, type Traits } from '../registers/layout.js';
import { RegisterSpace } from '../registers/space.js';

const DOCUMENTED: Traits = { confirmed: ['access', 'scope'] };
const WAKE: Traits = { domain: 'pme' };

export const socketEvent = register('Socket event', { offset: 0x00, bytes: 4, ...WAKE, ...DOCUMENTED }, [
  field('PWREVENT', 3, 'rc', 'PWRCYCLE changed'),
  field('CD2EVENT', 2, 'rc', 'CDETECT2 changed'),
  field('CD1EVENT', 1, 'rc', 'CDETECT1 changed'),
  field('CSTSEVENT', 0, 'rc', 'CSTSCHG changed'),
]);

export const socketMask = register('Socket mask', { offset: 0x04, bytes: 4, ...WAKE, ...DOCUMENTED }, [
  field('PWRMASK', 3, 'rw', 'PWREVENT interrupts'),
  // An emulator lets it hold only 0 or 3.
  field('CDMASK', [2, 1], 'rw', 'Card-detect events interrupt', { confirmed: [] }),
  field('CSTSMASK', 0, 'rw', 'CSTSEVENT interrupts'),
]);

export const presentState = register('Socket present state', { offset: 0x08, bytes: 4, reset: 0x30000006, ...WAKE }, [
  field('YVSOCKET', 31, 'r', 'The socket offers Y.Y V', { confirmed: ['value'] }),
  field('XVSOCKET', 30, 'r', 'The socket offers X.X V', { confirmed: ['value'] }),
  field('3VSOCKET', 29, 'ru', 'The socket offers 3.3 V', { domain: 'global' }),
  field('5VSOCKET', 28, 'r', 'The socket offers 5 V', { confirmed: ['value'] }),
  field('ZVSUPPORT', 27, 'ru', 'The socket has zoomed video', { domain: 'pci' }),
  field('YVCARD', 13, 'ru', 'The card takes Y.Y V'),
  field('XVCARD', 12, 'ru', 'The card takes X.X V'),
  field('3VCARD', 11, 'ru', 'The card takes 3.3 V'),
  field('5VCARD', 10, 'ru', 'The card takes 5 V'),
  field('BADVCCREQ', 9, 'ru', 'Software asked for a voltage that the card does not take'),
  field('DATALOST', 8, 'ru', 'A removal may have lost data'),
  field('NOTACARD', 7, 'ru', 'The card was not recognised'),
  field('IREQCINT', 6, 'ru', 'The level on READY, IREQ# or CINT#', { domain: 'pci' }),
  field('CBCARD', 5, 'ru', 'It is a CardBus card'),
  field('16BITCARD', 4, 'ru', 'It is a 16-bit card'),
  field('PWRCYCLE', 3, 'ru', 'The socket is powered'),
  field('CDETECT2', 2, 'ru', 'CD2# is high: no card'),
  field('CDETECT1', 1, 'ru', 'CD1# is high: no card'),
  field('CARDSTS', 0, 'ru', 'The level on CSTSCHG', { domain: 'pci' }),
]);

/** Writes act on other registers, and it reads 0. */
export const forceEvent = register('Socket force event', { offset: 0x0c, bytes: 4 }, [
  field(RESERVED, [31, 28], 'r', 'Reserved', { confirmed: ALL_FACTS }),
  field('FZVSUPPORT', 27, 'r', 'Declare zoomed video'),
  field(RESERVED, [26, 15], 'r', 'Reserved', { confirmed: ALL_FACTS }),
  field('CVSTEST', 14, 'r', 'Identify the card again'),
  field('FYVCARD', 13, 'r', 'Force YVCARD'),
  field('FXVCARD', 12, 'r', 'Force XVCARD'),
  field('F3VCARD', 11, 'r', 'Force 3VCARD'),
  field('F5VCARD', 10, 'r', 'Force 5VCARD'),
  field('FBADVCCREQ', 9, 'r', 'Force BADVCCREQ'),
  field('FDATALOST', 8, 'r', 'Force DATALOST'),
  field('FNOTACARD', 7, 'r', 'Force NOTACARD'),
  field('FCBCARD', 5, 'r', 'Force CBCARD'),
  field('F16BITCARD', 4, 'r', 'Force 16BITCARD'),
  field('FPWRCYCLE', 3, 'r', 'Set PWREVENT'),
  field('FCDETECT2', 2, 'r', 'Set CD2EVENT'),
  field('FCDETECT1', 1, 'r', 'Set CD1EVENT'),
  field('FCARDSTS', 0, 'r', 'Set CSTSEVENT'),
]);

/** ExCA power control drives the same switch, and may show here; so may a removal. */
const POWER: Traits = { ...WAKE, ...DOCUMENTED, live: true };

export const socketControl = register('Socket control', { offset: 0x10, bytes: 4, reset: 0x400 }, [
  field('ZV_ACTIVITY', 11, 'ru', 'Zoomed video is on in either socket'),
  field('STDZVREG', 10, 'ru', 'The standardized zoomed-video bits exist'),
  field('ZVEN', 9, 'rw', 'Enable zoomed video', { live: true }),
  field('STOPCLK', 7, 'rw', 'Stop CCLK whenever the card is idle'),
  field('VCCCTRL', [6, 4], 'rw', 'Vcc', { ...POWER, codes: ['off', 'reserved', '5 V', '3.3 V', 'X.X V', 'Y.Y V'] }),
  field('VPPCTRL', [2, 0], 'rw', 'Vpp', { ...POWER, codes: ['off', '12 V', '5 V', '3.3 V', 'X.X V', 'Y.Y V'] }),
]);

export const socketPower = register('Socket power management', { offset: 0x20, bytes: 4 }, [
  field('SKTACCES', 25, 'ru', 'The card was accessed; reading clears it', { domain: 'global' }),
  field('SKTMODE', 24, 'ru', "The card's clock has changed speed", { domain: 'global' }),
  field('CLKCTRLEN', 16, 'rw', 'Enable CLKCTRL'),
  field('CLKCTRL', 0, 'rw', 'Slow an idle clock instead of stopping it'),
]);

const ALL: readonly RegisterLayout[] = [socketEvent, socketMask, presentState, forceEvent, socketControl, socketPower];

export const SOCKET: RegisterSpace = new RegisterSpace(0x24, ALL, { name: 'socket', reservedSeen: false });
