import type { Entry } from 'yauzl';
import type { Capture, Channel, Extent, ReadOptions, Rows, TapPlan } from '../capture.js';
import { channelOf } from '../channels.js';
import { quoted } from '../digits.js';
import type { Format } from '../format.js';
import { RowWriter } from '../rows.js';
import type { Source } from '../source.js';
import { Precision, parseRate, sampleTimebase } from '../timebase.js';
import { isZip, Zip } from '../zip.js';
import { SampleScanner } from './samples.js';

type Section = Map<string, string>;

const SAVE_AGAIN = 'Save the session again from PulseView or sigrok-cli.';
const LARGEST_UNIT = 128;
const ANALOG_SAMPLE_BYTES = 4;

function parseIni(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = new Map();
  for (const line of text.split('\n').map((raw) => raw.trim())) {
    const [, key, value] = /^([^#=]+?)\s*=\s*(.*)$/.exec(line) ?? [];
    if (line.startsWith('[')) {
      section = new Map();
      sections.set(line.slice(1, -1), section);
    } else if (key) {
      section.set(
        key,
        value.replace(/\\([s\\])/g, (_, escaped) => (escaped === 's' ? ' ' : escaped)),
      );
    }
  }
  return sections;
}

async function deviceOf(source: Source, zip: Zip, options: ReadOptions): Promise<Section> {
  const version = (await zip.text('version'))?.trim();
  const metadata = await zip.text('metadata');
  if (version === undefined || metadata === undefined) {
    const remedy = 'Unpack it if it holds a capture, or export the capture as VCD or CSV.';
    throw source.error(undefined, 'this zip archive is not a sigrok session', remedy);
  }
  if (version !== '1' && version !== '2') {
    throw source.error('member version', `sigrok session version ${quoted(version)} is not known`, 'Export it as VCD.');
  }
  const sections = parseIni(metadata);
  const device = sections.get('device 1');
  if (!device) throw source.error('member metadata', 'it describes no device', SAVE_AGAIN);
  if (sections.has('device 2')) options.onRemark?.(`${source.name} holds several devices; only the first was read.`);
  return device;
}

/** The numbered keys with this stem, such as `probe3`, in order. */
function numbered(device: Section, stem: string): [number, string][] {
  return [...device]
    .filter(([key]) => key.startsWith(stem) && /^[1-9]\d*$/.test(key.slice(stem.length)))
    .map(([key, name]): [number, string] => [Number(key.slice(stem.length)), name])
    .sort(([a], [b]) => a - b);
}

/** The members that hold one stream of samples: `STEM`, or `STEM-1`, `STEM-2` and so on. */
function partsOf(source: Source, zip: Zip, stem: string): Entry[] {
  const single = zip.members.get(stem);
  if (single) return [single];
  const names = [...zip.members.keys()].filter((name) => name.replace(/-\d+$/, '') === stem);
  return Array.from({ length: Math.max(1, names.length) }, (_, index) => {
    const part = zip.members.get(`${stem}-${index + 1}`);
    if (!part) throw source.error(`member ${stem}-${index + 1}`, 'these samples are missing', SAVE_AGAIN);
    return part;
  });
}

const sizeOf = (parts: readonly Entry[]): number => parts.reduce((sum, part) => sum + part.uncompressedSize, 0);

function hertzOf(source: Source, device: Section, options: ReadOptions): number | undefined {
  const rate = device.get('samplerate') ?? '0';
  const hertz = parseRate(rate);
  if (hertz !== undefined || Number.parseFloat(rate) === 0 || options.samplePeriod !== undefined) return hertz;
  throw source.error('member metadata', `${quoted(rate)} is not a sample rate`, 'Give one with --sample-period.');
}

function channelsOf(source: Source, device: Section, unitSize: number, options: ReadOptions): Channel[] {
  const channels: Channel[] = [];
  for (const [number, name] of unitSize > 0 ? numbered(device, 'probe') : []) {
    if (number <= 8 * unitSize) channels.push(channelOf(name, 'logic', 1, number - 1));
    else options.onRemark?.(`${source.name} names a probe ${name}, but holds no samples of it.`);
  }
  for (const [index, [, name]] of numbered(device, 'analog').entries()) {
    channels.push(channelOf(name, 'analog', 1, 8 * unitSize + index));
  }
  if (channels.length === 0) throw source.error('member metadata', 'it names no channel', SAVE_AGAIN);
  return channels;
}

async function openSession(source: Source, zip: Zip, options: ReadOptions): Promise<Capture> {
  const device = await deviceOf(source, zip, options);
  const stem = numbered(device, 'probe').length > 0 ? device.get('capturefile') : undefined;
  const unitSize = stem === undefined ? 0 : Number(device.get('unitsize'));
  if (stem !== undefined && !(Number.isInteger(unitSize) && unitSize >= 1 && unitSize <= LARGEST_UNIT)) {
    throw source.error('member metadata', 'unitsize, the bytes in a sample, is missing or wrong', SAVE_AGAIN);
  }
  const channels = channelsOf(source, device, unitSize, options);
  const parts = partsOf(source, zip, stem ?? `analog-1-${numbered(device, 'analog')[0][0]}`);
  const size = sizeOf(parts);
  if (size < (unitSize || ANALOG_SAMPLE_BYTES)) throw source.error(undefined, 'the session is empty', SAVE_AGAIN);
  const timebase = sampleTimebase(options, hertzOf(source, device, options));
  return {
    file: source.name,
    format: 'sigrok-sr',
    channels,
    axis: timebase.axis,
    rowsMayBeClocks: false,
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      const writer = new RowWriter(channels, plan, true, new Precision(source.name, timebase, options), consume);
      try {
        if (unitSize === 0) {
          writer.advance(0);
          return writer.finish(Math.floor(size / ANALOG_SAMPLE_BYTES));
        }
        const scanner = new SampleScanner(unitSize, writer);
        for (const part of parts) {
          for await (const chunk of zip.chunks(part)) {
            scanner.scan(chunk);
            yield (scanner.count * unitSize) / size;
          }
        }
        if (scanner.held > 0) options.onRemark?.(`${source.name} is cut short inside its last sample.`);
        return writer.finish(scanner.count);
      } finally {
        await zip.close();
      }
    },
    close: () => zip.close(),
  };
}

/** A sigrok session file, version 1 or 2: a zip of metadata and raw samples. */
export const sigrokSession: Format = {
  title: 'a sigrok session (.sr)',
  recognises: isZip,
  async open(source: Source, options: ReadOptions): Promise<Capture> {
    const zip = await Zip.open(source);
    try {
      return await openSession(source, zip, options);
    } catch (error) {
      await zip.close();
      throw error;
    }
  },
};
