import { isUtf8 } from 'node:buffer';
import { listed } from '../../common/text.js';
import type { Capture, Channel, Extent, ReadOptions, Rows, TapPlan } from '../capture.js';
import { channelOf } from '../channels.js';
import type { Format } from '../format.js';
import { RowWriter } from '../rows.js';
import type { Source } from '../source.js';
import { Precision } from '../timebase.js';
import { type Column, judgeColumns } from './columns.js';
import { cellsOf, type Dialect, type Layout, type Preview } from './dialect.js';
import { widenLateBuses } from './lookahead.js';
import { TableScanner } from './scanner.js';

/** How much of a table is looked at to judge its columns. */
const PREVIEW_BYTES = 1 << 20;
const EXPORT_SAMPLES = 'Export the raw samples: a row of names, then a row for each sample or change.';

/** Reads the header and looks at the first rows, leaving the source at the first of them. */
async function previewOf(source: Source, dialect: Dialect): Promise<[Layout, Preview]> {
  const head = await source.peek(PREVIEW_BYTES);
  const whole = head.length < PREVIEW_BYTES;
  const text = whole ? head : head.subarray(0, head.lastIndexOf(10) + 1);
  const lines = text.toString(isUtf8(text) ? 'utf8' : 'latin1').split('\n');
  const layout = dialect.layout(lines);
  if (!layout) throw source.error(undefined, 'the table has no header', EXPORT_SAMPLES);
  const { headerLines, separator, labels } = layout;
  const rows = lines
    .slice(headerLines)
    .map((line) => cellsOf(line, separator))
    .filter((cells) => cells.length >= labels.length && cells.some(Boolean));
  // A last line with no line end may have been cut, and would then mislead.
  if (rows.length > 1 && rows.at(-1)?.join() === cellsOf(lines[lines.length - 1], separator).join()) {
    const [before, last] = rows.slice(-2).map((row) => row[labels.length - 1]);
    if (last.length < before.length) rows.pop();
  }
  if (rows.length === 0) {
    throw source.error(`line ${headerLines}`, 'no row of the table has a cell for each of these names', EXPORT_SAMPLES);
  }
  for (let line = 0, at = 0; line < headerLines; line++) {
    const next = head.indexOf(10, at) + 1;
    source.start += next - at;
    at = next;
  }
  return [layout, { source, header: lines.slice(0, headerLines), labels, rows }];
}

function channelsOf(columns: readonly Column[], labels: readonly string[]): Channel[] {
  return columns.flatMap((column, net) => {
    if (column.kind === 'ignored') return [];
    return channelOf(labels[net] || `column ${net + 1}`, column.kind, column.kind === 'logic' ? column.width : 1, net);
  });
}

async function open(source: Source, dialect: Dialect, options: ReadOptions): Promise<Capture> {
  const [layout, preview] = await previewOf(source, dialect);
  const { labels, headerLines } = layout;
  const { timebase, column: time, ignored, rowsMayBeClocks } = dialect.timing(preview, options);
  const columns = await widenLateBuses(source, layout, judgeColumns(preview, ignored));
  const channels = channelsOf(columns, labels);
  if (channels.length === 0) throw source.error(`line ${headerLines}`, 'no column holds samples', EXPORT_SAMPLES);
  const unread = labels.filter((_, index) => columns[index].kind === 'ignored' && !ignored.includes(index));
  if (unread.length > 0)
    options.onRemark?.(`${source.name}: left out columns that hold neither bits nor numbers: ${listed(unread)}.`);
  return {
    file: source.name,
    format: dialect.format,
    channels,
    axis: timebase.axis,
    rowsMayBeClocks,
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      const precision = new Precision(source.name, timebase, options);
      const writer = new RowWriter(channels, plan, timebase.ticksAreSamples, precision, consume, columns.length);
      for (const [index, column] of columns.entries()) {
        if (column.kind === 'logic' && column.doubt && writer.reach[index] > 0) {
          options.onRemark?.(`${source.name}: column ${labels[index]} ${column.doubt}`);
        }
      }
      const scanner = new TableScanner(source, layout, columns, time, writer, options.onRemark);
      try {
        do {
          while (scanner.scan()) yield source.fraction;
          yield source.fraction;
        } while (await source.more());
        scanner.finish();
        // With a row for each sample, the last sample lasts a period too.
        return writer.finish(!time && timebase.axis.base === 'time' && !rowsMayBeClocks ? writer.time + 1 : undefined);
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}

/** The format of the tables that one dialect describes. */
export function table(dialect: Dialect): Format {
  return {
    title: dialect.title,
    recognises: (head) => !head.includes('\0') && dialect.layout(head.split('\n')) !== undefined,
    open: (source, options) => open(source, dialect, options),
  };
}
