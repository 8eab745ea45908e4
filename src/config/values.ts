import { BUSES } from '../buses/buses.js';
import { didYouMean, listed } from '../common/text.js';

export const BUS_NAMES: readonly string[] = BUSES.map(({ pinout }) => pinout.bus);

/** The nearest valid name, or else all of them. */
export const choices = (given: string, valid: readonly string[]): string =>
  didYouMean(given, valid).trim() || `Use ${listed(valid, 'or')}.`;

/** `1.5`, `1.5V` or `900mV`, in volts. */
export function parseVolts(text: string): number | undefined {
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*(mv|v)?\s*$/i.exec(text);
  return match ? Number(match[1]) / (match[2]?.toLowerCase() === 'mv' ? 1000 : 1) : undefined;
}
