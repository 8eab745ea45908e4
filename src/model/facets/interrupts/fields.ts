import { cardControl, diagnostic, systemControl } from '../../config/device.js';
import { bridgeControl, command, socketBase } from '../../config/header.js';
import { CONFIG } from '../../config/space.js';
import * as exca from '../../exca/registers.js';
import type { RegisterLayout } from '../../registers/layout.js';
import type { Field, Register } from '../../registers/space.js';
import * as socket from '../../socket/registers.js';

const { EXCA } = exca;
const { SOCKET } = socket;

export const IO_EN: Field = CONFIG.field(command, 'IO_EN');
export const MEM_EN: Field = CONFIG.field(command, 'MEM_EN');
export const REGISTER_BASE: Register = CONFIG.register(socketBase);
export const INTR: Field = CONFIG.field(bridgeControl, 'INTR');
export const CRST: Field = CONFIG.field(bridgeControl, 'CRST');
export const SER_STEP: Field = CONFIG.field(systemControl, 'SER_STEP');
export const SMIROUTE: Field = CONFIG.field(systemControl, 'SMIROUTE');
export const SMISTATUS: Field = CONFIG.field(systemControl, 'SMISTATUS');
export const SMIENB: Field = CONFIG.field(systemControl, 'SMIENB');
export const IFG: Field = CONFIG.field(cardControl, 'IFG');
export const CSC: Field = CONFIG.field(diagnostic, 'CSC');

export const EXCAVCC: Field = EXCA.field(exca.powerControl, 'EXCAVCC');
export const EXCAVPP: Field = EXCA.field(exca.powerControl, 'EXCAVPP');
export const RESET: Field = EXCA.field(exca.interruptControl, 'RESET');
export const CARDTYPE: Field = EXCA.field(exca.interruptControl, 'CARDTYPE');
export const CSCROUTE: Field = EXCA.field(exca.interruptControl, 'CSCROUTE');
export const INTSELECT: Field = EXCA.field(exca.interruptControl, 'INTSELECT');
export const CSCSELECT: Field = EXCA.field(exca.statusChangeConfig, 'CSCSELECT');
export const CSCMODE: Field = EXCA.field(exca.globalControl, 'CSCMODE');
export const LEVEL_MODES: readonly Field[] = (['A', 'B'] as const).map((name) =>
  EXCA.field(exca.globalControl, `INTMODE${name}`),
);
export const STATUS_CHANGE: Register = EXCA.register(exca.statusChange);

export const VCCCTRL: Field = SOCKET.field(socket.socketControl, 'VCCCTRL');
export const VPPCTRL: Field = SOCKET.field(socket.socketControl, 'VPPCTRL');
export const PWRCYCLE: Field = SOCKET.field(socket.presentState, 'PWRCYCLE');
export const IS_16_BIT: Field = SOCKET.field(socket.presentState, '16BITCARD');
export const SOCKET_EVENT: Register = SOCKET.register(socket.socketEvent);

export interface StatusEvent {
  readonly flag: Field;
  readonly mask: Field;
  /** The only kind of card for which it is documented to interrupt. */
  readonly card?: '16-bit' | 'cardbus';
  /** Roles, `?` being the socket's letter, that must all be captured for a clear flag to be known to stay clear. */
  readonly seenOn?: readonly string[];
  /** The chip may take long to raise it, unless this bit forces it. */
  readonly slowUnless?: Field;
}

type NameIn<Layout> = Layout extends RegisterLayout<infer Name> ? Name : never;
type Traits = Omit<StatusEvent, 'flag' | 'mask'>;

const socketEvent = (
  flag: NameIn<typeof socket.socketEvent>,
  mask: NameIn<typeof socket.socketMask>,
  traits: Traits,
): StatusEvent => ({
  flag: SOCKET.field(socket.socketEvent, flag),
  mask: SOCKET.field(socket.socketMask, mask),
  ...traits,
});

const excaEvent = (
  flag: NameIn<typeof exca.statusChange>,
  mask: NameIn<typeof exca.statusChangeConfig>,
  traits: Traits,
): StatusEvent => ({
  flag: EXCA.field(exca.statusChange, flag),
  mask: EXCA.field(exca.statusChangeConfig, mask),
  card: '16-bit',
  ...traits,
});

const force = (name: NameIn<typeof socket.forceEvent>): Field => SOCKET.field(socket.forceEvent, name);

const detection = (slowUnless: Field): Traits => ({ seenOn: ['socket-?.cd1', 'socket-?.cd2'], slowUnless });

export const STATUS_EVENTS: readonly StatusEvent[] = [
  socketEvent('CSTSEVENT', 'CSTSMASK', { card: 'cardbus', seenOn: ['cardbus-?.stschg'] }),
  socketEvent('CD1EVENT', 'CDMASK', detection(force('FCDETECT1'))),
  socketEvent('CD2EVENT', 'CDMASK', detection(force('FCDETECT2'))),
  socketEvent('PWREVENT', 'PWRMASK', { card: 'cardbus', slowUnless: force('FPWRCYCLE') }),
  excaEvent('BATDEAD', 'BATDEADEN', { seenOn: ['pccard-?.bvd1'] }),
  excaEvent('BATWARN', 'BATWARNEN', { seenOn: ['pccard-?.bvd1', 'pccard-?.bvd2'] }),
  excaEvent('READYCHANGE', 'READYEN', { seenOn: ['pccard-?.ready'] }),
  excaEvent('CDCHANGE', 'CDEN', detection(EXCA.field(exca.detectControl, 'SWCSC'))),
];
