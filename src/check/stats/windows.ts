import type { Capture, Extent, Rows, TapPlan } from '../../capture/capture.js';

/** Watches a capture's gaps as it is read. */
export class Windows {
  count = 1;
  /** In ticks. */
  latestStart = Number.NEGATIVE_INFINITY;
  private gapTicks = 0;

  watch(capture: Capture): Capture {
    const { file, format, channels, axis, rowsMayBeClocks } = capture;
    const read = (plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> =>
      capture.read(plan, (rows) => {
        if (rows.gapSince !== undefined) {
          this.count++;
          this.latestStart = rows.times[0];
          this.gapTicks += rows.times[0] - rows.gapSince;
        }
        consume(rows);
      });
    return { file, format, channels, axis, rowsMayBeClocks, read, close: () => capture.close() };
  }

  capturedTicks({ start, end }: Extent): number {
    return end - start - this.gapTicks;
  }
}
