import { CD1, CD2, VS1, VS2 } from '../../../src/buses/socket/signals.js';

export const MS = 1e6;

const PINS = { 1: CD1, 2: CD2, a: VS1, b: VS2 };

/** `1` and `2` are the CD pins, `a` and `b` the VS pins. */
export const pins = (letters) => [...letters].reduce((all, letter) => all | PINS[letter], 0);
