import type { PcCardCycle } from '../../buses/pccard/cycle.js';
import { describeCycle } from '../../buses/pccard/describe.js';
import type { SerialTransfer } from '../../buses/serial/transfer.js';
import { toNs } from '../../capture/capture.js';
import { hex } from '../../common/text.js';
import { AddressCounter, BurstCounter, SpreadCounter } from './counters.js';
import { Meter, withheld } from './meter.js';
import type { Traffic } from './results.js';

export class PcCardMeter extends Meter<PcCardCycle> {
  private bytes = 0;
  private lanesUnknown = false;
  private readonly waits = new SpreadCounter();
  private readonly addresses = new AddressCounter();

  protected override count(cycle: PcCardCycle): void {
    const { space, spaceKnown, addressKnown, even, odd, wait } = cycle;
    if (!this.resumed && addressKnown !== 0) {
      this.addresses.add(space === 'common' && !spaceKnown ? 'memory' : space, describeCycle(cycle).address as string);
    }
    if (cycle.truncated || cycle.continued) return;
    this.bytes += Number(even !== null) + Number(odd !== null);
    this.lanesUnknown ||= !cycle.lanesKnown;
    if (wait) this.waits.add(wait);
  }

  protected override traffic(): Traffic {
    return withheld(
      {
        bytes: this.bytes,
        waits: this.waits.result((ticks) => toNs(this.axis, ticks)),
        busiest: this.addresses.result(),
      },
      {
        bytes: this.lanesUnknown ? 'a card enable or A0 was undefined or not captured' : undefined,
        waits: this.lacking('wait'),
        busiest: this.lacking('a'),
      },
    );
  }
}

export class SerialMeter extends Meter<SerialTransfer> {
  private bytes = 0;
  private unacknowledged = 0;
  private readonly bursts = new BurstCounter('byte');
  private readonly addresses = new AddressCounter();

  protected override count({ address, ack, data, offset, truncated, continued }: SerialTransfer): void {
    this.bytes += data.length;
    if (!truncated && !continued) this.bursts.add(offset + data.length);
    if (continued) return;
    if (ack === false) this.unacknowledged++;
    if (address !== null) this.addresses.add('device', hex(address, 2));
  }

  protected override traffic(): Traffic {
    const { bytes, unacknowledged } = this;
    return { bytes, bursts: this.bursts.result(), unacknowledged, busiest: this.addresses.result(), unknown: {} };
  }
}
