import { lowBits } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import type { P2cWord, SocketPower } from './word.js';

const wordOf = ({ word, known, length }: P2cWord): string => hex(word, 3, lowBits(length) & ~known);

const spoken = (level: string): string => (level === 'vcc' ? '= VCC' : level.replace(/V$/, ' V'));

const socketText = (name: string, power: SocketPower | null): string =>
  `${name}: ${power ? `VCC ${spoken(power.vcc)}, VPP ${spoken(power.vpp)}` : 'unknown'}`;

export function describeWord(word: P2cWord): Record<string, unknown> {
  const { shutdown, a, b, length, ignored, faulted } = word;
  return { word: wordOf(word), shutdown, a, b, bits: length, ...(ignored && { ignored }), ...(faulted && { faulted }) };
}

export function summarizeWord(word: P2cWord): string {
  const outputs = word.shutdown
    ? 'shutdown: all outputs hi-z'
    : `${socketText('A', word.a)}; ${socketText('B', word.b)}`;
  const aside = word.ignored ? ' (ignored in reset)' : word.faulted ? ' (bits in doubt)' : '';
  return `${wordOf(word)}  ${outputs}${aside}`;
}

export const locateInWord = (word: P2cWord): string => `word ${wordOf(word)}`;
