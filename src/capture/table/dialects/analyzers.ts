import { DURATION, tidyNumber } from '../cells.js';
import type { Dialect } from '../dialect.js';
import { namedTiming } from '../timing.js';

/**
 * The listings of Keysight and Tektronix analyzers: hexadecimal groups, and last a time with its unit in each cell,
 * which may count from the row before.
 */
export const analyzerListing: Dialect = {
  format: 'analyzer-listing',
  layout(head) {
    const { names } = head;
    if (!names || !/^time(?:stamp)?$/i.test(names.cells[names.cells.length - 1])) return undefined;
    const rows = head.content.filter(({ index }) => index > names.index);
    const united = rows.some(({ cells }) => DURATION.test(tidyNumber(cells[names.cells.length - 1] ?? '')));
    return united ? { ...head.layoutAt(names), usualRadix: 'hex' } : undefined;
  },
  timing: (preview, options) => namedTiming(preview, options, { mayBeIntervals: true }),
};
