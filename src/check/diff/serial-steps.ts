import { summarizeTransfer } from '../../buses/serial/describe.js';
import type { SerialByte, SerialTransfer } from '../../buses/serial/transfer.js';
import { hex } from '../../common/text.js';
import type { Part, Stepper, StepSink } from './step.js';

/** A longer transfer is compared in pieces of this length, wherever its records were split. */
const BYTES_PER_STEP = 256;

const ackBits = (ack: boolean | null): number[] => [Number(ack), Number(ack === null)];
const ackPart = (name: string, ack: boolean | null): Part => ({ name, text: ack ? 'ACK' : 'NAK', bits: ackBits(ack) });

function partsOf({ ack, data, offset, direction, address }: SerialTransfer): Part[] {
  const name = `${direction} ${hex(address ?? 0, 2)}`;
  const length = offset + data.length;
  return [
    ackPart(`answer to ${name}`, ack),
    ...data.flatMap((byte, index) => [
      { name: `byte ${offset + index + 1} of ${name}`, text: hex(byte.value, 2), bits: [byte.value, 0] },
      ackPart(`answer to byte ${offset + index + 1} of ${name}`, byte.ack),
    ]),
    { name: `bytes in ${name}`, text: String(length), bits: [length, 0] },
  ];
}

/** A step for each transfer, less the refused attempts of acknowledge polling. */
export class SerialStepper implements Stepper<SerialTransfer> {
  private bytes: SerialByte[] = [];
  private offset = 0;
  private refused: { readonly transfer: SerialTransfer; times: number } | undefined = undefined;

  constructor(private readonly sink: StepSink) {}

  accept(transfer: SerialTransfer): void {
    if (transfer.address === null || (transfer.truncated && transfer.ack === null)) return void this.sink.skip();
    const isRefused = transfer.ack === false && transfer.data.length === 0 && !transfer.continued;
    if (this.refused?.transfer.address === transfer.address) {
      this.sink.ignore();
      this.refused.times++;
      if (!isRefused) this.refused = undefined;
    } else {
      this.releaseRefused();
      if (isRefused) this.refused = { transfer, times: 1 };
    }
    if (isRefused) return;
    for (const byte of transfer.data) {
      if (this.bytes.length === BYTES_PER_STEP) this.release(transfer);
      this.bytes.push(byte);
    }
    if (transfer.continued) return;
    this.release(transfer);
    this.offset = 0;
  }

  finish(): undefined {
    this.releaseRefused();
  }

  private releaseRefused(): void {
    if (this.refused) this.release(this.refused.transfer, this.refused.times);
    this.refused = undefined;
  }

  private release(last: SerialTransfer, times = 1): void {
    const { bytes: data, offset, sink } = this;
    const transfer = { ...last, data, offset };
    const { address, direction, ack, termination } = transfer;
    const selects = termination === 'repeated-start' && data.length <= 2;
    sink.add({
      start: sink.time(offset > 0 ? data[0].time : transfer.start),
      end: sink.time(data.at(-1)?.time ?? transfer.end),
      target: [address ?? 0, 0, Number(direction === 'read'), 0, offset, 0],
      value: [...ackBits(ack), ...data.flatMap((byte) => [byte.value, 0, ...ackBits(byte.ack)])],
      role: direction === 'read' ? 'read' : selects ? 'select' : 'other',
      port: address ?? 0,
      cut: transfer.truncated,
      partial: transfer.truncated,
      times,
      wording: { text: () => summarizeTransfer(transfer), parts: () => partsOf(transfer) },
    });
    this.offset += data.length;
    this.bytes = [];
  }
}
