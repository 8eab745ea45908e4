import type { Rows } from '../../capture/capture.js';
import { lowestBit } from '../../common/bits.js';
import type { BusRecord, Expected, Monitor, MonitorContext } from '../bus.js';
import { CardPulses } from './card-pulses.js';
import { ClockEvents } from './clock.js';
import { instant, type LineEvent, type SidebandRecord } from './event.js';
import type { Timing } from './forbidden.js';
import { LEDS, LedCheck } from './leds.js';
import { LevelChecks, SUSPEND } from './levels.js';
import { CLOCK, LINES, PCI_WORD } from './signals.js';
import { type PciLevels, SuspendCheck } from './suspend.js';
import { type Level, LineTrack } from './track.js';

/** By a bit's level plus twice its undefined flag. */
const LEVELS: readonly Level[] = [0, 1, 'x', 'z'];

export class SidebandMonitor implements Monitor {
  /** By wire. */
  private readonly tracks: readonly LineTrack[];
  private readonly captured: readonly LineTrack[];
  /** For each word, the bits that are captured lines. */
  private readonly watched: Int32Array;
  /** This bus's part of the latest row in which a line changed. */
  private readonly held: Int32Array;
  private readonly offset: number;
  private readonly timing: Timing;
  private readonly clock: ClockEvents | undefined;
  private readonly levels: LevelChecks;
  private readonly suspend: SuspendCheck;
  private readonly leds: readonly LedCheck[];
  private readonly cards: readonly CardPulses[];
  private pciBeforeBatch: PciLevels = { low: 0, high: 0 };

  constructor(private readonly context: MonitorContext<SidebandRecord>) {
    const { wires, axis, judge, emit } = context;
    this.tracks = LINES.map((line) => new LineTrack(line, axis, emit));
    this.captured = this.tracks.filter(({ line }) => wires.has(line.name));
    this.watched = Int32Array.from(wires.tapped);
    this.watched[PCI_WORD] &= CLOCK - 1;
    // Every line is `x` until it shows a level.
    this.held = Int32Array.from(wires.tapped.flatMap(() => [0, -1]));
    this.offset = 2 * wires.firstWord;
    this.timing = { axis, uncertainty: 0 };
    this.clock = wires.has('pclk') ? new ClockEvents(this.offset + 2 * PCI_WORD, emit) : undefined;
    this.levels = new LevelChecks(this.tracks, this.captured, judge, this.timing);
    this.suspend = new SuspendCheck(judge);
    const leds = Object.keys(LEDS).filter((name) => wires.has(name));
    this.leds = leds.map((name) => new LedCheck(name, judge, this.timing));
    const sockets = (['a', 'b'] as const).filter((socket) => this.captured.some(({ line }) => line.socket === socket));
    this.cards = sockets.map((socket) => new CardPulses(socket, judge));
  }

  scan(rows: Rows): void {
    const { count, times } = rows;
    this.timing.uncertainty = rows.uncertainty;
    this.clock?.scan(rows);
    for (let row = this.nextChange(rows, 0); row < count; row = this.nextChange(rows, row + 1)) this.apply(rows, row);
    this.pciBeforeBatch = this.pciLevels(rows, count - 1);
    for (const track of this.captured) track.settle(times[count - 1]);
    this.levels.review(times[count - 1]);
  }

  observe(record: BusRecord): void {
    for (const led of this.leds) led.observe(record);
    for (const card of this.cards) {
      if (record.kind === 'line') card.line(record as LineEvent);
      else card.traffic(record);
    }
  }

  cut(time: number): void {
    this.levels.cut(time);
    this.clock?.cut(time);
    for (const track of this.captured) track.cut(time);
    if (this.leds.length > 0)
      this.context.emit({ kind: 'capture-end', ...instant(time), unlisted: true, rank: LINES.length + 1 });
  }

  openSince(): number {
    const clock = this.clock?.openSince ?? Number.POSITIVE_INFINITY;
    return this.captured.reduce((earliest, { openSince }) => Math.min(earliest, openSince), clock);
  }

  split(): void {
    for (const track of this.captured) track.flush('continued');
  }

  expectedToMove(): Expected[] {
    return [];
  }

  /** The first row from `row` on in which a line changed. Nearly all rows end here. */
  private nextChange({ count, stride, values }: Rows, row: number): number {
    const { held, watched } = this;
    let found = row;
    for (let at = this.offset + row * stride; found < count; found++, at += stride) {
      if (((values[at] ^ held[0]) | (values[at + 1] ^ held[1])) & watched[0]) break;
      if (((values[at + 2] ^ held[2]) | (values[at + 3] ^ held[3])) & watched[1]) break;
      if (((values[at + 4] ^ held[4]) | (values[at + 5] ^ held[5])) & watched[2]) break;
    }
    return found;
  }

  private apply(rows: Rows, row: number): void {
    const time = rows.times[row];
    const wasAwake = this.tracks[SUSPEND].level === 1 || this.tracks[SUSPEND].level === 'z';
    for (let word = 0, at = this.offset + row * rows.stride; word < this.watched.length; word++, at += 2) {
      this.applyWord(time, word, rows.values[at], rows.values[at + 1]);
    }
    this.levels.judge(time);
    if (wasAwake && this.tracks[SUSPEND].level === 0 && !this.levels.inReset) {
      this.suspend.fell(time, row > 0 ? this.pciLevels(rows, row - 1) : this.pciBeforeBatch, this.pciLevels(rows, row));
    }
  }

  private applyWord(time: number, word: number, level: number, undefinedBits: number): void {
    const { held } = this;
    const changed = ((level ^ held[2 * word]) | (undefinedBits ^ held[2 * word + 1])) & this.watched[word];
    held[2 * word] = level;
    held[2 * word + 1] = undefinedBits;
    for (let rest = changed; rest !== 0; rest &= rest - 1) {
      const bit = lowestBit(rest);
      this.tracks[32 * word + bit].change(time, LEVELS[((level >>> bit) & 1) + 2 * ((undefinedBits >>> bit) & 1)]);
      this.levels.touch(32 * word + bit);
    }
  }

  private pciLevels({ stride, values }: Rows, row: number): PciLevels {
    const at = this.offset + row * stride + 2 * PCI_WORD;
    const tapped = this.context.wires.tapped[PCI_WORD];
    return { low: tapped & ~values[at] & ~values[at + 1], high: tapped & values[at] };
  }
}
