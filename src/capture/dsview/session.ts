import type { Member } from '../archive/directory.js';
import { numbered, parseIni, type Section } from '../archive/ini.js';
import { checkChannelCount, hertzOf, type Recording, remarkAbsent, unitSizeOf } from '../archive/recording.js';
import { missing, partsOf, sizeOf } from '../archive/streams.js';
import type { ReadOptions } from '../capture.js';
import { channelOf } from '../channels.js';
import { quoted } from '../digits.js';
import { samplePlayer } from '../sigrok/player.js';
import { COPY_AGAIN, type Zip } from '../zip.js';
import { planePlayer } from './planes.js';

type Probe = readonly [number: number, name: string];
type Layout = Pick<Recording, 'channels' | 'samples' | 'playerFor'>;

const EXPORT = 'In DSView, choose File > Export, and export it as CSV.';
const LOGIC_MODE = '0';
const OTHER_MODES: ReadonlyMap<string, string> = new Map([
  ['1', 'oscilloscope'],
  ['2', 'data acquisition'],
]);

async function headerOf(zip: Zip): Promise<Section> {
  const refusal = (cause: string, remedy: string): Error => zip.source.error('member header', cause, remedy);
  const sections = parseIni((await zip.text('header')) ?? '');
  const header = sections.get('header');
  if (!header) throw refusal('it does not describe a DSView capture', COPY_AGAIN);
  const version = sections.get('version')?.get('version') ?? '1';
  if (!/^[123]$/.test(version)) throw refusal(`DSView file version ${quoted(version)} is not known`, EXPORT);
  const mode = header.get('device mode') ?? LOGIC_MODE;
  if (mode === LOGIC_MODE) return header;
  const name = OTHER_MODES.get(mode) ?? quoted(mode);
  throw refusal(`this DSView file was saved in ${name} mode, and only logic analyzer mode is read`, EXPORT);
}

/** The oldest layout: one member of packed samples, as in sigrok. */
function packedLayout(zip: Zip, data: Member, header: Section, probes: Probe[], options: ReadOptions): Layout {
  const stated = header.get('unitsize') ?? data.size / Number(header.get('total samples'));
  const unitSize = unitSizeOf(zip, 'header', Number(stated));
  const held = probes.filter(([number]) => number < 8 * unitSize);
  const absent = probes.slice(held.length).map(([, name]) => name);
  remarkAbsent(zip, absent, options);
  return {
    channels: held.map(([number, name]) => channelOf(name, 'logic', 1, number)),
    samples: held.length > 0 ? Math.floor(data.size / unitSize) : 0,
    playerFor: (writer) => samplePlayer(zip, writer, { unitSize, parts: [data] }),
  };
}

/** Later layouts: a folder of blocks for each channel. */
function planarLayout(zip: Zip, header: Section, probes: Probe[], options: ReadOptions): Layout {
  const all = probes.map(([number, name], net) => ({ number, name, net, parts: partsOf(zip, `L-${number}/`, 0) }));
  if (zip.lost !== 'members') {
    const blocks = all.reduce(
      (most, { parts }) => Math.max(most, parts.length),
      Number(header.get('total blocks')) || 1,
    );
    const longest = Math.max(...all.map(({ parts }) => sizeOf(parts)));
    for (const { number, parts } of all) {
      if (parts.length < blocks) throw missing(zip, `L-${number}/${parts.length}`);
      if (sizeOf(parts) < longest) {
        throw zip.source.error(`member L-${number}/`, 'this channel holds fewer samples than the others', COPY_AGAIN);
      }
    }
  }
  const planes = all.filter(({ parts }) => sizeOf(parts) > 0);
  const absent = all.filter(({ parts }) => sizeOf(parts) === 0).map(({ name }) => name);
  if (planes.length > 0) remarkAbsent(zip, absent, options);
  return {
    channels: planes.map(({ name, net }) => channelOf(name, 'logic', 1, net)),
    samples: planes.length > 0 ? 8 * Math.min(...planes.map(({ parts }) => sizeOf(parts))) : 0,
    playerFor: (writer) => planePlayer(zip, writer, planes),
  };
}

/** A DSView file saved in logic analyzer mode. */
export async function dsviewRecording(zip: Zip, options: ReadOptions): Promise<Recording> {
  const header = await headerOf(zip);
  const probes = numbered(header, 'probe');
  checkChannelCount(zip, 'header', probes.length);
  const data = zip.members.get(header.get('capturefile') ?? 'data');
  const layout = data ? packedLayout(zip, data, header, probes, options) : planarLayout(zip, header, probes, options);
  const total = Number(header.get('total samples'));
  const stated = Number.isInteger(total) && total > 0 ? total : layout.samples;
  // DSView drops the samples that do not fill a byte.
  if (stated >= layout.samples + 8 && layout.samples > 0 && zip.lost !== 'members') {
    options.onRemark?.(`${zip.source.name} is cut short: it holds ${layout.samples} of its ${stated} samples.`);
  }
  const hertz = hertzOf(zip, 'header', header, options);
  return { ...layout, format: 'dsview-dsl', samples: Math.min(stated, layout.samples), hertz };
}
