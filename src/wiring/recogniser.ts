import type { Channel } from '../capture/capture.js';
import { type Candidate, candidatesFor, type Place, usualNames } from './candidates.js';
import { type NamedChannel, nameChannels } from './card-names.js';
import { contactOf } from './connector.js';
import type { Pin, Pinout } from './pins.js';
import { belongs, best, contextOf, isMarked, marks, rankBeside, samePlace, strangeWords } from './ranking.js';
import { identity, type Wire, type Wires } from './source.js';
import { analogTwins } from './twins.js';

/** A channel around which a bus's others are looked for. */
export interface Anchor {
  readonly role: string;
  readonly candidate: Candidate;
}

export const requiredRoles = (pinout: Pinout): string[] => [...new Set(pinout.foundBy.flat())];

/** Finds channels for roles by name, and gives each wire out once, or to both meanings of one connector pin. */
export class Recogniser {
  private readonly channels: NamedChannel[];
  /** Those that can be found by name. */
  private readonly eligible: NamedChannel[];
  private readonly named = new Map<Pinout, Map<string, Candidate[]>>();
  /** The nets given out, each with the connector's contact that it is on, if any. */
  private readonly taken = new Map<string, string | undefined>();

  constructor(
    channels: readonly Channel[],
    private readonly pinouts: readonly Pinout[],
  ) {
    this.channels = nameChannels(channels);
    const twins = analogTwins(channels);
    this.eligible = this.channels.filter(({ channel }) => !twins.has(channel));
  }

  take(role: string, wires: Wires): void {
    for (const [bit, { net }] of wires) this.taken.set(net, contactOf(role, bit));
  }

  /** The best candidates for a role beside the anchor. More than one is a tie. */
  choose(pinout: Pinout, role: string, anchor: Place): Candidate[] {
    const free = this.free(pinout, role);
    if (free.length === 0) return [];
    const required = pinout.foundBy.some((set) => set.includes(role));
    return best(
      free.filter((candidate) => belongs(candidate, anchor, pinout, pinout.pins[role], required)),
      (candidate) => rankBeside(candidate, anchor, pinout),
      ({ wires }) => identity(wires),
    );
  }

  /** The best places for the bus, of those where it is complete. More than one is a tie. */
  anchors(pinout: Pinout, isSettled: (role: string) => boolean, isWired: (role: string) => boolean): Anchor[] {
    const fills = (role: string, place: Place): boolean =>
      isWired(role) || (!isSettled(role) && this.choose(pinout, role, place).length > 0);
    for (const role of requiredRoles(pinout).filter((required) => !isSettled(required))) {
      const free = this.free(pinout, role);
      if (free.length === 0) continue;
      const sets = pinout.foundBy.filter((set) => set.includes(role));
      const complete = free.filter(
        (candidate) =>
          (!candidate.common || isMarked(pinout, candidate)) &&
          !this.isRivals(pinout, candidate, contextOf(candidate)) &&
          sets.some((set) => set.every((other) => fills(other, candidate))),
      );
      const winners = best(
        complete,
        (candidate) => this.rankAsAnchor(pinout, candidate),
        ({ wires }) => identity(wires),
      );
      if (winners.length > 0) return winners.map((candidate) => ({ role, candidate }));
    }
    return [];
  }

  /** The place of wires that the user mapped, if they are named like their role. */
  placeIfNamed(pinout: Pinout, role: string, wires: Wires): Place | undefined {
    const [{ channel }] = wires.values();
    return this.all(pinout, role).find((named) => [...named.wires.values()].some((wire) => wire.channel === channel));
  }

  scopeOf(wires: Wires): Place {
    const [{ channel }] = wires.values();
    const { name } = this.channels.find(({ index }) => index === channel) as NamedChannel;
    return { ...name, qualifiers: [] };
  }

  private rankAsAnchor(pinout: Pinout, candidate: Candidate): number[] {
    const neighbours = Object.keys(pinout.pins).filter((role) =>
      this.all(pinout, role).some((other) => samePlace(other, candidate)),
    );
    const strange = strangeWords(candidate, undefined, pinout).length > 0;
    const { side, analog, path, common } = candidate;
    return [side, -neighbours.length, Number(analog), Number(strange), path.length, Number(common)];
  }

  /** The words give it to another bus that has a pin of this name: `B_CFRAME#` is not socket A's. */
  private isRivals(pinout: Pinout, candidate: Candidate, words: readonly string[]): boolean {
    const shares = (pin: Pin): boolean => usualNames(pin).includes(candidate.usual);
    const claims = (one: Pinout, other: Pinout): boolean =>
      words.some((word) => marks(one, word) && !marks(other, word));
    return this.pinouts.some(
      (rival) => claims(rival, pinout) && !claims(pinout, rival) && Object.values(rival.pins).some(shares),
    );
  }

  private all(pinout: Pinout, role: string): Candidate[] {
    const byRole = this.named.get(pinout) ?? new Map<string, Candidate[]>();
    const found =
      byRole.get(role) ??
      candidatesFor(pinout.pins[role], pinout, this.eligible).filter(
        (candidate) => !this.isRivals(pinout, candidate, candidate.qualifiers),
      );
    this.named.set(pinout, byRole.set(role, found));
    return found;
  }

  private free(pinout: Pinout, role: string): Candidate[] {
    const isFree = ([bit, { net }]: [number, Wire]): boolean => {
      const contact = this.taken.get(net);
      return contact ? contact === contactOf(`${pinout.bus}.${role}`, bit) : !this.taken.has(net);
    };
    // If D0 plays another role, D1 to D7 are an analyzer's labels and no data bus.
    const isLabels = ({ common, vector, wires }: Candidate): boolean => common && !vector && ![...wires].every(isFree);
    return this.all(pinout, role)
      .filter((named) => !isLabels(named))
      .map((named) => ({ ...named, wires: new Map([...named.wires].filter(isFree)) }))
      .filter(({ wires }) => wires.size > 0);
  }
}
