import type { Channel } from '../capture.js';
import { channelOf } from '../channels.js';
import { quoted } from '../digits.js';
import { enforce, LIMITS, type Limit, pastLimit } from '../limits.js';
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
/** Of free text, only the start says anything of use. */
const LONGEST_TEXT = 1 << 16;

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
  async section(keyword: string): Promise<string[] | undefined> {
    const words: string[] = [];
    const { line } = this;
    for (let length = 0; ; ) {
      const word = this.peek() ?? (await this.fetch());
      if (word === '') return undefined;
      this.skip(word);
      if (word === '$end') return words;
      if (length < LONGEST_TEXT) words.push(word);
      length += word.length + 1;
      if (length > LIMITS.lineLength && keyword !== '$comment') {
        throw pastLimit('lineLength', this.source.name, `line ${line}`);
      }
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
  /** The full name of each open scope. */
  private readonly scopes: string[] = [];
  private nameBytes = 0;
  private readonly nets: Map<string, number> = new Map();
  private readonly declared: Set<string> = new Set();

  constructor(private readonly source: Source) {}

  add(keyword: string, words: string[], line: number): void {
    if (keyword === '$var') this.variable(words, line);
    else if (keyword === '$scope') this.scope(nameOf(words.slice(1)), line);
    else if (keyword === '$upscope') this.scopes.pop();
    else if (keyword === '$timescale') this.header.timescale = { text: decoded(words.join(' ')), line };
    else if (keyword === '$version') this.header.version = words.join(' ');
    else if (keyword === '$comment' && this.header.comments.length < LONGEST_TEXT) {
      this.header.comments += `${words.join(' ')}\n`;
    }
  }

  private enforce(limit: Limit, amount: number, line: number): void {
    enforce(limit, amount, this.source.name, `line ${line}`);
  }

  private scope(name: string, line: number): void {
    const path = [this.scopes.at(-1), name].filter(Boolean).join('.');
    this.enforce('scopeDepth', this.scopes.push(path), line);
    this.nameBytes += path.length;
    this.enforce('nameBytes', this.nameBytes, line);
  }

  private variable(words: string[], line: number): void {
    const [type, size, code, ...name] = words;
    const width = Number(size);
    if (name.length === 0 || name.includes('$var') || !/^\d+$/.test(size)) {
      const cause = `${quoted(`$var ${words.join(' ')}`)} is not a type, a width, an identifier and a name`;
      throw this.source.error(`line ${line}`, cause, DAMAGED);
    }
    this.enforce('vectorWidth', width, line);
    const scope = this.scopes.at(-1) ?? '';
    const label = nameOf(name);
    this.nameBytes += scope.length + label.length + code.length;
    this.enforce('nameBytes', this.nameBytes, line);
    const net = this.nets.get(code) ?? this.header.codes.push(code) - 1;
    this.nets.set(code, net);
    this.enforce('channels', this.nets.size, line);
    const analog = ANALOG_TYPES.has(type);
    if (type === 'string' || (width === 0 && !analog)) return;
    const channel = channelOf(label, analog ? 'analog' : 'logic', analog ? 1 : width, net, scope);
    // A reopened scope may declare its variables again.
    const key = `${net} ${channel.name}`;
    if (!this.declared.has(key)) this.header.channels.push(channel);
    this.declared.add(key);
    this.enforce('channels', this.declared.size, line);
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
    if (word === '' || word === '$dumpoff' || (word[0] !== '$' && (defined || header.codes.length > 0))) {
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
      const section = await words.section(word);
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
