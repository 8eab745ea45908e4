import * as device from '../../config/device.js';
import * as header from '../../config/header.js';
import { CONFIG } from '../../config/space.js';
import { SOCKET, socketControl } from '../../socket/registers.js';

export const MAST_EN = CONFIG.field(header.command, 'MAST_EN');
export const PERR_EN = CONFIG.field(header.command, 'PERR_EN');
export const SERR_EN = CONFIG.field(header.command, 'SERR_EN');
export const VGA_SNOOP = CONFIG.field(header.command, 'VGA_EN');

export const CPERREN = CONFIG.field(header.bridgeControl, 'CPERREN');
export const CSERREN = CONFIG.field(header.bridgeControl, 'CSERREN');
export const ISAEN = CONFIG.field(header.bridgeControl, 'ISAEN');
export const VGAEN = CONFIG.field(header.bridgeControl, 'VGAEN');
export const MABTMODE = CONFIG.field(header.bridgeControl, 'MABTMODE');
export const CRST = CONFIG.field(header.bridgeControl, 'CRST');
export const PREFETCH = (['PREFETCH0', 'PREFETCH1'] as const).map((name) => CONFIG.field(header.bridgeControl, name));

export const CARDBUS_BUS = CONFIG.register(header.cardBusBus);
export const SUBORDINATE_BUS = CONFIG.register(header.subordinateBus);
export const PCI_LATENCY = CONFIG.register(header.latencyTimer);
export const CARDBUS_LATENCY = CONFIG.register(header.cardBusLatencyTimer);
export const LAST_WINDOW = CONFIG.register(header.ioWindows[1].limit);

export const CB_DPAR = CONFIG.field(device.systemControl, 'CB_DPAR');
export const VCCCTRL = SOCKET.field(socketControl, 'VCCCTRL');
