import { EXCA, statusChange } from '../../../src/model/exca/registers.js';
import { SOCKET, socketEvent } from '../../../src/model/socket/registers.js';
import { socket, T } from './socket.js';

export const RULES = /^event-flag/;
const FLAGS = [
  ...['CD1EVENT', 'CD2EVENT', 'CSTSEVENT'].map((name) => SOCKET.field(socketEvent, name)),
  ...['CDCHANGE', 'READYCHANGE', 'BATWARN', 'BATDEAD'].map((name) => EXCA.field(statusChange, name)),
];
export const RESTING = { 'pccard.ready': 0, 'pccard.bvd1': 1, 'pccard.bvd2': 1 };

export const clear = (story) => story.write('event', 0x7).write('change', 0xf);

/** A socket whose flags are enabled, cleared by writing, and clear. */
export function armed(levels = '00 00', pins = RESTING, general = 0) {
  const story = socket();
  if (levels) story.begin(levels);
  for (const [pin, level] of Object.entries(pins)) story.pin(pin, level, { initial: true });
  return clear(story.write('global', 0x04).write('general', general).write('enables', 0x0f)).at(T);
}

/** CD1EVENT, CD2EVENT and CSTSEVENT, then CDCHANGE, READYCHANGE, BATWARN and BATDEAD; `?` may be either. */
export const flags = (story) =>
  FLAGS.map((field) => story.shown(field) ?? '?')
    .join('')
    .replace(/^.../, '$& ');
