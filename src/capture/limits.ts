import { InputError } from '../common/errors.js';

/** Far above real use, and low enough that a file past one is refused in seconds and in little memory. */
export const LIMITS = {
  /** Bytes in one line of a table, or one token of a VCD. */
  lineLength: 1 << 22,
  /** Columns, probes or variables. */
  channels: 250_000,
  /** Bits in one channel. */
  vectorWidth: 1 << 20,
  scopeDepth: 256,
  /** Bytes in all channel names together, with their scopes. */
  nameBytes: 1 << 25,
  /** Samples from one row to the next, where each sample is a clock and so has to be spelled out. */
  repeatedClocks: 1 << 24,
  archiveMembers: 100_000,
  /** Unpacked bytes in one member that describes the samples. */
  metadataSize: 1 << 20,
} as const;

export type Limit = keyof typeof LIMITS;

const AGAIN = 'The file is probably damaged; export it again.';
const FEWER = 'Export only the signals of the buses to be checked.';
const megabytes = (bytes: number): string => `${bytes / (1 << 20)} MB`;
const counted = (count: number): string => count.toLocaleString('en-US');

const refusals = (): Record<Limit, readonly [cause: string, remedy: string]> => ({
  lineLength: [`a line is longer than the limit of ${megabytes(LIMITS.lineLength)}`, AGAIN],
  channels: [`there are more channels than the limit of ${counted(LIMITS.channels)}`, FEWER],
  vectorWidth: [`a vector is wider than the limit of ${counted(LIMITS.vectorWidth)} bits`, FEWER],
  scopeDepth: [`scopes are nested deeper than the limit of ${LIMITS.scopeDepth}`, AGAIN],
  nameBytes: [`the channel names together are longer than the limit of ${megabytes(LIMITS.nameBytes)}`, FEWER],
  repeatedClocks: [
    `one row stands for more clocks than the limit of ${counted(LIMITS.repeatedClocks)}`,
    'If its sample number is right, capture the clock too, or split the file there.',
  ],
  archiveMembers: [
    `the archive has more members than the limit of ${counted(LIMITS.archiveMembers)}`,
    'Save a shorter part of the capture, or export it as VCD.',
  ],
  metadataSize: [`the archive's metadata is larger than the limit of ${megabytes(LIMITS.metadataSize)}`, AGAIN],
});

/** The refusal of a file that is past a limit. */
export function pastLimit(limit: Limit, file: string, place?: string): InputError {
  const [cause, remedy] = refusals()[limit];
  return new InputError({ file, place, cause, remedy });
}

/** Throws the refusal if `amount` is past the limit. Call it before allocating by that amount. */
export function enforce(limit: Limit, amount: number, file: string, place?: string): void {
  if (amount > LIMITS[limit]) throw pastLimit(limit, file, place);
}
