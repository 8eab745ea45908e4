import type { Bus } from '../bus.js';
import { describeWord, locateInWord, summarizeWord } from './describe.js';
import { P2cMonitor } from './monitor.js';
import { p2cPinout } from './signals.js';
import type { P2cReset, P2cWord } from './word.js';

/**
 * The three wires to the card power switch. A bit-banged clock is uneven, and would look undersampled to the check that
 * other clocks get, so the monitor weighs the sampling word by word. Resets are unlisted: only words are described.
 */
export const p2cBus: Bus<P2cWord | P2cReset> = {
  pinout: p2cPinout,
  family: 'p2c',
  monitor: (context) => new P2cMonitor(context),
  describe: describeWord,
  summarize: summarizeWord,
  locate: locateInWord,
};
