/**
 * How many bytes from `at` are the same as those from `earlier`, up to `most`. Compares a word at a time, and so may
 * look 3 bytes further.
 */
export function sameBytes(view: DataView, earlier: number, at: number, most: number): number {
  for (let count = 0; count < most; count += 4) {
    const difference = view.getInt32(earlier + count, false) ^ view.getInt32(at + count, false);
    if (difference !== 0) return Math.min(most, count + (Math.clz32(difference) >> 3));
  }
  return most;
}

/** Knows the cells after the time in the row before, so that a row that differs only in its time need not be read. */
export class RowTail {
  private bytes: Buffer | undefined = undefined;
  private view: DataView = new DataView(new ArrayBuffer(0));
  private start = 0;
  /** With the line end; 0 if no row is known. */
  length = 0;

  /** Starts afresh on a window, whose bytes may have moved. */
  watch(bytes: Buffer, view: DataView): void {
    this.bytes = bytes;
    this.view = view;
    this.length = 0;
  }

  /** Whether the tail is at `at` again. If not, it is forgotten. */
  recursAt(bytes: Buffer, at: number): boolean {
    const { length } = this;
    if (length > 0 && bytes === this.bytes && sameBytes(this.view, this.start, at, length) === length) return true;
    this.length = 0;
    return false;
  }

  keep(bytes: Buffer, start: number, lineEnd: number): void {
    this.start = start;
    this.length = bytes === this.bytes ? lineEnd + 1 - start : 0;
  }
}
