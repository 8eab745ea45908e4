import type { InputError } from '../../common/errors.js';
import type { Capture, ReadOptions } from '../capture.js';
import { quoted } from '../digits.js';
import { dsviewRecording } from '../dsview/session.js';
import type { Format } from '../format.js';
import { sigrokRecording } from '../sigrok/session.js';
import type { Source } from '../source.js';
import { COPY_AGAIN, isZip, Zip } from '../zip.js';
import { captureOf, type Recording } from './recording.js';

const SAVE_AS_CSV = 'Save the sheet as CSV.';

/** Zip archives that no reader opens, each known by the name of a member. */
const FOREIGN: readonly (readonly [member: RegExp, what: string, remedy: string])[] = [
  [
    /^(meta\.json|(digital|analog)-\d+\.bin)$/,
    'a Saleae Logic 2 capture (.sal), whose layout is not published',
    'Open it in Logic 2, choose File > Export Raw Data, and export it as binary or CSV.',
  ],
  [/^xl\//, 'an Excel workbook', SAVE_AS_CSV],
  [/^content\.xml$/, 'an OpenDocument file', SAVE_AS_CSV],
  [
    /^waveform\.(csv|vcd|dmp)$/,
    'a Vivado ILA data file (.ila)',
    'In Vivado, choose File > Export > Export ILA Data, and export it as CSV or VCD.',
  ],
  [/(^|\/)(digital|analog)_\d+\.bin$/, 'a zipped Saleae binary export', 'Unpack it, and name the folder.'],
];

function refusal({ source, members, lost }: Zip): InputError {
  const names = [...members.keys()];
  const [, what, remedy] = FOREIGN.find(([member]) => names.some((name) => member.test(name))) ?? [];
  if (remedy) return source.error(undefined, `this is ${what}`, remedy);
  if (lost === 'members') {
    return source.error(
      undefined,
      'the zip archive is cut short, and nothing left in it describes a capture',
      COPY_AGAIN,
    );
  }
  const content = names.length === 0 ? 'is empty' : `holds ${quoted(names[0])}${names.length > 1 ? ' and more' : ''}`;
  return source.error(
    undefined,
    `this zip archive is not a sigrok session or a DSView file; it ${content}`,
    'Unpack it if it holds a capture, or export the capture as VCD or CSV.',
  );
}

function recordingOf(zip: Zip, options: ReadOptions): Promise<Recording> {
  if (zip.members.has('metadata')) return sigrokRecording(zip, options);
  if (zip.members.has('header')) return dsviewRecording(zip, options);
  throw refusal(zip);
}

/** Sessions that are zip archives. Their members tell which tool saved them. */
export const sessionArchive: Format = {
  title: 'a sigrok or DSView session (.sr, .dsl)',
  recognises: isZip,
  async open(source: Source, options: ReadOptions): Promise<Capture> {
    const zip = await Zip.open(source);
    try {
      return captureOf(zip, await recordingOf(zip, options), options);
    } catch (error) {
      await zip.close();
      throw error;
    }
  },
};
