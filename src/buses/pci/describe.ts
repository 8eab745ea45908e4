import { hex, hexDigits, plural } from '../../common/text.js';
import { isConfig, type PciTransaction, type PciWord } from './transaction.js';

const DEVSEL_SPEEDS: readonly string[] = ['fast', 'medium', 'slow', 'subtractive'];
const SPECIAL_MESSAGES: readonly string[] = ['shutdown', 'halt', 'x86-specific'];
const WORDS_IN_SUMMARY = 4;

type ConfigTarget = { type: number; bus?: number; device?: number; function: number; register: string };

function addressOf({ address, addressUnknown, addressHigh, addressHighUnknown }: PciTransaction): string {
  const high = addressHigh === null ? '' : hexDigits(addressHigh, 8, addressHighUnknown);
  return `0x${high}${hexDigits(address, 8, addressUnknown)}`;
}

function configTargetOf({ command, address, addressUnknown }: PciTransaction): ConfigTarget | undefined {
  const type = address & 3;
  if (!isConfig(command) || type > 1 || addressUnknown & (type === 0 ? 0x7ff : 0xffffff)) return undefined;
  const route = type === 1 && { bus: (address >>> 16) & 0xff, device: (address >>> 11) & 0x1f };
  return { type, ...route, function: (address >>> 8) & 7, register: hex(address & 0xfc, 2) };
}

function messageOf({ command, offered }: PciTransaction): string | undefined {
  if (command !== 'special-cycle' || !offered) return undefined;
  return (
    (offered.unknown & 0xffff ? undefined : SPECIAL_MESSAGES[offered.value & 0xffff]) ??
    hex(offered.value, 4, offered.unknown)
  );
}

function describeWord({ value, unknown, byteEnables, badParity }: PciWord): Record<string, unknown> {
  return { value: hex(value, 8, unknown), byteEnables, ...(badParity && { badParity }) };
}

export function describe(transaction: PciTransaction): Record<string, unknown> {
  const { command, termination, devselClocks, master, locked, backToBack, badAddressParity, dataKnown } = transaction;
  const config = configTargetOf(transaction);
  const message = messageOf(transaction);
  return {
    command,
    address: addressOf(transaction),
    data: transaction.data.map(describeWord),
    termination,
    ...(dataKnown ? { waitClocks: transaction.waitClocks } : { dataUnknown: true }),
    ...(devselClocks !== null && { devsel: DEVSEL_SPEEDS[devselClocks - 1] ?? 'late' }),
    ...(config && { config }),
    ...(message && { message }),
    ...(master !== null && { master }),
    ...(locked && { locked }),
    ...(backToBack && { backToBack }),
    ...(badAddressParity && { badAddressParity }),
  };
}

/** A disabled lane is drawn as dots. */
function wordText({ value, unknown, byteEnables, badParity }: PciWord): string {
  const lane = (n: number): string =>
    ((byteEnables ?? 15) >>> n) & 1 ? hexDigits(value >>> (8 * n), 2, unknown >>> (8 * n)) : '..';
  return `0x${lane(3)}${lane(2)}${lane(1)}${lane(0)}${badParity ? ' (bad parity)' : ''}`;
}

function requestOf(transaction: PciTransaction): string {
  if (transaction.headless) return 'the end of an earlier transaction';
  const address = transaction.addressUnknown === 0xffffffff ? '' : ` ${addressOf(transaction)}`;
  return `${transaction.command ?? 'transaction'}${address}`;
}

function targetText(target: ConfigTarget): string {
  const route = target.type === 1 ? `bus ${target.bus}, device ${target.device}, ` : '';
  return `(${route}function ${target.function}, register ${target.register})`;
}

export function summarize(transaction: PciTransaction): string {
  const { data, termination, locked, backToBack, badAddressParity, master } = transaction;
  const config = configTargetOf(transaction);
  const more = data.length > WORDS_IN_SUMMARY && `… (${plural(data.length, 'word')})`;
  const notes = [
    termination !== 'normal' && termination,
    badAddressParity && 'bad address parity',
    locked && 'locked',
    backToBack && 'back-to-back',
    master !== null && `master ${master}`,
  ].filter(Boolean);
  const parts = [requestOf(transaction), config && targetText(config), messageOf(transaction), data.length > 0 && '='];
  return [...parts, ...data.slice(0, WORDS_IN_SUMMARY).map(wordText), more, notes.length > 0 && `[${notes.join(', ')}]`]
    .filter(Boolean)
    .join(' ');
}

export function locate(transaction: PciTransaction, time: number): string {
  const { data, start, wordsBefore, continued } = transaction;
  if (time === start && wordsBefore === 0) return `${requestOf(transaction)}, address phase`;
  const index = data.findIndex((word) => word.time >= time);
  if (index < 0) return requestOf(transaction);
  return `${requestOf(transaction)}, word ${wordsBefore + index + 1}${continued ? '' : ` of ${wordsBefore + data.length}`}`;
}
