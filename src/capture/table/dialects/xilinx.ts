import type { ReadOptions } from '../../capture.js';
import type { Declared, Dialect, Layout, Preview, Timing } from '../dialect.js';
import type { Head } from '../head.js';
import { radixNamed } from '../labels.js';
import { counting } from '../timing.js';

const FIRST_LABEL = /^Sample in Buffer$/i;

function timing({ columns }: Preview, options: ReadOptions): Timing {
  const windowed = /^Sample in Window$/i.test(columns[1]?.label);
  return { ...counting(options, windowed ? [0, 1] : [0], 0), window: windowed ? 1 : undefined };
}

export const vivadoIla: Dialect = {
  format: 'vivado-ila-csv',
  layout(head: Head): Layout | undefined {
    const names = head.line(FIRST_LABEL);
    if (!names || !/^TRIGGER$/i.test(names.cells[2])) return undefined;
    const radixes = head.line(/^Radix\b/i);
    const columns = names.cells.map((label, index): Declared => {
      if (index === 2) return { label, holds: 'nothing' };
      // A probe with no range is one bit, whatever its radix.
      if (radixes && !/\[\d+:\d+\]$/.test(label)) return { label };
      return { label, radix: radixNamed(radixes?.cells[index]) };
    });
    return { headerLines: Math.max(names.index, radixes?.index ?? 0) + 1, columns };
  },
  timing,
};

export const chipScope: Dialect = {
  format: 'chipscope-ascii',
  layout(head: Head): Layout | undefined {
    const names = head.line(FIRST_LABEL);
    return names && head.layoutAt(names);
  },
  timing,
};
