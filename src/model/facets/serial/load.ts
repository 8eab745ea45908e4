import type { Rule } from '../../../buses/judge.js';
import type { SerialTransfer } from '../../../buses/serial/transfer.js';
import type { Chip } from '../../chip.js';
import { ROMBUSY, SERIAL_ADDRESS } from '../../config/space.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { SpaceName } from '../../registers/space.js';
import type { Reset } from '../../reset/apply.js';
import { EEPROM_ADDRESS } from '../../reset/eeprom.js';
import { applyImage, DO_NOT_LOAD, LOAD, MAP_BYTES } from './eeprom-map.js';
import { type Exchange, lastByteTime, wasRefused } from './exchange.js';
import { ROM_ERR, SBDETECT } from './fields.js';
import { link } from './link.js';
import { Prediction, SETTLING_NS } from './prediction.js';

/** An exchange that starts later after the reset than this is not taken for the load. */
const LATEST_START_NS = 10e6;

/** Sibling chips load in doublewords, high byte first, so a read of this length says nothing certain. */
const DOUBLEWORD_BYTES = 4;

/** Follows the EEPROM load that GRST# starts. The register checks then hold later reads against what it loaded. */
export class Load {
  private reset: Reset | undefined = undefined;
  private stage: 'awaited' | 'seen' | 'over' = 'over';
  /** ROMBUSY must read 1 between these times. */
  private busySpan: readonly [from: number, to: number] | undefined = undefined;
  private loaded: { readonly image: readonly number[]; readonly time: number } | undefined = undefined;
  /** Bits written since the reset, by space and word: the load may have come before or after. */
  private readonly written = new Map<string, number>();
  /** The end of the last transfer that may be part of the load. */
  private onWiresUntil = -Infinity;
  private primaryResetAt = -Infinity;
  private readonly rule: Rule;
  private readonly busy: Prediction;
  private readonly error: Prediction;
  private readonly detected: Prediction;
  private readonly predictions: readonly Prediction[];

  constructor(private readonly chip: Chip) {
    this.rule = chip.rule('eeprom-status');
    this.busy = new Prediction(chip, ROMBUSY, this.rule);
    this.error = new Prediction(chip, ROM_ERR, this.rule);
    this.detected = new Prediction(chip, SBDETECT, this.rule);
    this.predictions = [this.busy, this.error, this.detected];
  }

  isRunning(time: number): boolean {
    return this.chip.get(0, ROMBUSY) === 1 || time < this.onWiresUntil;
  }

  advance(time: number): void {
    for (const prediction of this.predictions) prediction.advance(time);
    if (!this.loaded || time < this.loaded.time) return;
    const { chip } = this;
    // PRST# holds the command register at its default.
    const held = chip.asserted('pci.rst') !== false || this.primaryResetAt > (this.busySpan?.[0] ?? -Infinity);
    const spared = (space: SpaceName, word: number): number =>
      (this.written.get(`${space} ${word}`) ?? 0) | (held ? chip.files[space].space.words[word].pci : 0);
    applyImage(chip, this.loaded.image, this.loaded.time, spared);
    this.loaded = undefined;
  }

  /** Takes the exchange so far, and returns whether it may be part of the load. */
  transfer(exchange: Exchange, last: SerialTransfer): boolean {
    const [first] = exchange;
    if (!this.reset || this.stage === 'over' || first.address !== EEPROM_ADDRESS) return false;
    this.onWiresUntil = last.end;
    if (this.stage === 'seen' || first.start - this.reset.time > this.chip.ticks(LATEST_START_NS)) {
      // The load may have several parts, or be tried again.
      for (const prediction of [this.busy, this.error]) prediction.suspend(last.start);
      return true;
    }
    link(this.chip, last, `the end of ${this.reset.kind}`, this.reset.time);
    if (last.termination === 'stop') this.finish(exchange, last);
    return true;
  }

  accessed(access: RegisterAccess): void {
    if (access.write && (this.stage === 'awaited' || this.loaded)) {
      const key = `${access.space} ${access.word}`;
      this.written.set(key, (this.written.get(key) ?? 0) | access.lanes);
    }
    if (access.space !== 'config' || access.word !== ROMBUSY.word) return;
    if (!access.write) {
      this.read(access);
      return;
    }
    this.error.clearedBy(access);
    this.detected.clearedBy(access);
    if (touches(access, SERIAL_ADDRESS)) this.stage = 'over';
  }

  afterReset(reset: Reset): void {
    if (reset.kind === 'PRST#') this.primaryResetAt = reset.time;
    if (reset.global === 'kept') return;
    this.forget();
    this.reset = reset;
    this.stage = 'awaited';
    for (const prediction of [this.busy, this.error]) prediction.suspend(reset.time);
  }

  forget(): void {
    this.reset = this.busySpan = this.loaded = undefined;
    this.stage = 'over';
    this.written.clear();
    for (const prediction of this.predictions) prediction.drop();
  }

  private finish(exchange: Exchange, last: SerialTransfer): void {
    const [first] = exchange;
    const image = last.direction === 'read' && last.wordAddress === 0 ? last.data.map(({ value }) => value) : [];
    const settled = last.end + this.chip.ticks(SETTLING_NS);
    this.stage = 'seen';
    if (wasRefused(exchange)) {
      this.error.expect(1, first.start, 'a load that the EEPROM did not acknowledge', settled);
      return;
    }
    if (image.length === 0 || image.length === DOUBLEWORD_BYTES) return;
    // The rest may not be needed once the flag has been read.
    this.busySpan = [first.addressed, image[0] === LOAD ? lastByteTime(exchange) : last.data[0].time];
    if (this.detected.value === undefined) this.detected.expect(1, first.start, 'the EEPROM load');
    const whole = image[0] === LOAD && image.length >= MAP_BYTES;
    if (whole || image[0] === DO_NOT_LOAD)
      this.busy.expect(0, last.end, 'the STOP that ended the EEPROM load', settled);
    if (whole) this.error.expect(0, first.start, 'a load that was acknowledged throughout', settled);
    if (image[0] === LOAD || image[0] === DO_NOT_LOAD) this.loaded = { image, time: last.end };
  }

  private read(access: RegisterAccess): void {
    const { time } = access;
    const busy = carried(access, ROMBUSY);
    const [from, to] = this.busySpan ?? [Infinity, -Infinity];
    if (time > from && time < to) {
      if (busy === 1) this.rule.pass();
      else if (busy === 0) {
        this.busySpan = [from, from];
        this.rule.fail(time, 'PCI1520: ROMBUSY reads 0 while the EEPROM load is still running', {
          notes: [`the EEPROM was addressed at ${this.chip.when(from)}, and read until ${this.chip.when(to)}`],
        });
      }
    } else if (busy === 0 && this.stage !== 'awaited' && time >= to) {
      if (this.busySpan || this.error.value === undefined)
        for (const prediction of this.predictions) prediction.settle(time);
    } else if (busy === 1 && this.busy.value !== 0 && this.error.value === undefined) this.error.suspend(time);
    for (const prediction of this.predictions) prediction.judge(access);
    // Only a GRST# that is seen tells when ROMBUSY may rise again.
    if (this.busy.value === 1 || !this.reset) this.busy.drop();
  }
}
