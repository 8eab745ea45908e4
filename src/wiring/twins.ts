import type { Channel } from '../capture/capture.js';
import { parseName } from './names.js';

/** The analog channels that bear a logic channel's name. An analyzer's own comparator is the better witness. */
export function analogTwins(channels: readonly Channel[]): ReadonlySet<Channel> {
  const analog = channels.filter(({ kind }) => kind === 'analog');
  if (analog.length === 0) return new Set();
  const signalOf = (channel: Channel): string => {
    const { path, words } = parseName(channel);
    return [...path, words].join('.');
  };
  const logic = new Set(channels.filter(({ kind }) => kind === 'logic').map(signalOf));
  return new Set(analog.filter((channel) => logic.has(signalOf(channel))));
}
