/** What the tests of PERR#, SERR# and the status flags share. */
import { configWrite } from '../driver.js';
import { at, CPERREN, level, line, wait } from './play.js';

export const [PERR_EN, SERR_EN] = [0x40, 0x100];
const ROLES = ['pci', 'cardbus-a'].flatMap((bus) => [`${bus}.perr`, `${bus}.serr`]);
export const CLEARED = [0x06, 0x16].map((offset) => configWrite(0, offset, 0xf900, 2));
export const quiet = [ROLES.map((role) => level(role, false)), wait(1000)];
export const WATCHED = { roles: ROLES, setup: [quiet, CLEARED] };
export const RESPONDING = { command: 7 | PERR_EN, control: CPERREN };

export const pulse = (role, ns) => [at(ns), line(role, true), at(ns + 30), line(role, false)];
export const badAddress = (step) => ({ ...step, badAddressParity: true });
