import { MS, sent } from './bus.js';

export const RULES = /^serial-(transfer|missing)/;
export const PASSED = ['serial-transfer passes', 'serial-missing passes'];
export const [WRONG, MISSING] = [['serial-transfer'], ['serial-missing']];
export const [WRONG_DATA, STRANGER] = [sent(0x51, [0x10, 0x5b]), sent(0x2c, [1, 2, 3])];
export const READING = { read: true };

export const overdue = (story) => story.at(50 * MS).tick();
