import type { Member } from '../archive/directory.js';
import { numbered, parseIni, type Section } from '../archive/ini.js';
import { checkChannelCount, hertzOf, type Recording, remarkAbsent, unitSizeOf } from '../archive/recording.js';
import { missing, partsOf, sizeOf } from '../archive/streams.js';
import type { Channel, ReadOptions } from '../capture.js';
import { channelOf } from '../channels.js';
import { quoted } from '../digits.js';
import type { Zip } from '../zip.js';
import { type AnalogTrack, FLOAT_BYTES, type LogicTrack, samplePlayer } from './player.js';

const SAVE_AGAIN = 'Save the session again from PulseView or sigrok-cli.';

async function deviceOf(zip: Zip, options: ReadOptions): Promise<Section> {
  const { source } = zip;
  const version = (await zip.text('version'))?.trim();
  if (version === undefined) throw source.error('member version', 'it is missing', SAVE_AGAIN);
  if (version !== '1' && version !== '2') {
    throw source.error('member version', `sigrok session version ${quoted(version)} is not known`, 'Export it as VCD.');
  }
  const sections = parseIni((await zip.text('metadata')) ?? '');
  const device = sections.get('device 1');
  if (!device) throw source.error('member metadata', 'it describes no device', SAVE_AGAIN);
  if (sections.has('device 2')) options.onRemark?.(`${source.name} holds several devices; only the first was read.`);
  return device;
}

/** The members that hold one stream of samples: `STEM`, or `STEM-1`, `STEM-2` and so on. */
function streamOf(zip: Zip, stem: string): Member[] {
  const single = zip.members.get(stem);
  return single ? [single] : partsOf(zip, `${stem}-`, 1);
}

function logicOf(zip: Zip, device: Section): LogicTrack | undefined {
  const stem = device.get('capturefile');
  if (stem === undefined) return undefined;
  const unitSize = unitSizeOf(zip, 'metadata', Number(device.get('unitsize')));
  const parts = streamOf(zip, stem);
  if (zip.lost === 'members') return sizeOf(parts) < unitSize ? undefined : { unitSize, parts };
  if (parts.length === 0) throw missing(zip, `${stem.slice(0, 40)}-1`);
  return { unitSize, parts };
}

/** The logic samples set the length, or else the longest analog track; in a file that is cut short, the shortest of all. */
function lengthOf(zip: Zip, logic: LogicTrack | undefined, analog: AnalogTrack[], options: ReadOptions): number {
  const exact = analog.map(({ parts }) => sizeOf(parts) / FLOAT_BYTES);
  if (logic) exact.unshift(sizeOf(logic.parts) / logic.unitSize);
  if (exact.length === 0) return 0;
  const lengths = exact.map(Math.floor);
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  if (zip.lost === 'members') return shortest;
  const samples = logic ? lengths[0] : longest;
  if (!exact.every(Number.isInteger)) options.onRemark?.(`${zip.source.name} is cut short inside its last sample.`);
  if (shortest < longest) {
    options.onRemark?.(
      `${zip.source.name}: its channels hold from ${shortest} to ${longest} samples. ${samples} were read, ` +
        'all at the one stated rate; an analog channel has no value after its end.',
    );
  }
  return samples;
}

/** A sigrok session file, version 1 or 2: a zip of metadata and raw samples. */
export async function sigrokRecording(zip: Zip, options: ReadOptions): Promise<Recording> {
  const device = await deviceOf(zip, options);
  const probes = numbered(device, 'probe').filter(([number]) => number > 0);
  const analogNames = numbered(device, 'analog');
  checkChannelCount(zip, 'metadata', probes.length + analogNames.length);
  const logic = probes.length > 0 ? logicOf(zip, device) : undefined;
  const logicNets = 8 * (logic?.unitSize ?? 0);
  const channels: Channel[] = [];
  const analog: AnalogTrack[] = [];
  const absent: string[] = [];
  for (const [number, name] of probes) {
    if (number <= logicNets) channels.push(channelOf(name, 'logic', 1, number - 1));
    else absent.push(name);
  }
  for (const [number, name] of analogNames) {
    const track = { net: logicNets + analog.length, parts: streamOf(zip, `analog-1-${number}`) };
    if (sizeOf(track.parts) < FLOAT_BYTES) absent.push(name);
    else {
      analog.push(track);
      channels.push(channelOf(name, 'analog', 1, track.net));
    }
  }
  if (channels.length > 0) remarkAbsent(zip, absent, options);
  return {
    format: 'sigrok-sr',
    channels,
    samples: channels.length > 0 ? lengthOf(zip, logic, analog, options) : 0,
    hertz: hertzOf(zip, 'metadata', device, options),
    playerFor: (writer) => samplePlayer(zip, writer, logic, analog),
  };
}
