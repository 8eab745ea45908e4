import type { Chip } from '../../chip.js';
import { cardControl, systemControl } from '../../config/device.js';
import { CONFIG } from '../../config/space.js';
import type { Field, Register } from '../../registers/space.js';
import { SOCKET, socketControl } from '../../socket/registers.js';
import { EXCA_IO, EXCA_MEMORY, type Window } from '../../windows.js';

const ZVENABLE = CONFIG.field(cardControl, 'ZVENABLE');
const REDUCEZV = CONFIG.field(systemControl, 'REDUCEZV');
const ZVEN = SOCKET.field(socketControl, 'ZVEN');

/** What a window does to an access, as its registers stood at the time. Undefined is not known. */
export interface Route {
  readonly name: string;
  readonly io: boolean;
  readonly offset: number;
  readonly addressMask: number;
  /** The address pins that can be predicted. */
  readonly addressKnown: number;
  readonly attribute: boolean | undefined;
  readonly writeProtected: boolean | undefined;
  readonly wide: boolean | undefined;
  readonly sizedByCard: boolean | undefined;
  /** The governing fields, for a finding's notes. */
  readonly stories: Readonly<Record<'address' | 'space' | 'protection' | 'width', readonly string[]>>;
}

/** Zoomed video takes address pins away from the chip. */
function drivenPins(chip: Chip, { socket }: Window): number {
  if (chip.get(socket, ZVENABLE) === 1 || chip.get(socket, ZVEN) === 1) return 0xf;
  return chip.get(socket, REDUCEZV) === 1 ? 0x3f_ffff : -1;
}

export function routeOf(chip: Chip, window: Window): Route {
  const { socket, index, name } = window;
  const flag = (item: Field): boolean | undefined => {
    const bit = chip.get(socket, item);
    return bit === undefined ? undefined : bit === 1;
  };
  const tell = (...items: (Field | Register)[]): string[] => items.map((item) => chip.story(socket, item));
  if (window.space === 'io') {
    const fields = EXCA_IO[index];
    const offset = chip.get(socket, fields.offset);
    return {
      name,
      io: true,
      offset: offset ?? 0,
      addressMask: 0xffff,
      addressKnown: (offset === undefined ? 1 : 0xffff) & drivenPins(chip, window),
      attribute: false,
      writeProtected: false,
      wide: flag(fields.wide),
      sizedByCard: flag(fields.sizedByCard),
      stories: {
        address: tell(fields.offset),
        space: [],
        protection: [],
        width: tell(fields.sizedByCard, fields.wide),
      },
    };
  }
  const fields = EXCA_MEMORY[index];
  const offset = chip.get(socket, fields.offset);
  return {
    name,
    io: false,
    offset: (offset ?? 0) << 12,
    addressMask: 0x3ff_ffff,
    addressKnown: (offset === undefined ? 0xfff : 0x3ff_ffff) & drivenPins(chip, window),
    attribute: flag(fields.attribute),
    writeProtected: flag(fields.writeProtect),
    wide: flag(fields.wide),
    sizedByCard: false,
    stories: {
      address: tell(fields.offset),
      space: tell(fields.attribute),
      protection: tell(fields.writeProtect),
      width: tell(fields.wide),
    },
  };
}
