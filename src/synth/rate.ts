import { tidy } from '../common/units.js';

const HERTZ: Readonly<Record<string, number>> = { '': 1, k: 1e3, K: 1e3, M: 1e6, G: 1e9 };

export const FREQUENCY = /^(\d+\.?\d*(?:[eE]\+?\d+)?) ?([kKMG]?)(?:[Hh]z|Sa?\/s)?$/;

export const FREQUENCY_ADVICE = 'Give 1 Hz to 100 GHz, written like 880 Hz, 24 MHz or 100 MS/s.';

/** A frequency or sample rate in hertz, if it is one that picoseconds can draw. */
export function hertzOf(given: string | number): number | undefined {
  const [, digits, prefix] = FREQUENCY.exec(String(given).trim()) ?? [];
  const hertz = tidy(Number(digits) * HERTZ[prefix]);
  return hertz >= 1 && hertz <= 1e11 ? hertz : undefined;
}
