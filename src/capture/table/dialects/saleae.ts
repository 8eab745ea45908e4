import { DATE, DECIMAL } from '../cells.js';
import type { Declared, Dialect, Layout } from '../dialect.js';
import type { Head } from '../head.js';
import { namedTiming } from '../timing.js';

/** The most channels that a Saleae analyzer packs into a word. */
const WORD_BITS = 16;

/**
 * The usual exports of Saleae Logic and Kingst VIS are plain tables. This is for the two that are not: analog ones that
 * begin with the trigger's time, and those with all channels in one word.
 */
export const saleae: Dialect = {
  format: 'csv',
  layout(head: Head): Layout | undefined {
    if (!head.names) return undefined;
    const layout = head.layoutAt(head.names);
    const [first, second, ...rest] = layout.columns;
    if (/^Trigger ?\[s\]$/i.test(first.label) && second) {
      const volts = rest.map((column): Declared => ({ ...column, holds: 'volts' }));
      return { ...layout, columns: [{ ...first, holds: 'nothing' }, second, ...volts] };
    }
    const packed = rest.length === 0 && second?.radix !== undefined && /^data$/i.test(second.label);
    return packed ? { ...layout, columns: [first, { ...second, width: WORD_BITS }] } : undefined;
  },
  timing: namedTiming,
};

/** Logic 1 can leave out the header. */
export const unnamed: Dialect = {
  format: 'csv',
  layout(head: Head): Layout | undefined {
    if (!head.names || head.names.cells.length < 2) return undefined;
    const { index, cells } = head.names;
    const numbers = cells.every((cell) => DECIMAL.test(cell) || DATE.test(cell) || /^0x[\da-f]+$/i.test(cell));
    // Channels may be called 0, 1 and 2, but in that order, and none 0.25.
    const names = cells.every((cell, at) => /^\d+$/.test(cell) && (at === 0 || Number(cell) > Number(cells[at - 1])));
    if (!numbers || names) return undefined;
    const timed = head.content.some((line) => line.index >= index && !/^[01]$/.test(line.cells[0]));
    const columns = cells.map((_, at) => ({ label: timed && at === 0 ? 'Time' : `Channel ${at - Number(timed)}` }));
    const remark = `the columns have no names, so they are called ${timed ? 'Time, ' : ''}Channel 0, Channel 1 and so on.`;
    return { headerLines: index, columns, remark };
  },
  timing: namedTiming,
};
