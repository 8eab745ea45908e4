import type { Channel } from '../capture/capture.js';
import { CONNECTOR, type ConnectorPin, LAST_PIN, type Meaning, plain, roleOn, type Socket } from './connector.js';
import { type ParsedName, parseName, wordsOf } from './names.js';

/** One way to read a channel, or one bit of it. */
export interface NamedChannel {
  readonly channel: Channel;
  readonly index: number;
  readonly name: ParsedName;
  /** The declared index of the one bit of a vector that bears this name. */
  readonly only?: number;
}

const HOLDER = /^(socket|sock|skt|slot|card|cardbus|cb|pccard|pcmcia)([ab])?$/;
const PIN_NUMBER = /^(?:(.*)_)?(?:pin|p)_?(\d+)?$/;
/** Fewer bare pin numbers than this could be any connector's. */
const FEWEST_BARE_PINS = 4;

const isLetter = (word: string): word is Socket => word === 'a' || word === 'b';
export const isSocketWord = (word: string): boolean => isLetter(word) || HOLDER.test(word);

function letterAmong(words: readonly string[]): Socket | undefined {
  return words.map((word) => HOLDER.exec(word)?.[2] ?? word).find(isLetter);
}

/** The socket that a signal's prefix names, else the innermost scope such as `socket_b`. */
export function socketNamed(qualifiers: readonly string[], path: readonly string[]): Socket | undefined {
  const scopes = path.map(wordsOf).filter((words) => words.length === 1 || words.some((word) => HOLDER.test(word)));
  return [qualifiers, ...scopes.reverse()].map(letterAmong).find(Boolean);
}

const MEANINGS: readonly Meaning[] = ['cardbus', 'pccard'];

/** A pin's name in one meaning, as that bus's pinout knows it. */
function usualName(meaning: Meaning, pin: ConnectorPin): string {
  const { role } = roleOn(meaning, pin);
  return role === 'iois16' ? role : plain(pin.names[meaning][0]);
}

const prefixed = (prefix: string | undefined, name: string): string => (prefix ? `${prefix}_${name}` : name);

/** `A_CAD0//A_D3`, `A_WP(IOIS16#)` and `READY/IREQ#` list names of one pin. */
function jointNames(channel: Channel): ParsedName[] | undefined {
  const parts = channel.leaf
    .replace(/c\/(be)/gi, 'c$1')
    .split(/[/|:.]|\((?=\D)/)
    .filter(Boolean);
  if (channel.width > 1 || parts.length < 2) return undefined;
  const texts = parts.map((part) => wordsOf(part).join('_'));
  const prefixBefore = (name: string, text: string): string | undefined => {
    const match = new RegExp(`^(?:(.*?)_)??(?:n_?)?${[...plain(name)].join('_?')}(?:_?n|_l|_b)?$`).exec(text);
    return match ? (match[1] ?? '') : undefined;
  };
  for (const pin of CONNECTOR) {
    const names = MEANINGS.flatMap((meaning) => pin.names[meaning].map((name) => ({ meaning, name })));
    if (!names.some(({ name }) => texts.some((text) => text.replaceAll('_', '').includes(plain(name))))) continue;
    const fits = texts.map((text) => names.find(({ name }) => prefixBefore(name, text) !== undefined));
    const first = fits.lastIndexOf(undefined) + 1;
    const leading = fits[first];
    if (!leading || parts.length - first < 2) continue;
    const scope = channel.scope.split('.').filter(Boolean);
    const prefix = prefixBefore(leading.name, texts[first]);
    return MEANINGS.filter((meaning) => fits.slice(first).some((fit) => fit?.meaning === meaning)).map((meaning) => ({
      scope,
      path: [...scope, ...parts.slice(0, first)],
      words: prefixed(prefix, usualName(meaning, pin)),
    }));
  }
  return undefined;
}

interface NumberedPin extends NamedChannel {
  readonly prefix: string | undefined;
  readonly number: number;
}

function numberedPins(named: NamedChannel): NumberedPin[] {
  const [match, prefix, digits] = PIN_NUMBER.exec(named.name.words) ?? [];
  const { width, left, right } = named.channel;
  if (!match || (digits === undefined) !== width > 1) return [];
  if (width === 1) return [{ ...named, prefix, number: Number(digits) }];
  const numbers = Array.from({ length: width }, (_, bit) => Math.min(left, right) + bit);
  return numbers.map((number) => ({ ...named, prefix, number, only: number }));
}

/** An analyzer's own P1 to P16 are a run of numbers, and include pins that nobody would probe. */
function isConnector(pins: readonly NumberedPin[]): boolean {
  const numbers = [...new Set(pins.map(({ number }) => number))];
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  const signals = CONNECTOR.filter(({ number }) => numbers.includes(number)).length;
  if (low < 1 || high > LAST_PIN) return false;
  if (signals === CONNECTOR.length) return true;
  const [{ prefix = '', name }] = pins;
  const words = [...wordsOf(prefix), ...name.path.flatMap(wordsOf)];
  if (words.some((word) => HOLDER.test(word))) return true;
  if (signals < numbers.length || high - low + 1 === numbers.length) return false;
  return signals >= FEWEST_BARE_PINS || socketNamed(wordsOf(prefix), name.path) !== undefined;
}

function namesOfNumberedPins(channels: readonly NamedChannel[]): NamedChannel[] {
  const groups = new Map<string, NumberedPin[]>();
  for (const pin of channels.flatMap(numberedPins)) {
    const key = JSON.stringify([pin.name.path, pin.prefix]);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(pin);
  }
  return [...groups.values()]
    .filter(isConnector)
    .flat()
    .flatMap(({ prefix, number, ...named }) =>
      CONNECTOR.filter((pin) => pin.number === number).flatMap((pin) =>
        MEANINGS.map((meaning) => ({
          ...named,
          name: { ...named.name, words: prefixed(prefix, usualName(meaning, pin)) },
        })),
      ),
    );
}

/** Every name that each channel goes by. A joint name or a connector pin's number gives it one for each meaning. */
export function nameChannels(channels: readonly Channel[]): NamedChannel[] {
  const named = channels.flatMap((channel, index) =>
    (jointNames(channel) ?? [parseName(channel)]).map((name) => ({ channel, index, name })),
  );
  return [...named, ...namesOfNumberedPins(named)];
}
