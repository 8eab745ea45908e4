import type { Channel } from '../capture/capture.js';
import { didYouMean, listed } from '../common/text.js';
import { identity, nameOf, type Source, type Wires, wiresOf } from './source.js';
import { analogTwins } from './twins.js';

export type Refuse = (cause: string, remedy: string) => never;

/** Something that `--map` can name: a channel, or a family of wires. */
interface Entry {
  readonly name: string;
  readonly wires: () => Wires;
  /** Its wires have numbers of their own. */
  readonly numbered: boolean;
  /** It is analog, and a logic channel has its name. */
  readonly twin?: boolean;
}

export interface Found extends Source {
  readonly numbered: boolean;
}

/** A stem, a number, and perhaps an active-low mark: `AD[1]`, `AD_2`, `C/BE0#`. */
const FAMILY_MEMBER = /^(.*?[^\d_ [(<])[_ ]?[[(<]?(\d+)[\])>]?(#|_?[nN]|_[bBlL])?$/;
const SELECTION = /^(.+?)\s*\[(\d+)(?:(?::|\.\.)(\d+))?\]$/;
const MOST_NAMES_SHOWN = 6;

const endsAfter = (name: string, ending: string, boundary: RegExp): boolean =>
  name.endsWith(ending) && boundary.test(name.charAt(name.length - ending.length - 1));

/** From the strictest to the loosest. The first that anything fits decides. */
const WAYS_TO_FIT: readonly ((name: string, given: string) => boolean)[] = [
  (name, given) => name === given,
  (name, given) => endsAfter(name, given, /[./|:]/),
  (name, given) => endsAfter(name.toLowerCase(), given.toLowerCase(), /^$|[./|:]/),
  (name, given) => endsAfter(name, given, /[^a-z0-9]/i),
  (name, given) => name.endsWith(given),
];

export const someOf = (names: readonly string[]): string =>
  listed(
    names.length > MOST_NAMES_SHOWN
      ? [...names.slice(0, MOST_NAMES_SHOWN - 1), `${names.length - MOST_NAMES_SHOWN + 1} more`]
      : names,
  );

function familiesOf(channels: readonly Channel[], twins: ReadonlySet<Channel>): Entry[] {
  const families = new Map<string, Wires>();
  for (const [index, channel] of channels.entries()) {
    if (twins.has(channel)) continue;
    const member = channel.width === 1 ? FAMILY_MEMBER.exec(channel.name) : null;
    // A vector may be declared in pieces that share its name.
    if (!member && channel.width === 1) continue;
    for (const stem of member ? [member[1], member[1] + (member[3] ?? '')] : [channel.name]) {
      const wires: Wires = families.get(stem) ?? new Map();
      for (const [number, wire] of wiresOf(channel, index, Number(member?.[2] ?? 0))) {
        if (!wires.has(number)) wires.set(number, wire);
      }
      families.set(stem, wires);
    }
  }
  return [...families].map(([name, wires]) => ({ name, wires: () => wires, numbered: true }));
}

/** Finds what the right-hand side of a `--map` names. */
export class ChannelLookup {
  private readonly singles: Entry[];
  private readonly groups: Entry[];

  constructor(private readonly channels: readonly Channel[]) {
    const twins = analogTwins(channels);
    this.singles = [...channels.entries()]
      .filter(([, channel]) => channel.width === 1)
      .map(([index, channel]) => ({
        name: channel.name,
        wires: () => wiresOf(channel, index),
        numbered: false,
        twin: twins.has(channel),
      }));
    this.groups = familiesOf(channels, twins);
  }

  /** `wide` says which to prefer where a lone wire and a family share a name. */
  find(given: string, wide: boolean, refuse: Refuse): Found {
    const selection = SELECTION.exec(given);
    for (const fits of WAYS_TO_FIT) {
      for (const entries of wide ? [this.groups, this.singles] : [this.singles, this.groups]) {
        const whole = this.theOne(entries, given, fits, refuse);
        if (whole) return whole;
      }
      const group = selection && this.theOne(this.groups, selection[1], fits, refuse);
      if (group) return this.select(group, Number(selection[2]), Number(selection[3] ?? selection[2]), refuse);
    }
    const names = this.channels.flatMap(({ name, leaf }) => [leaf, name]);
    const known = someOf(this.channels.map(({ name }) => name)) || 'none';
    return refuse(
      `no channel is called ${given}`,
      `${didYouMean(given, names) || ` Its channels are ${known}.`} "buslint info" lists them all.`.trim(),
    );
  }

  private theOne(
    entries: readonly Entry[],
    given: string,
    fits: (name: string, given: string) => boolean,
    refuse: Refuse,
  ): Found | undefined {
    const all = entries.filter(({ name }) => fits(name, given));
    const fitting = all.every(({ twin }) => twin) ? all : all.filter(({ twin }) => !twin);
    if (fitting.length === 0) return undefined;
    if (new Set(fitting.map(({ wires }) => identity(wires()))).size > 1) {
      const names = fitting.map(({ name }) => name);
      if (new Set(names).size === 1) refuse(`several channels are called ${names[0]}`, 'Rename one in the file.');
      refuse(`${given} could be any of ${someOf(names)}`, 'Give more of the name.');
    }
    const wires = fitting[0].wires();
    return { name: nameOf(wires, this.channels), wires, numbered: fitting[0].numbered };
  }

  private select(group: Found, left: number, right: number, refuse: Refuse): Found {
    const [low, high] = [Math.min(left, right), Math.max(left, right)];
    const wires: Wires = new Map([...group.wires].filter(([number]) => number >= low && number <= high));
    const range = left === right ? `[${left}]` : `[${left}:${right}]`;
    if (!wires.has(low) || !wires.has(high)) {
      const numbers = [...group.wires.keys()];
      refuse(`${group.name} has no ${range}`, `Its bits are ${Math.min(...numbers)} to ${Math.max(...numbers)}.`);
    }
    const ofVector = [...wires.values()].every(({ channel }) => this.channels[channel].width > 1);
    return { name: nameOf(wires, this.channels) + (ofVector ? range : ''), wires, numbered: left !== right };
  }
}
