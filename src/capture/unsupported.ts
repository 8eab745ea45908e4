import type { InputError } from '../common/errors.js';
import type { Source } from './source.js';

/** A kind of file that users bring, and that no reader opens. */
interface Unsupported {
  readonly title: string;
  readonly remedy: string;
  /** Bytes that give it away, as Latin-1. */
  readonly magic: readonly (string | RegExp)[];
  /** Used only for a file that no reader recognises: some of these layouts are not published. */
  readonly extensions: readonly string[];
}

const convert = (command: string): string => `Convert it to VCD: ${command}`;
const unpack = (command: string): string => `Unpack it, or pipe it in: ${command} FILE | buslint check -`;
const exportFrom = (program: string, formats = 'CSV'): string => `Open it in ${program} and export it as ${formats}.`;
const EXTRACT = 'Extract the capture from it.';
const SAMPLES = 'Export the samples themselves from the instrument, as CSV or VCD.';
const AS_CSV = 'Save the sheet as CSV.';

const kind = (title: string, remedy: string, extensions: string, ...magic: (string | RegExp)[]): Unsupported => ({
  title,
  remedy,
  magic,
  extensions: extensions.split(' '),
});

const KINDS: readonly Unsupported[] = [
  kind('an FST waveform', convert('fst2vcd FILE | buslint check -'), 'fst', '\0\0\0\0\0\0\0\x01\x49', '\xfe\0\0\0\0'),
  kind('an LXT waveform', exportFrom('GTKWave', 'VCD'), 'lxt', '\x01\x38\0'),
  kind('an LXT2 waveform', convert('lxt2vcd FILE | buslint check -'), 'lxt2 lx2', '\x13\x80\0'),
  kind('a VZT waveform', convert('vzt2vcd FILE | buslint check -'), 'vzt', 'VZ\0'),
  kind('a GHW waveform', 'Run the simulation again with --vcd=FILE.', 'ghw', 'GHDLwave\n'),
  kind('a ModelSim or Questa WLF waveform', convert('wlf2vcd -o OUT.vcd FILE'), 'wlf'),
  kind('an FSDB waveform', convert('fsdb2vcd FILE -o OUT.vcd'), 'fsdb'),
  kind('a VCS VPD waveform', convert('vpd2vcd FILE OUT.vcd'), 'vpd'),
  kind('a Cadence SHM waveform', exportFrom('SimVision', 'VCD'), 'trn dsn shm'),
  kind('a Vivado waveform database', 'Run the simulation again with open_vcd and log_vcd.', 'wdb'),
  kind('a Saleae Logic 2 session (.sal)', exportFrom('Logic 2', 'raw data, CSV or binary'), 'sal'),
  kind(
    'a Saleae Logic 1 session (.logicdata)',
    exportFrom('Logic 1', 'CSV or VCD'),
    'logicdata',
    /^\x7f.{0,24}Data save/s,
  ),
  kind('a Kingst VIS session (.kvdat)', exportFrom('Kingst VIS'), 'kvdat', /^<\?xml.*kvdat/s),
  kind('a Tektronix TLA system file', 'Open it in the TLA application and export the listing as text.', 'tla'),
  kind('a Keysight analyzer configuration', exportFrom('the analyzer application'), 'ala alb'),
  kind('a SignalTap file (.stp)', exportFrom('Quartus', 'CSV or VCD'), 'stp', /^<session\s[^>]*(?:jtag_|sof_file)/),
  kind('a Digilent WaveForms workspace', exportFrom('WaveForms'), 'dwf3work dwf3logic dwf3scope'),
  kind('a Tektronix ISF waveform', 'Save the waveform on the scope as CSV.', 'isf', /^:WFM(?:OUT)?P(?:RE)?:/i),
  kind(
    "an oscilloscope's binary waveform",
    'Save the waveform on the scope as CSV.',
    'wfm trc',
    /^..:WFM#\d/s,
    /^(?:AG|RG)\d\d.{0,7}\0/s,
    /^(?:#9\d{9})?WAVEDESC/,
    '\xa5\xa5\x38\0',
    '\x01\xff\xff\xff',
  ),
  kind('an Excel workbook or another Office document', AS_CSV, 'xls', '\xd0\xcf\x11\xe0'),
  kind('a spreadsheet', AS_CSV, 'xlsx ods'),
  kind('a MATLAB or HDF5 file', SAMPLES, 'mat h5', 'MATLAB 5.0', 'MATLAB 7.3', '\x89HDF'),
  kind('compressed with bzip2', unpack('bzip2 -dc'), 'bz2', /^BZh\d1AY/),
  kind('compressed with xz', unpack('xz -dc'), 'xz lzma', '\xfd7zXZ\0'),
  kind('compressed with zstd', unpack('zstd -dc'), 'zst', '\x28\xb5\x2f\xfd'),
  kind('compressed with LZ4', unpack('lz4 -dc'), 'lz4', '\x04\x22\x4d\x18'),
  kind('compressed with compress', unpack('gzip -dc'), 'z', '\x1f\x9d'),
  kind('compressed with gzip several times over', unpack('gzip -dc'), '', '\x1f\x8b'),
  kind('a 7-Zip archive', EXTRACT, '7z', '7z\xbc\xaf\x27\x1c'),
  kind('a RAR archive', EXTRACT, 'rar', 'Rar!\x1a\x07'),
  kind('a tar archive', EXTRACT, 'tar', /^.{257}ustar(?:\0| {2}\0)/s),
  kind(
    'an image',
    SAMPLES,
    'png jpg jpeg gif bmp tif tiff webp svg',
    '\x89PNG',
    '\xff\xd8\xff',
    /^GIF8[79]a/,
    /^BM.{4}\0{4}/s,
    'II*\0',
    'MM\0*',
    /^RIFF.{4}WEBP/s,
  ),
  kind('a PDF document', SAMPLES, 'pdf', '%PDF-'),
  kind('a packet capture', SAMPLES, 'pcap pcapng', '\xd4\xc3\xb2\xa1', '\xa1\xb2\xc3\xd4', /^\n\r\r\n.{3}\0/s),
  kind('a Git LFS pointer', 'Fetch the file itself: git lfs pull', '', 'version https://git-lfs'),
  kind('a web page', 'Download the raw file, not the page that shows it.', '', /^\s*<(?:!doctype html|html)/i),
  kind(
    'an lspci dump',
    'Show it with "buslint regs FILE", or give it to check with --initial-state.',
    '',
    /^00:(?: [0-9a-f]{2}){16}\s*$/im,
    /^(?:[0-9a-f]{4}:)?[0-9a-f]{2}:[0-9a-f]{2}\.[0-7] [A-Z][\w -]+(?: \[\w{4}\])?: /,
  ),
  kind('an XML document', SAMPLES, '', '<?xml'),
];

const refusal = (source: Source, { title, remedy }: Unsupported): InputError =>
  source.error(undefined, `this is ${title}, which buslint does not read as a capture`, remedy);

/** The refusal of a file whose first bytes show it to be of a kind that is not read. */
export function refusalByContent(source: Source, head: string): InputError | undefined {
  const found = KINDS.find(({ magic }) =>
    magic.some((sign) => (typeof sign === 'string' ? head.startsWith(sign) : sign.test(head))),
  );
  // Several instruments keep their sessions in XML.
  return found && ((head.startsWith('<?xml') && refusalByName(source)) || refusal(source, found));
}

/** The refusal of an unrecognised file whose extension says what it is. */
export function refusalByName(source: Source): InputError | undefined {
  const extension = /\.(\w+)(?:\.gz)?$/.exec(source.name.toLowerCase())?.[1];
  const found = KINDS.find(({ extensions }) => extension !== undefined && extensions.includes(extension));
  return found && refusal(source, { ...found, title: `named like ${found.title.replace(/^comp/, 'a file comp')}` });
}
