import { isConfig, isMemoryWrite, MEDIUM, type PciTransaction, SUBTRACTIVE } from '../../../buses/pci/transaction.js';
import { type Chip, SOCKET_LETTERS } from '../../chip.js';
import { cycleName, cycleStory, handshake } from './cycles.js';
import { Direction } from './direction.js';
import type { ErrorReports } from './errors.js';
import { MABTMODE, MAST_EN } from './fields.js';
import { judgeBurstLength } from './latency.js';
import { isLeak, reportLeak } from './leaks.js';
import { type Path, pathOf } from './path.js';
import { type Routes, spaceOf } from './routes.js';

/** `probably the bridge`: it fits a PCI cycle that may or may not have been meant for the card. */
type Master = 'bridge' | 'probably the bridge' | 'card' | 'unknown';

/**
 * Works out who is behind each transaction of PCI and of one CardBus, and hands it to the paths through the bridge.
 * What it asks is noted when it begins; what it delivers is judged when it has ended, since a cause may begin meanwhile.
 */
export class Crossing {
  readonly down: Path;
  readonly up: Path;
  /** The card's bus has carried a transaction since the socket was last disturbed. */
  alive = false;
  private master: Master = 'unknown';
  private hasLeaked = false;
  /** The latest claimed PCI cycle that the registers keep from this socket. */
  private keptOut: PciTransaction | undefined = undefined;
  private masteringReported = false;
  private readonly mayHold16Bit: boolean;

  constructor(
    private readonly chip: Chip,
    private readonly routes: Routes,
    private readonly errors: ErrorReports,
  ) {
    this.down = pathOf(new Direction(chip, routes, true));
    this.up = pathOf(new Direction(chip, routes, false));
    const pccard = `pccard-${SOCKET_LETTERS[routes.socket]}`;
    this.mayHold16Bit = chip.context.captured(`${pccard}.oe`) || chip.context.captured(`${pccard}.iord`);
  }

  pciBegan(record: PciTransaction): void {
    const { routes, up } = this;
    const write = isMemoryWrite(record.command);
    const request = write ? undefined : up.delayed.requestFor(record);
    const goesDown = routes.goesDown(record);
    if (request && !goesDown) {
      up.delayed.serve(record, request, false);
      if (request.certain) this.masteredPci(record);
    }
    if (record.termination === 'master-abort') return;
    if (goesDown !== false) {
      const certain = goesDown === true && record.devselClocks !== SUBTRACTIVE;
      this.ask(this.down, record, certain && routes.mayBeReady && !routes.hasRival(record));
    } else if (!request && (record.devselClocks ?? MEDIUM) === MEDIUM && record.addressHigh === null) {
      if (!write || !(up.posted.causeOf(record, true) ?? up.posted.causeOf(record, false))) this.keptOut = record;
    }
  }

  pciEnded(record: PciTransaction): void {
    if (!isMemoryWrite(record.command)) {
      const isCardBus = !this.mayHold16Bit || this.chip.cards[this.routes.socket].card?.type === 'cardbus';
      // A write completes in the same way with no card at all.
      this.down.delayed.complete(record, this.alive || (isCardBus && !record.command?.endsWith('write')));
      return;
    }
    const certain = this.up.posted.causeOf(record, true) !== undefined;
    const cause = this.up.posted.deliver(record, false);
    if (!cause) return;
    this.down.posted.explain(cause.record);
    if (!certain) return;
    this.masteredPci(record);
    this.judgePostedAbort(record, cause.record);
  }

  cardBegan(record: PciTransaction): void {
    const { down, routes, keptOut } = this;
    this.alive = true;
    const leak = keptOut && isLeak(keptOut, record, down, this.up) ? keptOut : undefined;
    this.hasLeaked = leak !== undefined;
    this.master = leak ? 'bridge' : this.masterOf(record);
    if (leak) {
      reportLeak(down, leak, record);
      this.keptOut = undefined;
    } else if (this.master === 'card') this.cardAsked(record);
    else {
      const own = this.master === 'bridge';
      if (!isMemoryWrite(record.command) && record.command !== 'special-cycle')
        down.delayed.serve(record, down.delayed.requestFor(record), own);
      if (own) {
        this.errors.secondary[routes.socket].asMaster(record);
        judgeBurstLength(this.chip, routes.socket, record);
      } else if (record.termination !== 'master-abort') this.ask(this.up, record, false);
    }
  }

  cardEnded(record: PciTransaction): void {
    if (this.hasLeaked) return;
    if (!isMemoryWrite(record.command)) this.up.delayed.complete(record, true);
    else if (record.master === null) {
      const cause = this.down.posted.deliver(record, this.master === 'bridge');
      if (cause && this.master === 'bridge') this.judgePostedAbort(record, cause.record);
    }
  }

  /** Upstream, the bridge may be waiting for a grant. Downstream, only a removal or a stopped clock could hold it up. */
  cut(time: number): void {
    const { chip, routes } = this;
    const released = chip.asserted(`cardbus-${SOCKET_LETTERS[routes.socket]}.rst`) === false;
    const seated = chip.cards[routes.socket].present ?? released;
    this.down.posted.cut(time, this.alive && seated && routes.mayBeReady && chip.asserted('pci.clk') !== false);
    this.up.posted.cut(time, false);
  }

  forget(): void {
    this.keptOut = undefined;
    this.alive = this.masteringReported = false;
    for (const { posted, delayed } of [this.down, this.up]) {
      posted.forget();
      delayed.forget();
    }
  }

  private ask({ posted, delayed }: Path, record: PciTransaction, certain: boolean): void {
    if (isMemoryWrite(record.command)) posted.accept(record, certain);
    else delayed.ask(record, certain);
  }

  private masterOf(record: PciTransaction): Master {
    const { posted, delayed, way } = this.down;
    if (record.master !== null) return 'card';
    if (record.ungranted || isConfig(record.command)) return 'bridge';
    const write = isMemoryWrite(record.command);
    const request = write ? undefined : delayed.requestFor(record);
    if (write ? posted.causeOf(record, true) : request?.certain) return 'bridge';
    const behind = this.routes.isBehind(record);
    // The bridge ignores a card that addresses its own window.
    if (behind && record.termination !== 'master-abort') return 'bridge';
    if (write ? posted.causeOf(record, false) : request) return 'probably the bridge';
    if (behind || (write && posted.resembles(record))) return 'unknown';
    return way.drained || (behind === false && this.up.way.drained) ? 'card' : 'unknown';
  }

  private cardAsked(record: PciTransaction): void {
    const { chip, routes } = this;
    if (record.termination === 'master-abort') {
      this.judgeRefusal(record);
      return;
    }
    const forPci = spaceOf(record) !== undefined && record.addressHigh === null && routes.isBehind(record) !== true;
    const mayMaster = chip.get(routes.socket, MAST_EN);
    this.ask(this.up, record, forPci && mayMaster !== 0 && !routes.hasRival(record));
    if (!forPci) return;
    this.errors.secondary[routes.socket].asTarget(record);
    if (mayMaster === 1) this.mastering(record);
    else if (mayMaster === 0)
      this.mastering(record, `the bridge took the card's ${cycleName(record)}, but may not master PCI`);
  }

  private judgeRefusal(record: PciTransaction): void {
    const { chip, routes } = this;
    if (!spaceOf(record) || record.addressHigh !== null || routes.isBehind(record) !== false) return;
    const mayMaster = chip.get(routes.socket, MAST_EN);
    if (mayMaster === 0) this.mastering(record);
    else if (mayMaster === 1 && routes.mayBeReady && !routes.hasRival(record))
      this.mastering(
        record,
        `the bridge did not claim the card's ${cycleName(record)}, which lies outside its windows`,
      );
  }

  private mastering(record: PciTransaction, fault?: string): void {
    const { chip, routes } = this;
    const rule = chip.rule('upstream-claim');
    if (!fault) rule.pass();
    else if (!this.masteringReported) {
      const notes = [chip.story(routes.socket, MAST_EN), ...routes.story(record)];
      rule.fail(record.start, fault, { bus: record.bus, signals: handshake(record.bus), notes });
    }
    this.masteringReported = fault !== undefined;
  }

  private masteredPci(record: PciTransaction): void {
    this.errors.primary[this.routes.socket].asMaster(record);
    judgeBurstLength(this.chip, this.routes.socket, record);
  }

  /** Its master is gone, so only SERR# can tell. */
  private judgePostedAbort(far: PciTransaction, near: PciTransaction): void {
    if (far.termination !== 'master-abort' || near.data.length === 0) return;
    this.errors.systemError(this.routes.socket, far.start, `the master abort of ${cycleStory(this.chip, far)}`, [
      MABTMODE,
    ]);
  }
}
