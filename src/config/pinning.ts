import { isDeepStrictEqual } from 'node:util';
import { BUSES } from '../buses/buses.js';
import type { Channel } from '../capture/capture.js';
import { InputError } from '../common/errors.js';
import { type Wiring, wire } from '../wiring/wiring.js';

type RoleMap = Readonly<Record<string, string>>;

const PINOUTS = BUSES.map(({ pinout }) => pinout);

export const wiringOf = (channels: readonly Channel[], map: RoleMap): Wiring =>
  wire(channels, PINOUTS, { file: '', map, remark: () => undefined });

/** A family is shown as `AD0..AD31`, and mapped by its stem. */
function spellings(name: string): string[] {
  const family = /^(.*?)[_ ]?[[(<]?\d+[\])>]?(\D*)$/s.exec(name.split('..')[0]);
  return name.includes('..') && family ? [family[1] + family[2], family[1]] : [name];
}

/** The given map, and every recognised role that can be written down without changing how the capture is read. */
export function pinnedMap(channels: readonly Channel[], given: RoleMap): RoleMap {
  const found = wiringOf(channels, given);
  const changesNothing = (map: RoleMap): boolean => {
    try {
      return isDeepStrictEqual(wiringOf(channels, map), found);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const recognised = Object.entries(found.roles).filter(([role]) => !Object.hasOwn(given, role));
  const whole = { ...given, ...Object.fromEntries(recognised.map(([role, name]) => [role, spellings(name)[0]])) };
  if (changesNothing(whole)) return whole;
  let map = given;
  for (const [role, name] of recognised) {
    const attempts = spellings(name).map((spelling) => ({ ...map, [role]: spelling }));
    map = attempts.find(changesNothing) ?? map;
  }
  return map;
}
