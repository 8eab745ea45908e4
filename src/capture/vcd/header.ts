import type { Channel } from '../capture.js';
import { channelOf } from '../channels.js';
import { quoted } from '../digits.js';
import { DAMAGED, type Source } from '../source.js';

export interface Header {
  readonly channels: Channel[];
  /** The identifier of each net. */
  readonly codes: string[];
  version: string;
  comments: string;
  timescale?: { readonly text: string; readonly line: number };
  /** The line on which the value changes begin. */
  line: number;
  /** Values come before the first timestamp, and so belong to time 0. */
  startsAtZero: boolean;
}

const ANALOG_TYPES: ReadonlySet<string> = new Set(['real', 'realtime', 'shortreal', 'real_parameter']);
const WIDEST = 1 << 24;

/** The words of a header, in Latin-1. `peek` gives undefined when the source must be asked for more. */
class Words {
  line = 1;
  private ended = false;

  constructor(private readonly source: Source) {}

  peek(): string | undefined {
    const { source } = this;
    const { bytes, end } = source;
    while (source.start < end && bytes[source.start] <= 32) if (bytes[source.start++] === 10) this.line++;
    let stop = source.start;
    while (stop < end && bytes[stop] > 32) stop++;
    return stop < end || this.ended ? bytes.toString('latin1', source.start, stop) : undefined;
  }

  /** The next word; empty at the end of the file. */
  async fetch(): Promise<string> {
    for (;;) {
      this.ended = !(await this.source.more());
      const word = this.peek();
      if (word !== undefined) return word;
    }
  }

  skip(word: string): void {
    this.source.start += word.length;
  }

  /** The words up to `$end`, or undefined if the file ends first. */
  async section(): Promise<string[] | undefined> {
    const words: string[] = [];
    for (;;) {
      const word = this.peek() ?? (await this.fetch());
      if (word === '') return undefined;
      this.skip(word);
      if (word === '$end') return words;
      words.push(word);
    }
  }
}

/** Names are UTF-8 where that makes sense, else Latin-1. */
function decoded(text: string): string {
  if (!/[\x80-\xff]/.test(text)) return text;
  const utf8 = Buffer.from(text, 'latin1').toString();
  return utf8.includes('\ufffd') ? text : utf8;
}

const nameOf = (words: readonly string[]): string => decoded(words.join(' ').replaceAll(' [', '[').replace(/^\\/, ''));

class Declarations {
  readonly header: Header = { channels: [], codes: [], version: '', comments: '', line: 1, startsAtZero: false };
  private readonly scopes: string[] = [];
  private readonly nets: Map<string, number> = new Map();
  private readonly declared: Set<string> = new Set();

  constructor(private readonly source: Source) {}

  add(keyword: string, words: string[], line: number): void {
    if (keyword === '$var') this.variable(words, line);
    else if (keyword === '$scope') this.scopes.push(nameOf(words.slice(1)));
    else if (keyword === '$upscope') this.scopes.pop();
    else if (keyword === '$timescale') this.header.timescale = { text: decoded(words.join(' ')), line };
    else if (keyword === '$version') this.header.version = words.join(' ');
    else if (keyword === '$comment') this.header.comments += `${words.join(' ')}\n`;
  }

  private variable(words: string[], line: number): void {
    const [type, size, code, ...name] = words;
    const width = Number(size);
    if (name.length === 0 || name.includes('$var') || !/^\d+$/.test(size) || width > WIDEST) {
      const cause = `${quoted(`$var ${words.join(' ')}`)} is not a type, a width, an identifier and a name`;
      throw this.source.error(`line ${line}`, cause, DAMAGED);
    }
    const net = this.nets.get(code) ?? this.header.codes.push(code) - 1;
    this.nets.set(code, net);
    const analog = ANALOG_TYPES.has(type);
    if (type === 'string' || (width === 0 && !analog)) return;
    const scope = this.scopes.filter(Boolean).join('.');
    const channel = channelOf(nameOf(name), analog ? 'analog' : 'logic', analog ? 1 : width, net, scope);
    // A reopened scope may declare its variables again.
    const key = `${net} ${channel.name}`;
    if (!this.declared.has(key)) this.header.channels.push(channel);
    this.declared.add(key);
  }
}

/** Reads the declarations, and leaves the source at the first timestamp or value. */
export async function readHeader(source: Source): Promise<Header> {
  const words = new Words(source);
  const declarations = new Declarations(source);
  const { header } = declarations;
  let defined = false;
  for (;;) {
    const word = words.peek() ?? (await words.fetch());
    const { line } = words;
    // Some writers omit $enddefinitions, and some put a line of their own before the header.
    if (word === '' || (word[0] !== '$' && (defined || header.codes.length > 0))) {
      if (header.codes.length === 0) {
        throw source.error(`line ${line}`, 'the VCD declares no variable', 'Export it again with the signals in it.');
      }
      if (word === '') {
        const cause = `the file ends ${defined ? 'after' : 'inside'} its header, with no samples`;
        throw source.error(`line ${line}`, cause, 'It was cut short, or nothing was recorded; export it again.');
      }
      return Object.assign(header, { line, startsAtZero: word[0] !== '#' });
    }
    words.skip(word);
    if (word === '$enddefinitions' || word.startsWith('$dump')) defined = true;
    else if (word[0] === '$' && word !== '$end') {
      const section = await words.section();
      if (!section) {
        throw source.error(
          `line ${line}`,
          `the file ends inside ${quoted(word)}`,
          'It was cut short; export it again.',
        );
      }
      declarations.add(word, section, line);
    }
  }
}
