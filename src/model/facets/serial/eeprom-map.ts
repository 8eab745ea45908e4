import { hexDigits } from '../../../common/text.js';
import type { Chip } from '../../chip.js';
import type { SpaceName } from '../../registers/space.js';

/** The first byte of an EEPROM that is to be loaded, and of one that is not. */
export const [LOAD, DO_NOT_LOAD] = [0x01, 0xff];

export const MAP_BYTES = 0x1a;

interface Target {
  readonly byte: number;
  readonly space: SpaceName;
  readonly offset: number;
  /** The bits that it supplies, and how far they move. The register tables say which of them can be loaded. */
  readonly bits: number;
  readonly shift: number;
}

const run = (byte: number, offset: number, count: number): Target[] =>
  Array.from({ length: count }, (_, at) => ({
    byte: byte + at,
    space: 'config',
    offset: offset + at,
    bits: 0xff,
    shift: 0,
  }));

/** From general knowledge of the family: the manual's own table was not at hand. */
const TARGETS: readonly Target[] = [
  { byte: 0x01, space: 'config', offset: 0x04, bits: 0x67, shift: 0 },
  { byte: 0x01, space: 'config', offset: 0x04, bits: 0x80, shift: 1 },
  ...run(0x02, 0x40, 8),
  ...run(0x0a, 0x80, 4),
  ...run(0x0e, 0x8c, 8),
  { byte: 0x16, space: 'config', offset: 0xa3, bits: 0x80, shift: 0 },
  { byte: 0x17, space: 'exca', offset: 0x00, bits: 0xff, shift: 0 },
];

/** Gives function 0, and so the shared bits, what an image holds. If it is not to be loaded, the defaults stand. */
export function applyImage(
  chip: Chip,
  image: readonly number[],
  time: number,
  spared: (space: SpaceName, word: number) => number,
): void {
  const declined = image[0] === DO_NOT_LOAD;
  for (const { byte, space, offset, bits, shift } of TARGETS) {
    if (byte >= image.length && !declined) continue;
    const [file, word, position] = [chip.files[space], offset >> 2, 8 * (offset & 3) + shift];
    const loaded = (bits << position) & file.space.words[word].eeprom & ~spared(space, word);
    const { defaults, disputedDefault } = file.space.words[word];
    const source = declined ? 0 : byte;
    const why = `the EEPROM load, whose byte ${hexDigits(source, 2).toUpperCase()}h was 0x${hexDigits(image[source], 2)}`;
    if (declined) file.set(0, word, loaded & ~disputedDefault, defaults, 0, { how: 'chip', time, why });
    else file.set(0, word, loaded, image[byte] << position, 0, { how: 'chip', time, why });
  }
}
