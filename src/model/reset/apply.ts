import { PME_EN } from '../config/space.js';
import { type Origin, type RegisterFile, type ResetKind, SOCKETS, type Socket } from '../registers/file.js';
import type { ResetDomain } from '../registers/layout.js';

export type Fate = 'reset' | 'kept' | 'maybe';

/** A reset, and what it does to each domain. */
export interface Reset extends Readonly<Record<ResetDomain, Fate>> {
  readonly kind: ResetKind;
  readonly time: number;
  /** The one function that it reaches; both if left out. */
  readonly socket?: Socket;
  /** Of configuration space. */
  readonly sparedWord?: number;
}

const DOMAINS: readonly ResetDomain[] = ['pci', 'pme', 'global'];

/** What a reset short of GRST# would do to PME context: PME_EN in either function preserves it. */
export function wakeContext(config: RegisterFile): Fate {
  const enables = SOCKETS.map((socket) => config.get(socket, PME_EN));
  if (enables.includes(1)) return 'kept';
  return enables.includes(undefined) ? 'maybe' : 'reset';
}

function resetWord(file: RegisterFile, socket: Socket, word: number, reset: Reset, origin: Origin): void {
  const facts = file.space.words[word];
  const bitsThatAre = (fate: Fate): number =>
    DOMAINS.reduce((bits, domain) => (reset[domain] === fate ? bits | facts[domain] : bits), 0);
  // Whether one function's reset reaches the bits that it shares is not known.
  const cleared = bitsThatAre('reset') & ~(reset.socket === undefined ? 0 : facts.shared);
  const doubtful = (bitsThatAre('maybe') | bitsThatAre('reset')) & ~cleared;
  const offDefault = file.value(socket, word) ^ facts.defaults;
  // Only "GRST# resets everything" is confirmed; the lists of what other resets spare are not.
  file.weaken(socket, word, ~facts.fixed & (offDefault | ~facts.valueConfirmed));
  file.maybeSet(socket, word, doubtful, facts.defaults);
  // A bit that was sure to hold its default still does, whichever list it is on.
  const sure = reset.kind === 'GRST#' ? facts.valueConfirmed : file.sure(socket, word);
  file.setOwn(socket, word, cleared, facts.defaults, sure, origin);
  file.forget(socket, word, (cleared | doubtful) & (facts.disputedDefault | facts.live));
}

export function applyReset(file: RegisterFile, reset: Reset): void {
  const origin: Origin = { how: 'reset', time: reset.time, reset: reset.kind };
  for (let word = 0; word < file.space.words.length; word++) {
    if (word === reset.sparedWord && file.space.name === 'config') continue;
    for (const socket of SOCKETS) {
      if (socket === (reset.socket ?? socket)) resetWord(file, socket, word, reset, origin);
    }
  }
}
