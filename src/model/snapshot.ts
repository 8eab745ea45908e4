import type { TimeAxis } from '../capture/capture.js';
import { hex } from '../common/text.js';
import * as header from './config/header.js';
import { CONFIG } from './config/space.js';
import { fieldValue, namedFields, originStory, registerValue } from './registers/describe.js';
import { type RegisterFile, SOCKETS, type Socket } from './registers/file.js';
import { extract, type Field, type Register, type SpaceName } from './registers/space.js';
import type { RegisterState } from './state.js';
import { EXCA_IO, EXCA_MEMORY, spaceEnabled, type Window, windowsOf } from './windows.js';

export interface FieldValue {
  readonly name: string;
  /** `6` or `6:4` */
  readonly bits: string;
  /** `0`, `1` or `x` for a bit; else hexadecimal, with `x` for a digit that is not known. */
  readonly value: string;
  /** The name of the value's code, if it has one. */
  readonly code?: string;
  readonly meaning: string;
}

export interface RegisterValue {
  readonly space: SpaceName;
  readonly offset: string;
  readonly name: string;
  readonly value: string;
  /** A mask of the bits that are known. */
  readonly known: string;
  /** What last changed it: `written at 1.2 µs`. */
  readonly origin?: string;
  readonly fields: readonly FieldValue[];
}

/** Null stands for what is not known. */
export interface WindowRange {
  readonly name: string;
  readonly kind: Window['kind'];
  readonly space: Window['space'];
  readonly enabled: boolean | null;
  /** Inclusive. */
  readonly first: string | null;
  readonly last: string | null;
  readonly notes: readonly string[];
}

export interface FunctionState {
  readonly function: number;
  readonly socket: 'a' | 'b';
  readonly windows: readonly WindowRange[];
  readonly registers: readonly RegisterValue[];
}

const PREFETCH = ([0, 1] as const).map((index) => CONFIG.field(header.bridgeControl, `PREFETCH${index}`));
const CARD_ADDRESSES = 2 ** 26;

function fieldOf(item: Field, word: number, unknown: number): FieldValue {
  const { name, high, low, meaning, codes, mask } = item;
  const code = unknown & mask ? undefined : codes?.[extract(item, word)];
  const bits = high === low ? String(low) : `${high}:${low}`;
  return { name, bits, value: fieldValue(item, word, unknown), ...(code && { code }), meaning };
}

function registerOf(file: RegisterFile, socket: Socket, item: Register, axis?: TimeAxis): RegisterValue {
  const [word, known] = [file.value(socket, item.word), file.known(socket, item.word)];
  const origin = file.origin(socket, item.word, item.mask);
  return {
    space: item.space,
    offset: hex(item.offset, 2),
    name: item.name,
    value: registerValue(item, word, ~known),
    known: registerValue(item, known, 0),
    ...(origin && axis && { origin: originStory(axis, origin, socket) }),
    fields: namedFields(item, -1)
      .filter(({ address }) => !address)
      .map((part) => fieldOf(part, word, ~known)),
  };
}

/** Where a window leads on a 16-bit card, and how. */
function excaNotes(state: RegisterState, { socket, space, index, range }: Window): (string | false)[] {
  const get = (span: Field | Register): number | undefined => state.get(socket, span);
  const { offset, wide } = (space === 'io' ? EXCA_IO : EXCA_MEMORY)[index];
  const shift = get(offset);
  const width = ['8-bit', '16-bit'][get(wide) ?? 2] ?? false;
  const placed = range !== undefined && shift !== undefined;
  if (space === 'io') {
    const sized = get(EXCA_IO[index].sizedByCard);
    return [placed && `to I/O ${hex(range.first + shift, 4)}`, sized ? 'sized by IOIS16#' : sized === 0 && width];
  }
  const { attribute, writeProtect } = EXCA_MEMORY[index];
  const target = ['common', 'attribute'][get(attribute) ?? 2] ?? 'card';
  return [
    placed && `to ${target} memory ${hex((range.first + shift * 0x1000) % CARD_ADDRESSES, 7)}`,
    width,
    get(writeProtect) === 1 && 'write-protected',
  ];
}

function windowOf(state: RegisterState, window: Window): WindowRange {
  const { name, kind, space, enabled, range, socket, index } = window;
  const notes = [
    range !== undefined && range.last < range.first && 'empty',
    kind === 'cardbus' && space === 'memory' && state.get(socket, PREFETCH[index]) === 1 && 'prefetchable',
    ...(kind === 'exca' ? excaNotes(state, window) : []),
    kind !== 'legacy' && spaceEnabled(state, window) === false && `shut by ${space === 'io' ? 'IO' : 'MEM'}_EN = 0`,
  ];
  const digits = space === 'io' && range && Math.max(range.first, range.last) <= 0xffff ? 4 : 8;
  return {
    name,
    kind,
    space,
    enabled: enabled ?? null,
    first: range ? hex(range.first, digits) : null,
    last: range ? hex(range.last, digits) : null,
    notes: enabled === false ? [] : notes.filter((note) => note !== false),
  };
}

export interface Selection {
  /** With it, each register says when it got its value. */
  readonly axis?: TimeAxis;
  readonly includes?: (socket: Socket, item: Register) => boolean;
}

/** Both functions' registers and windows, as plain data. Reserved offsets are left out. */
export function snapshot(state: RegisterState, { axis, includes = () => true }: Selection): FunctionState[] {
  return SOCKETS.map(
    (socket): FunctionState => ({
      function: socket,
      socket: socket === 0 ? 'a' : 'b',
      windows: windowsOf(state)
        .filter((window) => window.socket === socket)
        .filter(({ governors }) =>
          governors.every((item) => includes(socket, 'register' in item ? item.register : item)),
        )
        .map((window) => windowOf(state, window)),
      registers: Object.values(state.files).flatMap((file) =>
        file.space.words
          .flatMap(({ registers }) => registers)
          .filter((item) => item.name !== 'Reserved' && includes(socket, item))
          .map((item) => registerOf(file, socket, item, axis)),
      ),
    }),
  ).filter(({ registers }) => registers.length > 0);
}
