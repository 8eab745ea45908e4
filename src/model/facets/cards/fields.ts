import { detectControl, EXCA, globalControl, interfaceStatus, interruptControl } from '../../exca/registers.js';
import type { Field } from '../../registers/space.js';
import { forceEvent, presentState, SOCKET } from '../../socket/registers.js';

type NameIn<Layout extends { fields: readonly { name: string }[] }> = Layout['fields'][number]['name'];

export const present = (name: NameIn<typeof presentState>): Field => SOCKET.field(presentState, name);
export const force = (name: NameIn<typeof forceEvent>): Field => SOCKET.field(forceEvent, name);
export const status = (name: NameIn<typeof interfaceStatus>): Field => EXCA.field(interfaceStatus, name);
export const detect = (name: NameIn<typeof detectControl>): Field => EXCA.field(detectControl, name);

export const CARDTYPE = EXCA.field(interruptControl, 'CARDTYPE');
export const RINGEN = EXCA.field(interruptControl, 'RINGEN');
export const IFCMODE = EXCA.field(globalControl, 'IFCMODE');
export const CVSTEST = force('CVSTEST');
export const [CBCARD, CARD_16BIT, NOTACARD] = [present('CBCARD'), present('16BITCARD'), present('NOTACARD')];
export const [CARD_5V, CARD_3V] = [present('5VCARD'), present('3VCARD')];
export const CARD_VOLTAGES = [CARD_5V, CARD_3V, present('XVCARD'), present('YVCARD')];
export const PWRCYCLE = present('PWRCYCLE');
