import type { CheckOptions } from '../options.js';
import type { CaptureReport } from '../results.js';

/** Lets files that are checked at once speak in their order, so that the output does not depend on the threads. */
export class Turns {
  readonly reports: CaptureReport[] = [];
  private readonly unsaid = new Map<number, string[]>();
  private current = 0;

  constructor(
    private readonly settings: readonly CheckOptions[],
    private readonly onReport: ((report: CaptureReport) => void) | undefined,
  ) {}

  optionsOf(index: number): CheckOptions {
    const options = this.settings[index];
    const unsaid: string[] = [];
    this.unsaid.set(index, unsaid);
    return {
      ...options,
      onRemark: (text) => (index === this.current ? options.onRemark?.(text) : unsaid.push(text)),
      onProgress: (fraction) => (index === this.current ? options.onProgress?.(fraction) : undefined),
    };
  }

  finish(index: number, report: CaptureReport): void {
    this.reports[index] = report;
    while (this.reports[this.current]) {
      this.onReport?.(this.reports[this.current]);
      this.unsaid.delete(this.current++);
      for (const text of this.unsaid.get(this.current) ?? []) this.settings[this.current].onRemark?.(text);
    }
  }
}
