import { tidy } from '../../../common/units.js';
import type { ReadOptions } from '../../capture.js';
import { DAMAGED } from '../../source.js';
import { DECIMAL, tidyNumber } from '../cells.js';
import type { Declared, Dialect, Layout, Preview, Timing } from '../dialect.js';
import type { Head, Line } from '../head.js';
import { counting, namedTiming, PICOSECOND_AXIS } from '../timing.js';

const SECONDS: Declared = { label: 'Time', unit: 's' };
const NOTHING: Declared = { label: '', holds: 'nothing' };
const picoseconds = (seconds = ''): number => tidy(1e12 * Number(tidyNumber(seconds) || Number.NaN));

/** Every channel of an oscilloscope is analog, even if its values are whole, except its digital inputs and pods. */
function channel(label: string, unit?: string): Declared {
  const [, from, to] = /^D(\d\d?) ?- ?D?(\d\d?)$/i.exec(label) ?? [];
  if (from) return { label, radix: 'decimal', width: Math.abs(Number(to) - Number(from)) + 1 };
  return /^D\d+$/i.test(label) ? { label } : { label, unit, holds: 'volts' };
}

/** A column of seconds and then the channels, with the rows beginning after the line `last`. */
const timeThenChannels = (names: Line, units: Line | undefined, last: Line): Layout => ({
  headerLines: last.index + 1,
  columns: names.cells.map((label, index) => (index === 0 ? SECONDS : channel(label, units?.cells[index]))),
});

function timing(preview: Preview, options: ReadOptions): Timing {
  const interval = preview.head.line(/^Sample Interval$/i)?.cells[1]?.replace(/^\w+:/, '');
  return namedTiming(preview, options, { period: picoseconds(interval) || undefined, everySample: true });
}

/** The names, and below them units that begin with `Second`. */
function overUnits(head: Head, first: RegExp): Layout | undefined {
  const names = head.line(first);
  const units = names && head.after(names);
  return names && units && /^seconds?$/i.test(units.cells[0]) ? timeThenChannels(names, units, units) : undefined;
}

export const keysightScope: Dialect = {
  format: 'keysight-scope-csv',
  layout: (head) => overUnits(head, /^x-axis$/i),
  timing,
};

/** Its `Horizontal Units` are those of the screen, not of the rows. */
export const siglent: Dialect = { format: 'siglent-csv', layout: (head) => overUnits(head, /^Source$/i), timing };

export const tektronixScope: Dialect = {
  format: 'tektronix-scope-csv',
  layout(head) {
    const names = head.line(/^TIME$/i);
    if (!names || !head.line(/^Model$/i) || !head.line(/^(?:Sample Interval|Record Length)$/i)) return undefined;
    return timeThenChannels(names, head.line(/^Vertical Units$/i), names);
  },
  timing,
};

/** The columns of one channel: a setting's name, value and unit, then time, volts and an empty one. */
const SIDE_COLUMNS = 6;

/** The TBS and TDS series put their settings beside the first rows. */
export const tektronixSideHeader: Dialect = {
  format: 'tektronix-scope-csv',
  layout(head) {
    const first = head.line(/^Record Length$/i);
    if (!first || first.cells.length < 5 || !DECIMAL.test(first.cells[3])) return undefined;
    const [sources, units] = [head.line(/^Source$/i), head.line(/^Vertical Units$/i)];
    const columns = first.cells.map((_, index) => {
      if (index % SIDE_COLUMNS !== 4) return index === 3 ? SECONDS : NOTHING;
      return channel(sources?.cells[index - 3] || `CH${(index + 2) / SIDE_COLUMNS}`, units?.cells[index - 3]);
    });
    return { headerLines: first.index, columns };
  },
  timing,
};

const rigolNames = (head: Head): Line | undefined =>
  head.content.find(({ cells }) => cells.length > 2 && /^start,increment$/i.test(cells.slice(-2).join()));

/** Start and Increment are no channels: the line below gives the first row's time and the step. */
export const rigol: Dialect = {
  format: 'rigol-csv',
  layout(head) {
    const names = rigolNames(head);
    const units = names && head.after(names);
    if (!names || !units) return overUnits(head, /^X$/i);
    const columns = names.cells
      .slice(0, -2)
      .map((label, index) => (/^X$/i.test(label) ? { label } : channel(label, units.cells[index])));
    return { headerLines: units.index + 1, columns };
  },
  timing(preview, options) {
    const { head, columns, source, headerLines } = preview;
    const names = rigolNames(head);
    if (!names) return timing(preview, options);
    const index = /^X$/i.test(columns[0].label) ? 0 : undefined;
    const ignored = index === undefined ? [] : [index];
    if (options.samplePeriod !== undefined) return counting(options, ignored, index, false);
    const [start, period] =
      head
        .after(names)
        ?.cells.slice(columns.length)
        .map((cell) => picoseconds(cell)) ?? [];
    if (!(Number.isFinite(start + period) && period >= 1)) {
      throw source.error(`line ${headerLines}`, 'Start and Increment are not times', DAMAGED);
    }
    return {
      timebase: {
        axis: PICOSECOND_AXIS,
        ticksAreSamples: false,
        resolution: { ns: tidy(period / 1000), source: 'stated' },
      },
      column: { index, shift: 0, offset: start / period, step: 1 / period },
      ignored,
      rowsMayBeClocks: false,
    };
  },
};
