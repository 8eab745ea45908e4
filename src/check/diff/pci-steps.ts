import {
  COMMAND_NAMES,
  isIo,
  isMemory,
  isMemoryRead,
  isMemoryWrite,
  isRead,
  type PciCommand,
  type PciTransaction,
  type PciWord,
} from '../../buses/pci/transaction.js';
import { laneMask } from '../../common/bits.js';
import { hex, hexDigits, plural } from '../../common/text.js';
import { type Access, accessOf, fieldParts, registerNames } from './registers.js';
import type { Bits, Part, Step, Stepper, StepSink, Wording } from './step.js';

const OUTCOMES = ['completed', 'master-abort', 'target-abort', 'broken'];

/** Masters choose among the kinds of memory read and write by how much is left of a burst. */
const plainCommand = (command: PciCommand | null): PciCommand | null =>
  isMemoryRead(command) ? 'memory-read' : isMemoryWrite(command) ? 'memory-write' : command;

class WordWording implements Wording {
  readonly fields?: (value: Bits) => Part[];

  constructor(
    private readonly target: Bits,
    private readonly value: Bits,
    private readonly access?: Access,
  ) {
    if (access) this.fields = (bits) => fieldParts(access, bits[0], bits[1]);
  }

  request(): string {
    const [code, codeUnknown, low, lowUnknown, high, highUnknown] = this.target;
    const address = `0x${high ? hexDigits(high, 8, highUnknown) : ''}${hexDigits(low, 8, lowUnknown)}`;
    return `${codeUnknown ? 'transaction' : COMMAND_NAMES[code]} ${address}`;
  }

  text(): string {
    const outcome = this.value[2];
    const result = outcome ? `[${OUTCOMES[outcome]}]` : `= ${this.data()}`;
    return `${this.request()} ${result}${this.access ? `  ${registerNames(this.access)}` : ''}`;
  }

  parts(): Part[] {
    return [
      { name: `data of ${this.request()}`, text: this.data(), bits: this.value.slice(0, 2) },
      { name: `outcome of ${this.request()}`, text: OUTCOMES[this.value[2]], bits: this.value.slice(2) },
    ];
  }

  private data(): string {
    const [value, unknown] = this.value;
    const enabled = this.target[6] | this.target[7];
    const lane = (n: number): string =>
      (enabled >>> n) & 1 ? hexDigits(value >>> (8 * n), 2, unknown >>> (8 * n)) : '..';
    return `0x${[3, 2, 1, 0].map(lane).join('')}`;
  }
}

/** A step for each word moved and for each abort, so that neither retries nor the split into bursts show. */
export class PciStepper implements Stepper<PciTransaction> {
  private retried: { readonly address: number; readonly command: PciCommand | null; times: number } | undefined =
    undefined;

  constructor(private readonly sink: StepSink) {}

  accept(record: PciTransaction): void {
    const { data, termination, address, command } = record;
    if (record.headless) return void this.sink.skip();
    if (termination === 'retry') {
      if (this.retried?.address !== address) this.retried = { address, command, times: 0 };
      this.retried.times++;
      return void this.sink.ignore();
    }
    if (this.retried?.address === address && !record.truncated) this.retried = undefined;
    for (const [index, word] of data.entries()) {
      if (word.byteEnables !== 0 || !isMemory(command)) this.add(record, index, word, 0);
    }
    const outcome = OUTCOMES.indexOf(termination ?? '');
    // Nobody claims a special cycle: its message is in the word offered.
    if (command === 'special-cycle' && data.length === 0) this.add(record, 0, record.offered, 0);
    else if (outcome > 0) this.add(record, data.length, null, outcome);
    else if (!record.dataKnown) this.add(record, 0, null, 0);
    else if (record.truncated) this.sink.skip();
  }

  finish(): string | undefined {
    if (!this.retried) return undefined;
    const { command, address, times } = this.retried;
    return `${command ?? 'transaction'} ${hex(address, 8)} was retried ${plural(times, 'time')} and never completed`;
  }

  private add(record: PciTransaction, index: number, word: PciWord | null, outcome: number): void {
    const command = plainCommand(record.command);
    const position = record.wordsBefore + index;
    const aligned = isMemory(command) || (isIo(command) && position > 0);
    const address = ((aligned ? record.address & ~3 : record.address) + 4 * position) | 0;
    // A burst that wraps does so at a cache line, whose size the bus does not show.
    const wraps = isMemory(command) && (record.address & 3) !== 0 && position > 0;
    const addressUnknown = record.addressUnknown | (wraps ? 0x3ff : 0);
    const lanes = word?.byteEnables ?? null;
    const enabled = laneMask(lanes ?? 15);
    const target = [
      ...(command ? [COMMAND_NAMES.indexOf(command), 0] : [0, 15]),
      ...[address, addressUnknown, record.addressHigh ?? 0, record.addressHighUnknown],
      ...(lanes === null ? [0, 15] : [lanes, 0]),
    ];
    const value = [(word?.value ?? 0) & enabled, word ? word.unknown | ~enabled : -1, outcome, word || outcome ? 0 : 3];
    const selects = command === 'io-write' && outcome === 0;
    const step: Step = {
      start: this.sink.time(position === 0 || !word ? record.start : word.time),
      end: this.sink.time(word?.time ?? record.end),
      target,
      value,
      role: isRead(command) ? 'read' : selects ? 'select' : 'other',
      port: isIo(command) ? address : undefined,
      partial: !command || addressUnknown !== 0 || (outcome === 0 && (lanes === null || (value[1] & enabled) !== 0)),
      times: 1,
      wording: new WordWording(target, value, word ? accessOf(record, index, address, enabled) : undefined),
    };
    this.sink.add(step);
  }
}
