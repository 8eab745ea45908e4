import { MAX_ITEMS_PER_RECORD } from '../bus.js';
import { nameOperation, type Prelude } from './operation.js';
import type { SerialTransfer } from './transfer.js';

const BITS_PER_BYTE = 8;
export const CLOCKS_PER_BYTE = 9;

/** Gathers clocked bits into transfers. */
export class Framer {
  open: SerialTransfer | undefined = undefined;
  /** Rises of SCL in the current byte: 0 to 9. */
  clocks = 0;
  /** Bytes of the open transfer that are over, the address included. */
  bytes = 0;
  private bits = 0;
  private prelude: Prelude = 'free';

  constructor(
    private readonly bus: string,
    private readonly emit: (transfer: SerialTransfer) => void,
  ) {}

  start(time: number): void {
    if (this.open) this.prelude = this.finish(this.open, time, 'repeated-start');
    this.open = this.part(time, undefined);
    this.clocks = 0;
    this.bytes = 0;
  }

  stop(time: number): void {
    if (this.open) this.finish(this.open, time, 'stop');
    this.open = undefined;
    this.prelude = 'free';
  }

  rise(time: number, sda: number): void {
    const { open } = this;
    if (!open) {
      this.prelude = 'unknown';
    } else if (++this.clocks <= BITS_PER_BYTE) {
      this.bits = ((this.bits << 1) | sda) & 0xff;
    } else {
      this.storeByte(open, time, sda === 0);
    }
  }

  fall(): void {
    if (this.clocks < CLOCKS_PER_BYTE) return;
    this.clocks = 0;
    this.bytes++;
  }

  /** The rest of the open transfer cannot be known. `sclLow` tells that the last bit clocked was surely data. */
  abandon(time: number, sclLow: boolean): void {
    const { open } = this;
    if (!open) return;
    if (this.clocks === BITS_PER_BYTE && sclLow) this.storeByte(open, time, null);
    const last = this.open ?? open;
    last.end = time;
    last.truncated = true;
    this.open = undefined;
    this.prelude = 'unknown';
    this.emit(last);
  }

  split(time: number): void {
    const { open } = this;
    if (!open) return;
    open.end = Math.max(open.start, time);
    open.continued = true;
    this.open = this.part(open.end, open);
    this.emit(open);
  }

  private storeByte(open: SerialTransfer, time: number, ack: boolean | null): void {
    if (this.bytes === 0) {
      open.address = this.bits >> 1;
      open.direction = this.bits & 1 ? 'read' : 'write';
      open.ack = ack;
      open.addressed = time;
    } else {
      if (open.data.length === MAX_ITEMS_PER_RECORD) this.split(time);
      this.open?.data.push({ value: this.bits, ack, time });
    }
  }

  private finish(transfer: SerialTransfer, time: number, termination: 'stop' | 'repeated-start'): SerialTransfer {
    transfer.end = time;
    transfer.termination = termination;
    Object.assign(transfer, nameOperation(transfer, this.prelude));
    this.emit(transfer);
    return transfer;
  }

  private part(start: number, previous: SerialTransfer | undefined): SerialTransfer {
    return {
      kind: 'serial',
      bus: this.bus,
      start,
      end: start,
      truncated: false,
      continued: false,
      address: previous?.address ?? null,
      direction: previous?.direction ?? null,
      ack: previous?.ack ?? null,
      data: [],
      offset: previous ? previous.offset + previous.data.length : 0,
      termination: null,
      operation: null,
      wordAddress: null,
      addressed: previous?.addressed ?? Infinity,
    };
  }
}
