import type { Dialect } from '../dialect.js';
import { namedTiming } from '../timing.js';
import { statedPeriod } from './dsview.js';

/** The most pins that WaveForms packs into the decimal number of its raw data. */
const RAW_BITS = 32;

export const digilent: Dialect = {
  format: 'digilent-csv',
  layout(head) {
    const title = head.stated(/^#\s*Digilent WaveForms.*/i);
    if (!title || !head.names) return undefined;
    const layout = head.layoutAt(head.names);
    const columns = layout.columns.map((column, _, { length }) =>
      length <= 2 && /^(?:raw ?)?data$/i.test(column.label)
        ? ({ ...column, radix: 'decimal', width: RAW_BITS } as const)
        : column,
    );
    return { ...layout, columns, hasDecodedColumns: true };
  },
  timing: (preview, options) => namedTiming(preview, options, { unit: 's', period: statedPeriod(preview.head) }),
};
