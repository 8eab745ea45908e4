import { nameOfInput } from '../capture/source.js';
import type { CaptureOptions } from '../index.js';
import { printable, type TextStyle } from '../report/text.js';
import type { Host, Stream } from './host.js';

/** A job shorter than this never shows a progress bar. */
const PATIENCE_MS = 500;
const REDRAW_MS = 100;
const BAR_COLUMNS = 24;
const ERASE_LINE = '\r\x1b[K';

function progressText(fraction: number, elapsedMs: number): string {
  if (Number.isNaN(fraction)) return `reading for ${Math.round(elapsedMs / 1000)} s`;
  const done = Math.min(1, fraction);
  const bar = '█'.repeat(Math.floor(done * BAR_COLUMNS)).padEnd(BAR_COLUMNS, '░');
  return `${bar} ${String(Math.floor(done * 100)).padStart(3)}%`;
}

/** Everything that is said beside the results: errors, remarks and progress, all on standard error. */
export class Terminal {
  private barIsShown = false;
  private opened: Stream | undefined;

  constructor(
    readonly host: Host,
    private readonly now: () => number = Date.now,
  ) {}

  /** Node opens it on first use, and most runs have nothing to say. */
  private get stderr(): Stream {
    if (!this.opened) {
      this.opened = this.host.stderr;
      // With it closed there is nobody left to tell.
      this.opened.on('error', () => {});
    }
    return this.opened;
  }

  private understandsEscapes(stream: Stream): boolean {
    return stream.isTTY === true && this.host.env.TERM !== 'dumb';
  }

  styleFor(stream: Stream): TextStyle {
    const width = stream.isTTY && stream.columns ? Math.max(60, Math.min(stream.columns - 1, 120)) : undefined;
    return { color: this.understandsEscapes(stream) && !this.host.env.NO_COLOR, width };
  }

  error(message: string): void {
    this.say(`buslint: ${message}`);
  }

  remark(text: string): void {
    this.say(`remark: ${text}`);
  }

  /** The callbacks through which the reading of one file is followed. */
  follow(file: string): Pick<CaptureOptions, 'onRemark' | 'onProgress'> {
    const name = nameOfInput(file);
    const began = this.now();
    let nextDraw = began + PATIENCE_MS;
    return {
      onRemark: (text) => this.remark(text.startsWith(name) ? text : `${name}: ${text}`),
      onProgress: (fraction) => {
        const now = this.now();
        if (now < nextDraw) return;
        nextDraw = now + REDRAW_MS;
        this.showProgress(`${progressText(fraction, now - began)}  ${printable(name)}`);
      },
    };
  }

  clearProgress(): void {
    if (this.barIsShown) this.stderr.write(ERASE_LINE);
    this.barIsShown = false;
  }

  private showProgress(text: string): void {
    const { stderr } = this;
    if (!this.understandsEscapes(stderr)) return;
    // A line that wraps could not be erased.
    stderr.write(ERASE_LINE + text.slice(0, (stderr.columns || 80) - 1));
    this.barIsShown = true;
  }

  private say(text: string): void {
    this.clearProgress();
    this.stderr.write(`${printable(text)}\n`);
  }
}
