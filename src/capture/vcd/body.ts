import { InputError, type Remark } from '../../common/errors.js';
import { BIT_OF, NOT_A_BIT, quoted, X } from '../digits.js';
import type { RowWriter } from '../rows.js';
import { DAMAGED, type Source } from '../source.js';
import type { Header } from './header.js';
import { Identifiers, UNDECLARED } from './identifiers.js';

const NEWLINE = 10;
const SPACE = 32;
const HASH = 35;
const DOLLAR = 36;
const ZERO = 48;
const LOWER_CASE = 32;
const LETTER_B = 98;
const LETTER_R = 114;
const LETTER_S = 115;
/** Returned for a change whose identifier has not arrived yet. */
const INCOMPLETE = -1;
/** A reach that the hot loop leaves alone. */
const NOT_PLAIN = 33;

/**
 * Scans the value changes. `scanPlain` is the hot loop and knows only the common forms of a token;
 * at anything else it stops, and `scanToken` deals with that one.
 */
export class Body {
  private line: number;
  private inComment = false;
  private remarkedOnPause = false;
  /** Set from `$dumpoff` to `$dumpon`, while the writer's time stands still. */
  private pause: { now: number; listing: boolean } | undefined = undefined;
  /** Time ran backwards, or zeros began. If nothing follows, the file was only cut short. */
  private doubt: InputError | undefined = undefined;
  private readonly identifiers: Identifiers;
  private readonly bits: Uint8Array;
  private readonly analogNets: ReadonlySet<number>;
  private readonly plainReach: Int32Array;

  constructor(
    private readonly source: Source,
    header: Header,
    private readonly writer: RowWriter,
    private readonly remark: Remark | undefined,
  ) {
    this.line = header.line;
    this.identifiers = new Identifiers(header.codes);
    this.bits = new Uint8Array(writer.reach.reduce((most, reach) => Math.max(most, reach), 0));
    this.analogNets = new Set(header.channels.filter(({ kind }) => kind === 'analog').map(({ net }) => net));
    this.plainReach = writer.reach.map((reach, net) => (reach > 0 && this.analogNets.has(net) ? NOT_PLAIN : reach));
    if (header.startsAtZero) writer.advance(0);
  }

  /** Uses every whole token in the source's window. */
  scan(): void {
    const { source } = this;
    const { bytes } = source;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let limit = source.end;
    while (limit > source.start && bytes[limit - 1] > SPACE) limit--;
    let at = source.start;
    while (at < limit) {
      if (!this.inComment && !this.doubt && !this.pause) at = this.scanPlain(bytes, view, at, limit);
      if (at === limit) break;
      const next = this.scanToken(bytes, at, limit);
      if (next === INCOMPLETE) break;
      at = next;
    }
    source.start = at;
  }

  /** Deals with what is left at the end of the input: a last token with no line end, or the stump of one. */
  finish(): void {
    const { source } = this;
    const rest = source.bytes.toString('latin1', source.start, source.end);
    if (rest !== '' && this.doubt) throw this.doubt;
    let cut = this.mayHaveLostItsEnd(rest);
    if (!cut) {
      source.terminate();
      try {
        this.scan();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      cut = source.start < source.end || this.inComment || this.doubt !== undefined;
    }
    if (!cut) return;
    const place = this.doubt?.problem.place ?? `line ${this.line}`;
    this.remark?.(`${source.name}, ${place}: the file seems to be cut short here. What comes before was read.`);
  }

  private mayHaveLostItsEnd(rest: string): boolean {
    const code = BIT_OF[rest.charCodeAt(0)] < NOT_A_BIT ? rest.slice(1) : /^[brs]\S*\s+(\S+)$/i.exec(rest)?.[1];
    return !this.inComment && code !== undefined && this.identifiers.beginsAnother(code);
  }

  /** The byte before `limit` is white space, so no loop within a token needs to check for the end. */
  private scanPlain(bytes: Buffer, view: DataView, from: number, limit: number): number {
    const { writer, identifiers, plainReach: reach } = this;
    const { short } = identifiers;
    let at = from;
    while (at < limit) {
      let byte = bytes[at];
      let next = at;
      if (byte === HASH) {
        let time = 0;
        for (byte = bytes[++next]; (byte - ZERO) >>> 0 < 10; byte = bytes[++next]) time = time * 10 + (byte - ZERO);
        if (byte > SPACE || next === at + 1 || time > Number.MAX_SAFE_INTEGER || !(time > writer.time)) break;
        if (!writer.advanceQuickly(time)) break;
      } else if (byte > SPACE) {
        next++;
        let state = BIT_OF[byte];
        let level = state & 1;
        let undefinedBits = 0;
        if (state === NOT_A_BIT) {
          if (byte !== LETTER_B) break;
          state = BIT_OF[bytes[next]];
          if (state === NOT_A_BIT) break;
          // A leading x or z extends to the left.
          undefinedBits = -(state >> 1);
          level = -(state & 1) & undefinedBits;
          // Four binary digits at a time: the product gathers the low bit of each byte.
          for (let four = view.getInt32(next, true); (four & ~0x01010101) === 0x30303030; ) {
            level = (level << 4) | (Math.imul(four & 0x01010101, 0x08040201) >>> 24);
            next += 4;
            four = view.getInt32(next, true);
          }
          for (state = BIT_OF[bytes[next]]; state !== NOT_A_BIT; state = BIT_OF[bytes[++next]]) {
            level = (level << 1) | (state & 1);
            undefinedBits = (undefinedBits << 1) | (state >> 1);
          }
          if (bytes[next++] !== SPACE || next === limit) break;
        } else if (state >= X) {
          level = -level;
          undefinedBits = -1;
        }
        const code = next;
        const first = bytes[next];
        if (first <= SPACE) break;
        byte = bytes[++next];
        let net = short[first];
        if (byte > SPACE) {
          do byte = bytes[++next];
          while (byte > SPACE);
          net = identifiers.find(bytes, code, next);
        }
        if (net === UNDECLARED) break;
        const needed = reach[net];
        if (needed > 32) break;
        if (needed > 0) writer.put(net, level, undefinedBits);
      }
      if (byte === 0) return next;
      if (byte === NEWLINE) this.line++;
      at = next + 1;
    }
    return at;
  }

  /** Handles any one token, and returns where the next may start. */
  private scanToken(bytes: Buffer, at: number, limit: number): number {
    const first = bytes[at];
    if (first <= SPACE) {
      if (first === NEWLINE) this.line++;
      else if (first === 0 && !this.inComment) this.doubt ??= this.error('part of the file is zero bytes', DAMAGED);
      return at + 1;
    }
    if (this.doubt) throw this.doubt;
    let end = at;
    while (bytes[end] > SPACE) end++;
    if (this.inComment) this.inComment = bytes.toString('latin1', at, end) !== '$end';
    else if (first === DOLLAR) this.keyword(bytes.toString('latin1', at, end));
    else if (first === HASH) this.timestamp(bytes.toString('latin1', at, end));
    else return this.change(bytes, at, end, limit);
    return end;
  }

  private keyword(word: string): void {
    if (word === '$dumpoff') this.suspend();
    else if (word === '$dumpon') this.resume();
    else if (word === '$end' && this.pause) this.pause.listing = false;
    if (word === '$var' || word === '$timescale') {
      throw this.error(`${word} comes after the values have begun`, 'If two files were joined, check each by itself.');
    }
    this.inComment = word !== '$end' && !word.startsWith('$dump');
  }

  private suspend(): void {
    this.pause = { now: this.pause?.now ?? this.writer.time, listing: true };
    if (this.remarkedOnPause) return;
    this.remarkedOnPause = true;
    const place = `${this.source.name}, line ${this.line}`;
    this.remark?.(`${place}: $dumpoff pauses the recording. Nothing is judged across the gap.`);
  }

  private resume(): void {
    const { writer, pause } = this;
    this.pause = undefined;
    if (!pause || pause.now === writer.time) return;
    writer.resume(pause.now);
    // Anything may have changed unseen.
    this.bits.fill(X);
    for (const [net, reach] of writer.reach.entries()) {
      if (reach === 0) continue;
      if (this.analogNets.has(net)) writer.putVolts(net, Number.NaN);
      else writer.putBits(net, this.bits);
    }
  }

  private timestamp(token: string): void {
    const { writer, pause } = this;
    const now = pause?.now ?? writer.time;
    // Number() rounds once, where adding digit by digit would round at each digit past 2^53.
    const time = /^#-?\d+(\.\d*)?(e\+?\d+)?$/i.test(token) ? Number(token.slice(1)) : Number.NaN;
    if (!Number.isFinite(time)) throw this.error(`${quoted(token)} is not a timestamp`, DAMAGED);
    if (time < now) {
      const cause = `time runs backwards, from #${now} to #${time}`;
      this.doubt = this.error(cause, 'The file is damaged or joined from several; export it again.');
    } else if (pause) {
      pause.now = time;
      pause.listing &&= time === now;
    } else if (time !== now) {
      writer.advance(time);
    }
    if (time > Number.MAX_SAFE_INTEGER && /^#\d+$/.test(token)) {
      writer.precision.noteRounding(Math.abs(Number(BigInt(token.slice(1)) - BigInt(time))));
    }
  }

  private change(bytes: Buffer, at: number, end: number, limit: number): number {
    const scalar = BIT_OF[bytes[at]] !== NOT_A_BIT;
    const letter = bytes[at] | LOWER_CASE;
    if (!scalar && letter !== LETTER_B && letter !== LETTER_R && letter !== LETTER_S) throw this.notAValue(at, end);
    // Values after the list of $dumpoff show that the recording goes on, with or without $dumpon.
    if (this.pause && !this.pause.listing) this.resume();
    const prefixed = bytes[at] === ZERO && bytes[at + 1] === LETTER_B && end > at + 2;
    if (scalar && end > at + 1) {
      const net = this.identifiers.find(bytes, at + 1, end);
      if (net !== UNDECLARED) this.assign(net, bytes, at, at + 1);
      else if (!prefixed) throw this.undeclared(at + 1, end);
      if (net !== UNDECLARED) return end;
    }
    let code = end;
    let lines = 0;
    while (code < limit && bytes[code] <= SPACE) if (bytes[code++] === NEWLINE) lines++;
    if (code === limit) return INCOMPLETE;
    let stop = code;
    while (bytes[stop] > SPACE) stop++;
    const net = this.identifiers.find(bytes, code, stop);
    if (net === UNDECLARED) throw this.undeclared(code, stop);
    if (scalar) this.assign(net, bytes, prefixed ? at + 2 : at, end);
    else if (letter === LETTER_B) {
      this.assign(net, bytes, bytes[at + 1] === ZERO && bytes[at + 2] === LETTER_B ? at + 3 : at + 1, end);
    } else if (this.writer.reach[net] > 0 && !this.pause) {
      this.assignReal(net, bytes, at, end);
    }
    this.line += lines;
    return stop;
  }

  private assign(net: number, bytes: Buffer, start: number, end: number): void {
    for (let at = start; at < end; at++) if (BIT_OF[bytes[at]] === NOT_A_BIT) throw this.notAValue(start, end);
    if (this.pause || this.writer.reach[net] === 0) return;
    if (this.analogNets.has(net)) {
      const digits = bytes.toString('latin1', start, end);
      this.writer.putVolts(net, Number(`0b${digits}`));
      return;
    }
    const { bits } = this;
    const leading = start === end ? X : BIT_OF[bytes[start]];
    const extension = leading >= X ? leading : 0;
    for (let bit = this.writer.reach[net] - 1; bit >= 0; bit--) {
      bits[bit] = bit < end - start ? BIT_OF[bytes[end - 1 - bit]] : extension;
    }
    this.writer.putBits(net, bits);
  }

  /** A real or a string, with its letter. Given to a logic net, it is no level. */
  private assignReal(net: number, bytes: Buffer, start: number, end: number): void {
    if (!this.analogNets.has(net)) {
      this.writer.putBits(net, this.bits.fill(X));
      return;
    }
    // MyHDL declares its strings as real.
    const text = (bytes[start] | LOWER_CASE) === LETTER_S ? 'nan' : bytes.toString('latin1', start + 1, end);
    const volts = text === '' ? Number.NaN : Number(text);
    if (Number.isNaN(volts) && !/^[+-]?(?:nan|inf|1\.#|[xz]$)/i.test(text)) throw this.notAValue(start, end);
    this.writer.putVolts(net, Number.isFinite(Math.fround(volts)) ? volts : Number.NaN);
  }

  private notAValue(start: number, end: number): InputError {
    const text = this.source.bytes.toString('latin1', start, end);
    const extended = /^p[DUNZduLHXTlh01?FAaBbCcf]+$/.test(text);
    const remedy = extended ? 'This is extended VCD; write plain VCD, with $dumpvars in place of $dumpports.' : DAMAGED;
    return this.error(`${quoted(text)} is not a value`, remedy);
  }

  private undeclared(start: number, end: number): InputError {
    const code = quoted(this.source.bytes.toString('latin1', start, end));
    return this.error(`no $var declares the identifier ${code}`, DAMAGED);
  }

  private error(cause: string, remedy: string): InputError {
    return this.source.error(`line ${this.line}`, cause, remedy);
  }
}
