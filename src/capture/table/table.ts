import { InputError } from '../../common/errors.js';
import { listed } from '../../common/text.js';
import type { Capture, Channel, Extent, ReadOptions, Rows, TapPlan } from '../capture.js';
import { channelOf } from '../channels.js';
import type { Format } from '../format.js';
import { enforce } from '../limits.js';
import { RowWriter } from '../rows.js';
import type { Source } from '../source.js';
import { Precision } from '../timebase.js';
import { type Column, judgeColumns } from './columns.js';
import type { Dialect } from './dialect.js';
import { guessedRadix, undecidedRadix } from './faults.js';
import { Head } from './head.js';
import { widenLateBuses } from './lookahead.js';
import { EXPORT_SAMPLES, previewOf } from './preview.js';
import { TableScanner } from './scanner.js';

function channelsOf(columns: readonly Column[], file: string, place: string): Channel[] {
  return columns.flatMap((column, net) => {
    if (column.kind !== 'logic' && column.kind !== 'analog') return [];
    const width = column.kind === 'logic' ? column.width : 1;
    enforce('vectorWidth', width, file, place);
    return channelOf(column.label || `column ${net + 1}`, column.kind, width, net);
  });
}

/** A doubt about a radix matters only in a column that is used. */
function voiceDoubts(file: string, columns: readonly Column[], reach: Int32Array, options: ReadOptions): void {
  for (const [net, column] of columns.entries()) {
    if (column.kind !== 'logic' || !column.rival || reach[net] === 0) continue;
    if (column.undecided) throw new InputError({ file, ...undecidedRadix(column) });
    options.onRemark?.(`${file}: ${guessedRadix(column)}`);
  }
}

async function open(source: Source, dialects: readonly Dialect[], options: ReadOptions): Promise<Capture> {
  const [dialect, found] = await previewOf(source, dialects);
  const place = `line ${Math.max(1, found.headerLines)}`;
  if (found.remark) options.onRemark?.(`${source.name}: ${found.remark}`);
  const timing = dialect.timing(found, options);
  const { timebase, ignored, rowsMayBeClocks } = timing;
  const columns = await widenLateBuses(found, judgeColumns(found, ignored, options));
  const channels = channelsOf(columns, source.name, place);
  if (channels.length === 0) throw source.error(place, 'no column holds samples', EXPORT_SAMPLES);
  const unread = columns.filter(({ kind }) => kind === 'text').map(({ label }) => label);
  if (unread.length > 0)
    options.onRemark?.(`${source.name}: left out columns that hold neither bits nor voltages: ${listed(unread)}.`);
  const preview = { ...found, rows: found.rows.slice(0, 1) };
  return {
    file: source.name,
    format: dialect.format,
    channels,
    axis: timebase.axis,
    rowsMayBeClocks,
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      try {
        const precision = new Precision(source.name, timebase, options);
        const writer = new RowWriter(channels, plan, timebase.ticksAreSamples, precision, consume, columns.length);
        voiceDoubts(source.name, columns, writer.reach, options);
        const scanner = new TableScanner(preview, columns, timing, writer, options.onRemark);
        do {
          while (scanner.scan()) yield source.fraction;
          yield source.fraction;
        } while (await source.more());
        scanner.finish();
        // With a row for each sample, the last sample lasts a period too.
        const lasts = !timing.column && timebase.axis.base === 'time' && !rowsMayBeClocks;
        return writer.finish(lasts ? writer.time + 1 : undefined);
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}

/** The format of the tables that these dialects describe. The first that fits a file reads it. */
export function table(dialects: readonly Dialect[]): Format {
  return {
    title: 'CSV',
    recognises(text: string): boolean {
      if (text.includes('\0')) return false;
      const head = new Head(text.split('\n'));
      return dialects.some((dialect) => dialect.layout(head) !== undefined);
    },
    open: (source, options) => open(source, dialects, options),
  };
}
