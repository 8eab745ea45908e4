import * as config from '../../config/device.js';
import { command } from '../../config/header.js';
import { CONFIG } from '../../config/space.js';
import * as exca from '../../exca/registers.js';
import type { Field, Register } from '../../registers/space.js';
import * as socket from '../../socket/registers.js';

const { EXCA } = exca;
const { SOCKET } = socket;

export const DECODING: readonly Field[] = (['IO_EN', 'MEM_EN'] as const).map((name) => CONFIG.field(command, name));
export const KEEPCLK: Field = CONFIG.field(config.systemControl, 'KEEPCLK');
export const RIMUX: Field = CONFIG.field(config.systemControl, 'RIMUX');
export const RIENB: Field = CONFIG.field(config.cardControl, 'RIENB');
export const ZVENABLE: Field = CONFIG.field(config.cardControl, 'ZVENABLE');
export const PORT_SEL: Field = CONFIG.field(config.cardControl, 'PORT_SEL');
export const STDZVEN: Field = CONFIG.field(config.diagnostic, 'STDZVEN');
export const PMESTAT: Field = CONFIG.field(config.powerControl, 'PMESTAT');
export const GPE_STATUS: Register = CONFIG.register(config.eventStatus);
export const GPE_ENABLE: Register = CONFIG.register(config.eventEnable);

export const GENERAL_BITS = [0, 1, 2, 3, 4] as const;
export const GPI: readonly Field[] = GENERAL_BITS.map((bit) => CONFIG.field(config.generalInput, `GPI${bit}`));
export const GPO: readonly Field[] = GENERAL_BITS.map((bit) => CONFIG.field(config.generalOutput, `GPO${bit}`));
export const eventFlag = (name: string): Field => CONFIG.field(config.eventStatus, name);
export const eventEnable = (name: string): Field => CONFIG.field(config.eventEnable, name);

export const CSTSEVENT: Field = SOCKET.field(socket.socketEvent, 'CSTSEVENT');
export const CSTSMASK: Field = SOCKET.field(socket.socketMask, 'CSTSMASK');
export const CDMASK: Field = SOCKET.field(socket.socketMask, 'CDMASK');
export const PWRCYCLE: Field = SOCKET.field(socket.presentState, 'PWRCYCLE');
export const BADVCCREQ: Field = SOCKET.field(socket.presentState, 'BADVCCREQ');
export const ZV_ACTIVITY: Field = SOCKET.field(socket.socketControl, 'ZV_ACTIVITY');
export const STDZVREG: Field = SOCKET.field(socket.socketControl, 'STDZVREG');
export const ZVEN: Field = SOCKET.field(socket.socketControl, 'ZVEN');
export const VCCCTRL: Field = SOCKET.field(socket.socketControl, 'VCCCTRL');
export const VPPCTRL: Field = SOCKET.field(socket.socketControl, 'VPPCTRL');

export const EXCAVCC: Field = EXCA.field(exca.powerControl, 'EXCAVCC');
export const EXCAVPP: Field = EXCA.field(exca.powerControl, 'EXCAVPP');
export const RINGEN: Field = EXCA.field(exca.interruptControl, 'RINGEN');
export const CARD_RELEASED: Field = EXCA.field(exca.interruptControl, 'RESET');
export const CARDTYPE: Field = EXCA.field(exca.interruptControl, 'CARDTYPE');
export const CDCHANGE: Field = EXCA.field(exca.statusChange, 'CDCHANGE');
export const CDEN: Field = EXCA.field(exca.statusChangeConfig, 'CDEN');
export const BATDEADEN: Field = EXCA.field(exca.statusChangeConfig, 'BATDEADEN');
export const CDRESUME: Field = EXCA.field(exca.detectControl, 'CDRESUME');
