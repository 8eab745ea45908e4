import type { CaptureInput } from '../capture/capture.js';
import { type DecodeOptions, listCapture } from '../check/decode.js';
import type { ListedRecord } from '../check/results.js';
import { csvRow } from './csv.js';
import { type Page, pageOf, printable, type TextStyle, toJson } from './text.js';

interface Listing {
  readonly header: string;
  entry(listed: ListedRecord, page: Page): string;
}

const TIME_WIDTH = 15;
const BUS_WIDTH = 9;

/** One unit and a fixed point, so that times line up and can be subtracted by eye. */
const timeOf = ({ start, timeBase }: ListedRecord): string =>
  timeBase === 'samples' ? `sample ${start}` : `${(start / 1000).toFixed(3)} µs`;

function textEntry(listed: ListedRecord, { colors }: Page): string {
  if (listed.routine) return '';
  const time = timeOf(listed).padStart(TIME_WIDTH);
  const bus = listed.bus.padEnd(BUS_WIDTH);
  const [summary, ...annotations] = listed.lines().map(printable);
  const indent = ' '.repeat(time.length + bus.length + 6);
  return `${colors.dim(time)}  ${colors.cyan(bus)}  ${summary}\n${annotations.map((line) => `${indent}${line}\n`).join('')}`;
}

/** The header is written before any record is seen, so the columns are the same for every bus. */
const CSV_FIELDS = [
  'bus',
  'start',
  'end',
  'command',
  'direction',
  'address',
  'data',
  'termination',
  'truncated',
  'continued',
];

function csvEntry(listed: ListedRecord): string {
  const record = listed.record();
  const values = CSV_FIELDS.map((name) => {
    const value = record[name];
    return Array.isArray(value) ? value.map((item: { value: string }) => item.value).join(' ') : value;
  });
  return csvRow([...values, listed.lines().join('; ')]);
}

const LISTINGS = {
  text: { header: '', entry: textEntry },
  jsonl: { header: '', entry: (listed: ListedRecord): string => toJson(listed.record()) },
  csv: { header: csvRow([...CSV_FIELDS, 'description']), entry: csvEntry },
} satisfies Record<string, Listing>;

export type ListingFormat = keyof typeof LISTINGS;
export const LISTING_FORMATS = Object.keys(LISTINGS) as ListingFormat[];

/** What `buslint decode` prints, in pieces of whole lines. Nothing more is read until the next piece is asked for. */
export async function* formatListing(
  input: CaptureInput,
  format: ListingFormat,
  options: DecodeOptions = {},
  style?: TextStyle,
): AsyncGenerator<string> {
  const listing: Listing = LISTINGS[format];
  const page = pageOf(style);
  // The header waits until the file has proved readable.
  let header = listing.header;
  let onlyRoutine: boolean | undefined;
  for await (const batch of listCapture(input, options)) {
    if (batch.length === 0) continue;
    yield header + batch.map((listed) => listing.entry(listed, page)).join('');
    header = '';
    onlyRoutine = onlyRoutine !== false && batch.every(({ routine }) => routine);
  }
  if (header) yield header;
  if (onlyRoutine && format === 'text') {
    options.onRemark?.(
      'every record only repeats a known state, so the text listing is empty; --format jsonl shows them',
    );
  }
}
