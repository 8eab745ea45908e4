import type { Declared, Dialect } from '../dialect.js';
import { radixNamed, secondsPower } from '../labels.js';
import { counting, timed, valuesOf } from '../timing.js';

const TIME_UNIT = /^time unit: ?(\w*)$/i;
/** SignalTap's period unless the user sets one, in picoseconds. */
const DEFAULT_PERIOD = 1000;

export const signalTap: Dialect = {
  format: 'signaltap-csv',
  layout(head) {
    const names = head.line(TIME_UNIT);
    // The groups alone may fill the lines that are looked at first.
    if (!names) return /^Groups:$/i.test(head.content[0]?.cells[0]) ? { headerLines: 0, columns: [] } : undefined;
    const groups = new Map<string, Declared>();
    for (const { index, cells } of head.content) {
      if (index >= names.index || !cells[0].endsWith('=') || cells.length < 3) continue;
      const label = cells[0].slice(0, -1).trim();
      const radix = radixNamed(cells.at(-1));
      // A group in a radix that is not read is no loss, because its bits follow one by one.
      groups.set(
        label,
        radix && radix !== 'ascii' ? { label, radix, width: cells.length - 2 } : { label, holds: 'nothing' },
      );
    }
    const time = { label: 'time', unit: TIME_UNIT.exec(names.cells[0])?.[1] };
    return {
      headerLines: names.index + 1,
      columns: [time, ...names.cells.slice(1).map((label) => groups.get(label) ?? { label })],
    };
  },
  /** Rows one unit apart only count samples, whatever the unit. Another step was set by the user, and is believed. */
  timing(preview, options) {
    if (options.timeUnit) return timed(preview, 0, options);
    const [first, second] = valuesOf(
      preview.rows.slice(0, 2).map(([cell]) => cell),
      3,
    );
    const step = preview.rows.length < 2 ? 1 : (second - first) / 1000;
    if (step === 1) return counting(options, [0], 0);
    const power = secondsPower(preview.columns[0].unit) ?? 0;
    if (power === 0 || step * 10 ** (12 + power) <= DEFAULT_PERIOD) return counting(options, [0]);
    return { ...timed(preview, 0, options), rowsMayBeClocks: true };
  },
};
