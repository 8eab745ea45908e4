import type { Chip } from '../chip.js';
import { bridgeControl } from '../config/header.js';
import { CONFIG } from '../config/space.js';
import {
  detectControl,
  EXCA,
  globalControl,
  identification,
  powerControl,
  statusChangeConfig,
  windowEnable,
} from '../exca/registers.js';
import type { Socket, Transfer } from '../registers/file.js';
import type { Register } from '../registers/space.js';

const REGCONFIG = EXCA.field(detectControl, 'REGCONFIG');
const WINDOW_ENABLE = EXCA.register(windowEnable);
const COE = EXCA.field(powerControl, 'COE');
const CRST = CONFIG.field(bridgeControl, 'CRST');

/** One outlasts every reset but GRST#, and the sockets share the other. */
const SPARED = [identification, globalControl].map((item) => EXCA.register(item));
/** These report the removal, so only a REGCONFIG that is known to be set puts them in doubt. */
const REPORTING = [statusChangeConfig, detectControl].map((item) => EXCA.register(item));

/** A register that loses a value sooner than this is far more likely a fault than a pulled card. */
const LIKELY_REMOVAL_NS = 1e6;

const bitsIn = (registers: readonly Register[], word: number): number =>
  registers.reduce((bits, item) => (item.word === word ? bits | item.mask : bits), 0);

const resetBits = (word: number): number => EXCA.words[word].writable & ~bitsIn(SPARED, word);

/** Returns REGCONFIG as it was. With it, a removal resets the ExCA registers; which ones is not known. */
export function mayHaveBeenRemoved(chip: Chip, socket: Socket): number | undefined {
  const { config, exca } = chip.files;
  const resets = chip.get(socket, REGCONFIG);
  // Nothing says whether the chip shows here that it has shut the socket down.
  exca.maybeSet(socket, COE.word, COE.mask, 0);
  config.maybeSet(socket, CRST.word, CRST.mask, CRST.mask);
  if (resets === 0) return resets;
  for (const [word, { defaults }] of EXCA.words.entries()) {
    const kept = resets === 1 ? 0 : bitsIn(REPORTING, word);
    exca.weaken(socket, word, kept & resetBits(word) & (exca.value(socket, word) ^ defaults));
    exca.maybeSet(socket, word, resetBits(word) & ~kept, defaults);
  }
  return resets;
}

export function applyRemoval(chip: Chip, socket: Socket, time: number): void {
  if (mayHaveBeenRemoved(chip, socket) === 1)
    chip.update(socket, WINDOW_ENABLE, 0, time, "the card's removal, as REGCONFIG is 1");
}

/** Whether a removal that the capture cannot show would explain the `wrong` bits of an ExCA read. */
export function unseenRemovalExplains(chip: Chip, { socket, word, time, ...read }: Transfer, wrong: number): boolean {
  const resets = chip.get(socket, REGCONFIG);
  if (resets === 0 || chip.cards[socket].present !== undefined || wrong & ~resetBits(word)) return false;
  // A reset takes a register whole.
  const hit = EXCA.words[word].registers.filter(({ mask }) => mask & wrong);
  const shown = bitsIn(hit, word) & resetBits(word) & read.lanes & ~read.unknown;
  if (shown & (read.value ^ EXCA.words[word].defaults)) return false;
  const since = chip.files.exca.origin(socket, word, wrong)?.time ?? time;
  return resets === 1 || time - since >= chip.ticks(LIKELY_REMOVAL_NS);
}
