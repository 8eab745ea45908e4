import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Channel } from '../capture/capture.js';
import { openCapture } from '../capture/open.js';
import { checkCapture } from '../check/check.js';
import { captureInfo } from '../check/info.js';
import type { CaptureOptions } from '../check/options.js';
import { InputError, sayingOnce } from '../common/errors.js';
import { CONFIG_FILE } from './config.js';
import { draft, type Survey } from './draft.js';
import { plainRole } from './merge.js';
import { pinnedMap, wiringOf } from './pinning.js';
import { BUS_NAMES } from './values.js';

async function channelsOf(capture: string, options: CaptureOptions): Promise<readonly Channel[]> {
  const opened = await openCapture(capture, options);
  await opened.close();
  return opened.channels;
}

/** The gate itself is asked, so that nothing is required which this capture would not meet. */
async function busyBuses(capture: string, options: CaptureOptions): Promise<string[]> {
  const { requirements = [] } = await checkCapture(capture, { ...options, require: { buses: BUS_NAMES } });
  return requirements.filter(({ unmet }) => !unmet).map(({ name }) => name);
}

async function survey(capture: string, options: CaptureOptions): Promise<Survey> {
  const info = await captureInfo(capture, options);
  const channels = await channelsOf(capture, options);
  const given = Object.fromEntries(Object.entries(options.map ?? {}).map(([role, name]) => [plainRole(role), name]));
  const used = new Set(wiringOf(channels, given).taps.map(({ channel }) => channels[channel].net));
  const named = new Set(Object.values(info.roles));
  return {
    info,
    map: pinnedMap(channels, given),
    spare: info.channels.filter(({ name }, index) => !used.has(channels[index].net) && !named.has(name)),
    busy: info.buses.length > 0 ? await busyBuses(capture, options) : [],
  };
}

function isStream(capture: string): boolean {
  return capture === '-' || (fs.existsSync(capture) && fs.statSync(capture).isFIFO());
}

/** The text of a configuration for a capture, to be kept in `folder`. */
export async function draftConfig(capture: string, options: CaptureOptions = {}, folder = '.'): Promise<string> {
  if (isStream(capture)) {
    throw new InputError({ cause: 'init reads its capture more than once', remedy: 'Save it, and name the file.' });
  }
  const onRemark = options.onRemark && sayingOnce(options.onRemark);
  return draft(await survey(capture, { ...options, onRemark }), options, folder);
}

/** Making a link fails if its name is taken, where renaming would overwrite. */
function create(path: string, text: string): void {
  const part = join(dirname(path), `.buslint.${randomBytes(6).toString('hex')}.part`);
  try {
    fs.writeFileSync(part, text, { flag: 'wx', flush: true });
    try {
      fs.linkSync(part, path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') throw error;
      // FAT and some network drives have no links.
      fs.copyFileSync(part, path, fs.constants.COPYFILE_EXCL);
    }
  } finally {
    if (fs.existsSync(part)) fs.rmSync(part);
  }
}

function refusal(file: string, code: string): InputError {
  const causes: Record<string, string> = {
    EEXIST: 'it exists already, and init never overwrites',
    ENOENT: 'its folder does not exist',
  };
  const cause = causes[code] ?? `it could not be written (${code})`;
  return new InputError({ file, cause, remedy: 'Name another file with --output, or print it with --output -.' });
}

/** Writes a commented configuration for a capture, whole or not at all, and never over an existing file. */
export async function initConfig(
  capture: string,
  options: CaptureOptions = {},
  path: string = CONFIG_FILE,
): Promise<void> {
  if (fs.existsSync(path)) throw refusal(path, 'EEXIST');
  const text = await draftConfig(capture, options, dirname(path));
  try {
    create(path, text);
  } catch (error) {
    throw refusal(path, (error as NodeJS.ErrnoException).code ?? String(error));
  }
}
