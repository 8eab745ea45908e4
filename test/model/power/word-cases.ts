import { expect, it } from 'vitest';
import { configWrite, enable } from '../driver.js';
import { CARDBUS, GRST, given, insert, play, unreadable, word } from './play.js';

export const verdicts = (steps, options?) =>
  play(steps, options)
    .verdicts(/^power-word/)
    .map(({ rule, verdict }) => `${rule.slice('power-'.length)} ${verdict}`);

export const REPEATED = ['word passes', 'word-missing passes'];
export const ANSWERED = [...REPEATED, 'word-uncaused passes'];
export const [WRONG, DOUBTED, UNCAUSED] = [['word fails'], ['word doubts'], ['word-uncaused fails']];
export const [MISSING, MAYBE_MISSING] = [['word-missing fails'], ['word-missing doubts']];

export const [NO_PRST, NO_CD] = ['pci.rst', 'socket-a.cd1'].map((role) => ({ without: [role] }));
export const ON = [CARDBUS, given('3.3V')];
export const OFF = [CARDBUS, given('0V')];
export const DUAL = insert('16-bit', ['5V', '3.3V']);
export const [D3, PME_ENABLED] = [3, 0x100].map((value) => configWrite(0, 0xa4, value, 2));
/** Powered, in D0 and with wake-up known to be off. */
export const FRESH = [GRST, word('0V'), ON];
export const wake = (socket) => [[3, 0].map((to) => configWrite(socket, 0xa4, to, 2)), enable(socket)];
export const LOST_PAGE = [OFF, unreadable(configWrite(0, 0x10, 0))];

export const table = (rows) =>
  it.each(rows)('%s', (_, steps, expected, options?) => expect(verdicts(steps, options)).toEqual(expected));
