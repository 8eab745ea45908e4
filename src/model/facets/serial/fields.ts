import { serialControl, serialData, serialIndex } from '../../config/device.js';
import { CONFIG } from '../../config/space.js';
import type { Field, Register } from '../../registers/space.js';

export const DATA: Field = CONFIG.register(serialData).fields[0];
export const INDEX: Register = CONFIG.register(serialIndex);
export const PROT_SEL: Field = CONFIG.field(serialControl, 'PROT_SEL');
export const REQBUSY: Field = CONFIG.field(serialControl, 'REQBUSY');
export const SBDETECT: Field = CONFIG.field(serialControl, 'SBDETECT');
export const SBTEST: Field = CONFIG.field(serialControl, 'SBTEST');
export const REQ_ERR: Field = CONFIG.field(serialControl, 'REQ_ERR');
export const ROM_ERR: Field = CONFIG.field(serialControl, 'ROM_ERR');
