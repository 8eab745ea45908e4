import type { WiredBus } from '../../wiring/pins.js';
import type { BoardFacts, Expected } from '../bus.js';
import type { Judge } from '../judge.js';
import { ArbitrationCheck } from './arbitration.js';
import { DataCheck } from './data-check.js';
import { Decoder } from './decoder.js';
import { HandshakeCheck } from './handshake.js';
import { LatencyCheck } from './latency.js';
import { LockCheck } from './lock.js';
import { ParityCheck } from './parity.js';
import { RequestCheck } from './request-check.js';
import { RetryCheck } from './retry.js';
import type { Sample } from './sample.js';
import { CONTROL_WORD, IRDY, LOCK } from './signals.js';
import type { PciTransaction } from './transaction.js';

/** With this many addresses and words seen, a PAR that never moves is no coincidence. */
const PARITIES_TO_EXPECT_BOTH = 32;

/** Takes each clock edge through the decoder and the protocol's rules, and emits the transactions. */
export class Protocol {
  readonly decoder: Decoder;
  /** A transaction that has ended waits here for the next edge, which carries its last parity. */
  private finished: PciTransaction | null = null;
  /** Stands for whatever came before the bus was in sight. */
  private readonly unseen: PciTransaction;
  private before: PciTransaction;
  private transactions = 0;
  private linesThatFell = 0;
  private readonly handshake: HandshakeCheck;
  private readonly latency: LatencyCheck;
  private readonly data: DataCheck;
  private readonly parity: ParityCheck;
  private readonly request: RequestCheck;
  private readonly retry: RetryCheck;
  private readonly arbitration: ArbitrationCheck | null;
  private readonly lock: LockCheck | null;

  constructor(
    wires: WiredBus,
    board: BoardFacts,
    judge: Judge,
    private readonly emit: (record: PciTransaction) => void,
  ) {
    const control = wires.tapped[CONTROL_WORD];
    const [ad, cbe, requests] = [wires.captured('ad'), wires.captured('cbe'), wires.captured('req')];
    this.decoder = new Decoder(wires.pinout.bus, control, wires.has('gnt'));
    this.before = this.unseen = this.decoder.current;
    this.handshake = new HandshakeCheck(judge, (bit) => wires.signalAt(bit));
    this.latency = new LatencyCheck(judge);
    this.data = new DataCheck(judge, ad, cbe);
    this.parity = new ParityCheck(judge, wires.hasAll('ad') && wires.hasAll('cbe') && wires.has('par'));
    this.request = new RequestCheck(judge, board.idselLine);
    this.retry = new RetryCheck(judge, wires.pinout.socket !== undefined);
    this.arbitration = wires.has('gnt') ? new ArbitrationCheck(judge, { requests, ad, cbe }) : null;
    this.lock = control & LOCK ? new LockCheck(judge) : null;
  }

  clock(bus: Sample, initialising: boolean): void {
    const { decoder, handshake } = this;
    this.linesThatFell |= bus.lows & ~bus.pastLows;
    decoder.step(bus);
    handshake.clock(bus, decoder);
    this.parity.clock(bus, decoder, handshake.disturbed);
    this.flush();
    if (decoder.started || decoder.addressed) this.data.addressPhase(bus, decoder);
    if (decoder.inData && !handshake.disturbed) {
      this.latency.clock(bus, decoder, initialising);
      this.data.dataClock(bus, decoder);
    }
    this.arbitration?.clock(bus, decoder);
    this.lock?.clock(bus, decoder);
    if (decoder.ended) this.conclude(decoder.ended, bus.clock);
    else if (decoder.isOpen && decoder.isFull) this.finished = decoder.takePart(bus.time);
    this.retry.clock(bus, decoder.isOpen ? decoder.current : null);
  }

  /** A reset or the capture's edge ends whatever is under way. */
  interrupt(): void {
    this.flush();
    const open = this.decoder.abandon();
    if (open) this.emit(open);
    this.before = this.unseen;
    this.handshake.settle();
    this.parity.forget();
    this.retry.forget();
    this.arbitration?.forget();
    this.lock?.forget();
  }

  openSince(): number {
    return this.finished?.start ?? (this.decoder.isOpen ? this.decoder.current.start : Number.POSITIVE_INFINITY);
  }

  split(time: number): void {
    this.flush();
    if (this.decoder.isOpen) this.emit(this.decoder.takePart(time));
  }

  expectedToMove(): Expected[] {
    if (this.transactions === 0)
      return this.linesThatFell & IRDY ? [{ role: 'frame', although: 'the master signals data' }] : [];
    const expected = ['irdy', 'trdy', 'devsel'].map((role) => ({ role, although: 'transactions were started' }));
    const { judged, wrong } = this.parity;
    if (judged >= PARITIES_TO_EXPECT_BOTH || wrong > 1)
      expected.push({ role: 'par', although: 'many words were carried' });
    if (wrong > 1 && wrong > judged / 10) {
      expected.push(
        ...['ad', 'cbe'].map((role) => ({ role, although: `parity was wrong ${wrong} times in ${judged}` })),
      );
    }
    return expected;
  }

  private conclude(transaction: PciTransaction, clock: number): void {
    this.finished = transaction;
    const { before } = this;
    this.before = transaction;
    if (transaction.headless) return;
    this.transactions++;
    if (transaction.termination === 'master-abort') this.latency.masterAborted();
    if (!transaction.faulted) this.request.transaction(transaction, before);
    this.retry.transaction(transaction, clock);
  }

  private flush(): void {
    if (this.finished) this.emit(this.finished);
    this.finished = null;
  }
}
