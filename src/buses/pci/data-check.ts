import { laneMask, lowestBit } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import type { Judge, Rule } from '../judge.js';
import { type Decoder, LAST_CLAIM_CLOCK } from './decoder.js';
import type { Sample } from './sample.js';
import { CBE, IRDY, TRDY } from './signals.js';
import { isConfig, type PciWord } from './transaction.js';

const TYPE_0_ADDRESS_BITS = 0x7ff;

/** AD and C/BE# are defined where they count, and hold through wait states. */
export class DataCheck {
  private readonly writeData: Rule;
  private readonly readData: Rule;
  private readonly byteEnables: Rule;
  private readonly addressDefined: Rule;
  private readonly dataDefined: Rule;
  private reportedInPhase = false;

  constructor(
    judge: Judge,
    private readonly capturedAd: number,
    private readonly capturedCbe: number,
  ) {
    this.writeData = judge.rule('write-data-changed');
    this.readData = judge.rule('read-data-changed');
    this.byteEnables = judge.rule('byte-enables-changed');
    this.addressDefined = judge.rule('address-undefined');
    this.dataDefined = judge.rule('data-undefined');
  }

  addressPhase(bus: Sample, { current: { command } }: Decoder): void {
    let meaningful = this.capturedAd;
    if (command === null || command === 'special-cycle' || command === 'interrupt-acknowledge') meaningful = 0;
    else if (isConfig(command) && (bus.ad & 3) === 0) meaningful &= TYPE_0_ADDRESS_BITS;
    if (bus.controlUnknown & this.capturedCbe)
      this.addressDefined.fail(bus.time, '{cbe} is undefined in an address phase');
    else if (bus.adUnknown & meaningful)
      this.addressDefined.fail(bus.time, `{ad} is ${hex(bus.ad, 8, bus.adUnknown)} in an address phase`);
    else if (meaningful !== 0 || this.capturedCbe !== 0) this.addressDefined.pass();
  }

  dataClock(bus: Sample, decoder: Decoder): void {
    if (decoder.phaseAge === 1) this.reportedInPhase = false;
    else if (!this.reportedInPhase && (decoder.claimed || decoder.age <= LAST_CLAIM_CLOCK))
      this.waitState(bus, decoder);
    if (decoder.moved && this.dataDefined.active) this.movedWord(decoder.moved);
  }

  private waitState(bus: Sample, decoder: Decoder): void {
    const comparable = CBE & ~(bus.controlUnknown | bus.pastControlUnknown);
    if ((bus.control ^ bus.pastControl) & comparable) {
      const change = `${hex(bus.pastControl, 1, bus.pastControlUnknown)} to ${hex(bus.control, 1, bus.controlUnknown)}`;
      this.byteEnables.fail(bus.time, `{cbe} changed from ${change} within a data phase`);
      this.reportedInPhase = true;
      return;
    }
    if (comparable !== 0) this.byteEnables.pass();
    if (decoder.writing && bus.wasLow(IRDY)) this.holdData(bus, this.writeData, '{irdy}');
    else if (decoder.reading && bus.wasLow(TRDY)) this.holdData(bus, this.readData, '{trdy}');
  }

  private holdData(bus: Sample, rule: Rule, ready: string): void {
    const comparable = ~(bus.adUnknown | bus.pastAdUnknown);
    const changed = (bus.ad ^ bus.pastAd) & comparable;
    if (changed === 0) {
      if (comparable !== 0) rule.pass();
      return;
    }
    const change = `${hex(bus.pastAd, 8, bus.pastAdUnknown)} to ${hex(bus.ad, 8, bus.adUnknown)}`;
    const signals = [`ad[${lowestBit(changed)}]`];
    rule.fail(bus.time, `{ad} changed from ${change} after ${ready} had declared it valid`, { signals });
    this.reportedInPhase = true;
  }

  private movedWord({ time, value, unknown, byteEnables }: PciWord): void {
    if (byteEnables === null) this.dataDefined.fail(time, 'a word moved with {cbe} undefined');
    else if (unknown & this.capturedAd & laneMask(byteEnables))
      this.dataDefined.fail(time, `the word that moved is ${hex(value, 8, unknown)}`);
    else this.dataDefined.pass();
  }
}
