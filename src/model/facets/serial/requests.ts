import type { Rule } from '../../../buses/judge.js';
import type { SerialTransfer } from '../../../buses/serial/transfer.js';
import type { Chip } from '../../chip.js';
import { SERIAL_ADDRESS } from '../../config/space.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import {
  type Difference,
  differences,
  type Exchange,
  isReadPrelude,
  lastByteTime,
  lastOf,
  type Order,
  wasRefused,
} from './exchange.js';
import { DATA, INDEX, PROT_SEL, REQ_ERR, REQBUSY, SBDETECT, SBTEST } from './fields.js';
import { link } from './link.js';
import { Prediction, SETTLING_NS } from './prediction.js';

/** For how long the bus may stay free before a transfer is late. The latency is not documented. */
const PATIENCE_NS = 10e6;

interface Request extends Order {
  readonly start: number;
  readonly time: number;
  readonly stories: readonly string[];
  /** REQ_ERR was 0 before it. */
  clean: boolean;
  dataOverwritten: boolean;
  /** When REQBUSY first read 0, and how often it read 1. */
  idleAt?: number;
  busyReads: number;
  /** The closest exchange that did not fit: the chip's mistake, unless the right one follows. */
  suspect?: { readonly exchange: Exchange; readonly differences: readonly Difference[] };
}

/** Follows the transfers that software starts by writing B2h. */
export class Requests {
  private pending: Request | undefined = undefined;
  /** The latest request's exchange is on the wires until its last byte. */
  private running: { readonly request: Request; readonly until: number } | undefined = undefined;
  /** Something that is not being followed may be running. */
  private astray = false;
  private otherMasters = false;
  private freeSince = -Infinity;
  private readonly transferRule: Rule;
  private readonly missingRule: Rule;
  private readonly busyRule: Rule;
  private readonly data: Prediction;
  private readonly busy: Prediction;
  private readonly error: Prediction;
  private readonly predictions: readonly Prediction[];

  constructor(
    private readonly chip: Chip,
    private readonly wired: boolean,
  ) {
    this.transferRule = chip.rule('serial-transfer');
    this.missingRule = chip.rule('serial-missing');
    this.busyRule = chip.rule('serial-busy');
    this.data = new Prediction(chip, DATA, chip.rule('serial-data'));
    this.busy = new Prediction(chip, REQBUSY, this.busyRule);
    this.error = new Prediction(chip, REQ_ERR, chip.rule('serial-acknowledge'));
    this.predictions = [this.data, this.busy, this.error];
  }

  advance(time: number): void {
    for (const prediction of this.predictions) prediction.advance(time);
    if (!this.pending || time - Math.max(this.pending.time, this.freeSince) <= this.chip.ticks(PATIENCE_NS)) return;
    this.giveUp(`the bus then stayed free for over ${PATIENCE_NS / 1e6} ms`);
  }

  busTakenUntil(time: number): void {
    this.freeSince = time;
  }

  /** Takes the exchange so far. Returns true if it goes on although a STOP ended it. */
  transfer(exchange: Exchange, last: SerialTransfer): boolean {
    const request = this.pending;
    if (!request || exchange[0].start < request.start) return false;
    if (exchange[0].address === request.address) link(this.chip, last, 'the write to B2h', request.start);
    if (last.termination !== 'stop') return false;
    const found = differences(request, exchange);
    if (found.length === 0) this.carriedOut(request, exchange);
    else if (isReadPrelude(request, exchange)) return true;
    else if (found.length < (request.suspect?.differences.length ?? Infinity)) {
      request.suspect = { exchange, differences: found };
    }
    return false;
  }

  /** An exchange that neither software nor a reset asked for. */
  noticeStranger(): void {
    if (!this.pending && !this.astray) this.otherMasters = true;
  }

  /** Traffic that could not be framed may have been the transfer. */
  garbled(): void {
    if (this.pending) this.abandon();
  }

  write(access: RegisterAccess, loading: boolean): void {
    const { time } = access;
    const cleared = this.error.clearedBy(access);
    if (touches(access, DATA)) {
      const value = access.socket === 0 ? carried(access, DATA) : undefined;
      if (this.data.isSettled(time)) this.data.expect(value, time, 'a write to it');
      else this.data.value = undefined;
    }
    if (touches(access, SERIAL_ADDRESS)) this.begin(access, loading);
    else if (this.pending) {
      // Whether the chip latches these as the transfer starts is not known.
      if (touches(access, DATA)) Object.assign(this.pending, { data: undefined, dataOverwritten: true });
      if (touches(access, INDEX)) this.pending.index = undefined;
      if (this.chip.get(0, PROT_SEL) !== Number(this.pending.quick)) this.pending.quick = undefined;
      this.pending.clean ||= cleared;
      // A transfer is announced at its start, so this write may be what made it differ.
      const exchange = this.pending.suspect?.exchange;
      if (exchange && time < lastByteTime(exchange) && differences(this.pending, exchange).length === 0) this.abandon();
    }
  }

  read(access: RegisterAccess): void {
    const { time } = access;
    const busy = carried(access, REQBUSY);
    if (this.pending) {
      if (busy === 0) this.pending.idleAt ??= time;
      else if (busy === 1) this.pending.busyReads++;
    } else if (this.running && time < this.running.until) {
      if (busy === 1) this.busyRule.pass();
      else if (busy === 0) this.droppedEarly(this.running.request, time, this.running.until);
    } else if (busy === 0) {
      this.astray = false;
      for (const prediction of this.predictions) prediction.settle(time);
    } else if (busy === 1 && this.busy.value !== 0) {
      this.astray = true;
      for (const prediction of this.predictions) prediction.suspend(time);
    }
    for (const prediction of this.predictions) prediction.judge(access);
    // A flag that is stuck is reported once.
    if (this.busy.value === 1) this.busy.drop();
  }

  /** GRST# came at this time. */
  restart(time: number): void {
    this.forget();
    for (const prediction of [this.busy, this.error]) prediction.expect(0, time, 'GRST#');
  }

  forget(): void {
    this.pending = this.running = undefined;
    this.astray = false;
    for (const prediction of this.predictions) prediction.drop();
  }

  cut(time: number, midExchange: boolean): void {
    if (!midExchange) this.advance(time);
    const request = this.pending;
    if (request && !midExchange) {
      // One detail wrong, on a bus that shows no other master, is no coincidence.
      if (request.suspect?.differences.length === 1 && !this.otherMasters) this.giveUp('no other transfer followed');
      else if (request.idleAt !== undefined) this.giveUp('');
    }
    this.forget();
  }

  private begin(access: RegisterAccess, loading: boolean): void {
    const { chip } = this;
    const { time } = access;
    if (this.pending?.idleAt !== undefined) {
      this.giveUp('');
      this.astray = false;
    }
    const finishing = this.running !== undefined && !this.busy.isSettled(time);
    const overlaps = this.pending !== undefined || this.astray || finishing;
    const target = access.socket === 0 ? carried(access, SERIAL_ADDRESS) : undefined;
    const [data, clean] = [this.data.value, this.error.value === 0];
    this.running = undefined;
    this.busy.suspend(time);
    this.error.suspend(time);
    if (target === undefined || target & 1 || overlaps) this.data.suspend(time);
    const unusable = !this.wired || loading || chip.get(0, SBDETECT) === 0 || chip.get(0, SBTEST) === 1;
    if (target === undefined || overlaps || unusable) {
      this.abandon();
      return;
    }
    const protocol = chip.get(0, PROT_SEL);
    this.pending = {
      address: target >> 1,
      read: (target & 1) === 1,
      quick: protocol === undefined ? undefined : protocol === 1,
      index: chip.get(0, INDEX),
      data,
      start: access.record.start,
      time,
      stories: [SERIAL_ADDRESS, INDEX, ...(target & 1 ? [] : [DATA]), PROT_SEL].map((item) => chip.story(0, item)),
      clean,
      dataOverwritten: false,
      busyReads: 0,
    };
    chip.update(0, REQBUSY, 1, time, 'the write to B2h');
  }

  private carriedOut(request: Request, exchange: Exchange): void {
    const { end, data } = lastOf(exchange);
    const [{ start }] = exchange;
    const until = lastByteTime(exchange);
    const settled = end + this.chip.ticks(SETTLING_NS);
    const refused = wasRefused(exchange);
    this.pending = undefined;
    this.running = { request, until };
    this.otherMasters ||= request.suspect !== undefined;
    this.transferRule.pass();
    this.missingRule.pass();
    if (request.idleAt !== undefined) this.droppedEarly(request, request.idleAt, until);
    else if (request.busyReads > 0) this.busyRule.pass(request.busyReads);
    this.busy.expect(0, end, 'the STOP that ended the transfer', settled);
    const outcome = refused
      ? 'a transfer that the slave did not acknowledge'
      : 'a transfer that was acknowledged throughout';
    this.error.expect(refused ? 1 : request.clean ? 0 : undefined, start, outcome, settled);
    if (!request.read) return;
    const byte = refused || request.dataOverwritten ? undefined : data[0];
    this.data.expect(byte?.value, until, 'the byte that the slave sent', settled);
  }

  private droppedEarly(request: Request, time: number, until: number): void {
    if (request.idleAt === Infinity) return;
    request.idleAt = Infinity;
    this.busyRule.fail(time, 'PCI1520: REQBUSY reads 0 while the transfer is still running', {
      notes: [
        `the write to B2h at ${this.chip.when(request.time)} started it, and its last byte was complete at ${this.chip.when(until)}`,
      ],
    });
  }

  private giveUp(lateness: string): void {
    const request = this.pending;
    if (!request) return;
    const { suspect, idleAt, stories, time } = request;
    const proof = idleAt === undefined ? lateness : `REQBUSY read 0 at ${this.chip.when(idleAt)}`;
    const notes = [`the cause is the write to B2h at ${this.chip.when(time)}`, ...stories, proof];
    const evidence = { bus: 'serial', signals: ['scl', 'sda'], notes };
    if (suspect) this.transferRule.fail(suspect.exchange[0].start, `PCI1520: ${suspect.differences[0].text}`, evidence);
    else this.missingRule.fail(time, 'PCI1520: a write to B2h started no transfer on the serial bus', evidence);
    this.abandon();
  }

  /** Nothing more is predicted until REQBUSY reads 0. */
  private abandon(): void {
    this.pending = undefined;
    this.astray = true;
  }
}
