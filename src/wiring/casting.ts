import type { Channel } from '../capture/capture.js';
import type { Remark } from '../common/errors.js';
import { listed } from '../common/text.js';
import type { Candidate, Place } from './candidates.js';
import { CONNECTOR, type Meaning, meaningOf, roleOn, type Socket } from './connector.js';
import { someOf } from './lookup.js';
import type { Mapping } from './mapping.js';
import type { Pinout } from './pins.js';
import { strangeWords } from './ranking.js';
import { Recogniser, requiredRoles } from './recogniser.js';
import { nameOf, type Source, type Wire, type Wires } from './source.js';

/** A borrowed pin goes by its owner's name. */
export const fullRole = (pinout: Pinout, role: string): string => pinout.pins[role].borrows ?? `${pinout.bus}.${role}`;

const isVital = (pinout: Pinout, role: string): boolean => pinout.foundBy.every((set) => set.includes(role));

const quoted = (text: string): string => (/^[\w./=-]+$/.test(text) ? text : `'${text}'`);

/** Decides which channels play which roles: first the user's word, then names. */
export class Casting {
  /** The sockets whose CardBus and 16-bit signals are the same wires. */
  readonly multiplexed: Socket[] = [];
  /** The buses that are present only as the other meaning of such wires. */
  readonly implied = new Set<Pinout>();
  /** The bits that each role has from its pins' other meaning. */
  private readonly shared = new Map<string, Wires>();
  private readonly recogniser: Recogniser;
  /** What plays each whole role; undefined if it has been decided that nothing does. */
  private readonly cast = new Map<string, Source | undefined>();

  constructor(
    private readonly channels: readonly Channel[],
    private readonly pinouts: readonly Pinout[],
    private readonly mappings: readonly Mapping[],
    private readonly remark: Remark,
  ) {
    this.recogniser = new Recogniser(channels, pinouts);
    for (const { role, bit, source } of mappings) {
      if (source) this.recogniser.take(role, source.wires);
      if (bit === undefined) this.cast.set(role, source);
    }
  }

  /** Fills the roles, and returns the buses that are present. */
  findBuses(): Pinout[] {
    // Every bus gets what it is found by before any takes an extra, so the power switch's CLOCK is not taken for PCLK.
    const places = new Map<Pinout, Place>();
    for (const pinout of this.pinouts) {
      const place = this.locate(pinout);
      if (!place) continue;
      places.set(pinout, place);
      for (const role of requiredRoles(pinout)) {
        if (!pinout.pins[role].borrows || isVital(pinout, role)) this.fill(pinout, role, place);
      }
    }
    const found = [...places].filter(([pinout]) => this.lacking(pinout).length === 0);
    // A name that several buses answer to goes to the one whose pin is called just that: RESET# is the power switch's.
    for (const [pinout, place] of found) {
      for (const role of Object.keys(pinout.pins)) {
        const candidates = this.recogniser.choose(pinout, role, place);
        if (candidates.length === 1 && candidates[0].common && candidates[0].exact) this.fill(pinout, role, place);
      }
    }
    // A pin's owner knows better where to look for it than a bus that borrows it.
    for (const borrowed of [false, true]) {
      for (const [pinout, place] of found) {
        for (const [role, { borrows }] of Object.entries(pinout.pins)) {
          if ((borrows !== undefined) === borrowed) this.fill(pinout, role, place);
        }
      }
    }
    this.fillLoneCardPins(new Map(found));
    const absent = this.pinouts.filter((pinout) => this.lacking(pinout).length > 0);
    for (const socket of ['a', 'b'] as const) this.share(socket, new Map(found));
    // A bus may be present through borrowed pins alone.
    const present = this.pinouts.filter((pinout) => this.lacking(pinout).length === 0);
    for (const pinout of absent) this.implied.add(pinout);
    this.remarkOnIdleMappings(present);
    return present;
  }

  wiresOf(role: string): Wires {
    const wires: Wires = new Map([...(this.shared.get(role) ?? []), ...(this.cast.get(role)?.wires ?? [])]);
    for (const { bit, source } of this.mappings.filter((mapping) => mapping.role === role)) {
      if (bit === undefined) continue;
      const wire = source?.wires.get(bit);
      if (wire) wires.set(bit, wire);
      else wires.delete(bit);
    }
    return wires;
  }

  /** The role, and each bit of it that was mapped apart, with the channels' names. */
  namesOf(role: string): [role: string, channel: string][] {
    const whole = this.cast.get(role);
    const bits = this.mappings
      .filter((mapping) => mapping.role === role && mapping.bit !== undefined)
      .map(({ bit, source }): [string, string] => [`${role}[${bit}]`, source?.name ?? 'none']);
    return whole ? [[role, whole.name], ...bits] : bits;
  }

  /** A_CINT# beside a PCI bus is a side signal, although neither its card's bus nor any other side signal is there. */
  private fillLoneCardPins(found: ReadonlyMap<Pinout, Place>): void {
    const [place] = found.values();
    const taken = new Set([...found.keys()].filter(meaningOf).map(({ socket }) => socket));
    const lone = this.pinouts.filter(({ socket }) => socket && !taken.has(socket)).map(({ bus }) => bus);
    for (const pinout of this.pinouts) {
      if (!place || found.has(pinout)) continue;
      for (const [role, { borrows }] of Object.entries(pinout.pins)) {
        if (borrows && !pinout.socket && lone.includes(borrows.split('.')[0])) this.fill(pinout, role, place);
      }
    }
  }

  /** Gives each of a socket's buses the wires that were found under the other's names. */
  private share(socket: Socket, found: ReadonlyMap<Pinout, Place>): void {
    const twins = this.pinouts.filter((pinout) => pinout.socket === socket && meaningOf(pinout));
    const place = twins.map((twin) => found.get(twin)).find(Boolean);
    if (!place) return;
    const contacts = CONNECTOR.map((pin) =>
      twins.flatMap((twin) => {
        const { role, bit } = roleOn(meaningOf(twin) as Meaning, pin);
        if (!(role in twin.pins)) return [];
        return [{ twin, role, bit, wire: this.wiresOf(fullRole(twin, role)).get(bit) }];
      }),
    );
    // Two channels for one pin: these are two buses, as inside a simulated controller.
    if (contacts.some(([one, other]) => one?.wire && other?.wire && one.wire.net !== other.wire.net)) return;
    this.multiplexed.push(socket);
    for (const twin of twins) if (!found.has(twin)) this.implied.add(twin);
    for (const ends of contacts) {
      const wire =
        ends.find((end) => end.wire)?.wire ??
        ends.map(({ twin, role, bit }) => this.strayWire(twin, role, bit, place)).find(Boolean);
      for (const { twin, role, bit } of ends) {
        const full = fullRole(twin, role);
        const emptied = this.mappings.some(
          (mapping) => mapping.role === full && mapping.bit === undefined && !mapping.source,
        );
        if (wire && !emptied) this.shared.set(full, (this.shared.get(full) ?? new Map()).set(bit, wire));
      }
    }
  }

  /** A pin that is named in the other meaning than the rest, as D2 must be: CardBus has no name for it. */
  private strayWire(pinout: Pinout, role: string, bit: number, place: Place): Wire | undefined {
    if (!this.implied.has(pinout)) return undefined;
    const [candidate, rival] = this.recogniser.choose(pinout, role, place);
    return !rival && candidate?.onSocket ? candidate.wires.get(bit) : undefined;
  }

  private isWired(pinout: Pinout, role: string): boolean {
    const full = fullRole(pinout, role);
    if (this.mappings.length > 0) return this.wiresOf(full).size > 0;
    return Boolean(this.cast.get(full)?.wires.size || this.shared.get(full)?.size);
  }

  /** The fewest roles that would make the bus present. */
  private lacking(pinout: Pinout): string[] {
    const gaps = pinout.foundBy.map((set) => set.filter((role) => !this.isWired(pinout, role)));
    return gaps.reduce((fewest, gap) => (gap.length < fewest.length ? gap : fewest));
  }

  /** The place around which to look for the bus's channels. */
  private locate(pinout: Pinout): Place | undefined {
    const mapped = requiredRoles(pinout)
      .filter((role) => !pinout.pins[role].borrows && this.isWired(pinout, role))
      .map((role) => ({ role, wires: this.wiresOf(fullRole(pinout, role)) }));
    const named = mapped.map(({ role, wires }) => this.recogniser.placeIfNamed(pinout, role, wires)).find(Boolean);
    if (named) return named;
    const anchors = this.recogniser.anchors(
      pinout,
      (role) => this.cast.has(fullRole(pinout, role)),
      (role) => pinout.pins[role].borrows !== undefined || this.isWired(pinout, role),
    );
    if (anchors.length === 1) return anchors[0].candidate;
    if (mapped.length > 0) return this.recogniser.scopeOf(mapped[0].wires);
    if (anchors.length > 1) {
      const tied = anchors.map(({ candidate }) => candidate);
      this.remarkOnTie(fullRole(pinout, anchors[0].role), tied, `the ${pinout.bus} bus is not decoded`);
    }
    return undefined;
  }

  private fill(reader: Pinout, itsRole: string, place: Place): void {
    const full = fullRole(reader, itsRole);
    const [bus, role] = full.split('.');
    const owner = this.pinouts.find((pinout) => pinout.bus === bus);
    if (this.cast.has(full) || !owner) return;
    // Away from a card's other signals, a bare RESET or READY is not the card's.
    const strayed = owner !== reader && owner.socket !== undefined;
    const candidates = this.recogniser
      .choose(owner, role, place)
      .filter(({ common, onSocket }) => !strayed || !common || onSocket);
    if (candidates.length === 0) return;
    if (candidates.length > 1) {
      this.cast.set(full, undefined);
      const consequence = isVital(reader, itsRole) ? `the ${reader.bus} bus is not decoded` : 'it is left empty';
      if (!this.isWired(reader, itsRole)) this.remarkOnTie(full, candidates, consequence);
      return;
    }
    const [chosen] = candidates;
    const name = nameOf(chosen.wires, this.channels);
    this.cast.set(full, { name, wires: chosen.wires });
    this.recogniser.take(full, chosen.wires);
    const pin = owner.pins[role];
    if (chosen.overflows)
      this.remark(`${name} is wider than ${full}: only its bits 0 to ${(pin.width ?? 1) - 1} are read.`);
    if (pin.perDevice && strangeWords(chosen, place, owner).length > 0) {
      this.remark(`${name} is taken as ${full}. If it is something else, add --map ${full}=none.`);
    }
  }

  private remarkOnTie(role: string, tied: readonly Candidate[], consequence: string): void {
    const names = tied.map(({ wires }) => nameOf(wires, this.channels));
    const example = names[0].includes('..') ? names[0].split('..')[0].replace(/[_ [(<]*\d+\D*$/, '') : names[0];
    this.remark(
      `${someOf(names)} fit ${role} equally well, so ${consequence}. Choose one, as in --map ${quoted(`${role}=${example}`)}.`,
    );
  }

  private remarkOnIdleMappings(present: readonly Pinout[]): void {
    const read = new Set(present.flatMap((pinout) => Object.keys(pinout.pins).map((role) => fullRole(pinout, role))));
    for (const pinout of this.pinouts) {
      const idle = this.mappings.filter(
        ({ role, source }) => source && role.startsWith(`${pinout.bus}.`) && !read.has(role),
      );
      if (idle.length === 0) continue;
      const lacking = this.lacking(pinout).map((role) => fullRole(pinout, role));
      this.remark(
        `The ${pinout.bus} bus is not decoded: ${idle[0].role} is mapped, but it also needs ${listed(lacking)}. ` +
          `Add ${lacking.map((role) => `--map ${role}=CHANNEL`).join(' ')}.`,
      );
    }
  }
}
