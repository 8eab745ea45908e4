import type { Chip } from '../../chip.js';
import { EXCA, globalControl, identification, statusChangeConfig, windowEnable } from '../../exca/registers.js';
import type { Socket } from '../../registers/file.js';
import { detect } from './fields.js';

const REGCONFIG = detect('REGCONFIG');
const WINDOW_ENABLE = EXCA.register(windowEnable);

/** Sockets share one of these, and a removal could not be reported without the others. */
const SPARED = [
  ...[identification, statusChangeConfig, globalControl].map((item) => EXCA.register(item)),
  REGCONFIG.register,
];

/** With REGCONFIG, a removal resets the ExCA registers. Which ones is not known, but for the windows' enables. */
export function applyRemoval(chip: Chip, socket: Socket, time: number): void {
  const resets = chip.get(socket, REGCONFIG);
  if (resets === 0) return;
  for (const [word, { writable, defaults }] of EXCA.words.entries()) {
    const spared = SPARED.reduce((bits, item) => (item.word === word ? bits | item.mask : bits), 0);
    chip.files.exca.maybeSet(socket, word, writable & ~spared, defaults);
  }
  if (resets === 1) chip.update(socket, WINDOW_ENABLE, 0, time, "the card's removal, as REGCONFIG is 1");
}
