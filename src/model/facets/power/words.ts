import type { P2cWord, SocketPower } from '../../../buses/p2c/word.js';
import { toNs } from '../../../capture/capture.js';
import { type Chip, SOCKET_LETTERS, socketName } from '../../chip.js';
import { systemControl } from '../../config/device.js';
import { CONFIG } from '../../config/space.js';
import { ruleName } from '../../verdicts.js';
import { spaceEnabled, windowsOf } from '../../windows.js';
import { PATIENCE_NS } from '../cards/reads.js';
import { asksOff, fulfils, isOn, OFF, type Request, same, volts, wording } from './request.js';
import type { Supply } from './supply.js';

const VCCPROT = CONFIG.field(systemControl, 'VCCPROT');
const P2CCLK = CONFIG.field(systemControl, 'P2CCLK');
const SHORT_WORD = 9;

const outputs = ({ vcc, vpp }: SocketPower): string => `Vcc ${volts(vcc)}, Vpp ${volts(vpp)}`;

/** Holds one socket's part of each P2C word against the requests. */
export class WordChecks {
  private shortWords = false;

  constructor(
    private readonly chip: Chip,
    private readonly supply: Supply,
  ) {}

  /** When the latest request's word is overdue. */
  get deadline(): number {
    const { pending } = this.supply;
    return pending.length === 0 ? Number.POSITIVE_INFINITY : pending[pending.length - 1].time + this.patience();
  }

  /** `shared`: the other socket may be why the word was sent. */
  latched(word: P2cWord, power: SocketPower, shared: boolean): void {
    const { supply } = this;
    this.shortWords = word.length === SHORT_WORD;
    if (!this.seesWrites()) supply.wanted = undefined;
    const index = supply.pending.findIndex((request) => this.fits(request, power));
    if (index >= 0) this.answered(word, power, supply.pending.splice(0, index + 1)[index]);
    else if (supply.wanted) this.unasked(word, power, supply.wanted, shared);
    if (isOn(power.vcc) && power.vcc !== supply.given?.vcc) this.judgeCard(word, power);
  }

  overdue(): void {
    const { chip, supply } = this;
    const { socket, pending } = supply;
    const given = supply.given ?? (supply.offSinceReset ? OFF : undefined);
    const request = pending[pending.length - 1];
    supply.pending = [];
    if (!given || request.origin === undefined || this.fits(request, given)) return;
    if (!supply.mustGrant(request)) {
      chip.rule('power-word-missing').doubt();
      return;
    }
    supply.wanted = { ...request, optional: true };
    const message = `no P2C word gave ${socketName(socket)} the ${wording(request)} that was asked for`;
    const notes = [...request.notes, `the switch still gives ${outputs(given)}`, chip.story(socket, P2CCLK)];
    chip.rule('power-word-missing').fail(request.time + this.patience(), message, { bus: 'p2c', notes });
  }

  private patience(): number {
    return this.chip.ticks(PATIENCE_NS);
  }

  private fits(request: Request, power: SocketPower): boolean {
    return fulfils(request, power, this.chip, this.shortWords);
  }

  private seesWrites(): boolean {
    const page = windowsOf(this.chip).find(({ kind, socket }) => kind === 'registers' && socket === this.supply.socket);
    return page !== undefined && (page.range !== undefined || spaceEnabled(this.chip, page) === false);
  }

  private answered(word: P2cWord, power: SocketPower, { origin, vcc, time }: Request): void {
    const { chip } = this;
    if (origin === undefined || !vcc) return;
    chip.rule('power-word').pass();
    chip.rule('power-word-missing').pass();
    if (!same(power, this.supply.given)) chip.rule('power-word-uncaused').pass();
    if (!chip.context.annotate) return;
    word.annotations ??= [];
    word.annotations.push({
      lines: [`PCI1520 ${socketName(this.supply.socket)}: asked for by the write at ${chip.when(time)}`],
      fields: { origin: { bus: 'pci', start: toNs(chip.context.axis, origin) } },
    });
  }

  private unasked(word: P2cWord, power: SocketPower, wanted: Request, shared: boolean): void {
    const { chip, supply } = this;
    const { given, socket } = supply;
    if (this.fits(wanted, power)) return;
    const write = supply.pending.findLast(({ origin }) => origin !== undefined);
    // The word may have been loaded before the write, or the chip may have refused it.
    const mayBeStale = shared || !write || write.optional || supply.forced || this.mayRefuse(write);
    if (same(power, given) && mayBeStale) return;
    if (!given && (shared || wanted.optional)) return;
    if (!isOn(power.vcc) && this.mayPowerDown(wanted, write)) {
      if (write) chip.rule('power-word').doubt();
      return;
    }
    const gave = `the P2C word gives ${socketName(socket)} ${outputs(power)}`;
    const notes = [...(write ?? wanted).notes, ...(given ? [`until then it had ${outputs(given)}`] : [])];
    const evidence = { bus: 'p2c', notes };
    if (write) chip.rule('power-word').fail(word.end, `${gave}; software asked for ${wording(write)}`, evidence);
    else chip.rule('power-word-uncaused').fail(word.end, `${gave}, which nothing asked for`, evidence);
    supply.pending = [];
    supply.wanted = undefined;
  }

  private mayRefuse(write: Request): boolean {
    const { supply } = this;
    return !write.vcc?.includes(supply.given?.vcc ?? 'hi-z') && !supply.mustGrant(write);
  }

  /** A removal or reset, seen or not; a refusal; or the step through 0 V between two voltages. */
  private mayPowerDown(wanted: Request, write: Request | undefined): boolean {
    const { chip, supply } = this;
    const { captured } = chip.context;
    const { given, socket } = supply;
    if (chip.asserted('pci.rst') || chip.asserted('pci.grst') || chip.cards[socket].present === false) return true;
    const unseen = !captured('pci.rst') || !captured(`socket-${SOCKET_LETTERS[socket]}.cd1`);
    if (!write) return unseen || (!given && !supply.mustGrant(wanted));
    if (asksOff(write)) return false;
    if (!supply.mustGrant(write)) return true;
    return given !== undefined && isOn(given.vcc) && (unseen || !write.vcc?.includes(given.vcc));
  }

  private judgeCard(word: P2cWord, { vcc }: SocketPower): void {
    const { chip, supply } = this;
    const { socket, isCardBus } = supply;
    const accepted = supply.accepts(vcc);
    if (accepted === undefined || (!isCardBus && chip.get(socket, VCCPROT) !== 0)) return;
    const rule = chip.rule(ruleName('card-voltage', isCardBus));
    const card = `${isCardBus ? 'CardBus' : '16-bit'} card`;
    const source = chip.cards[socket].card?.type ? 'its detection pins' : 'the present-state register';
    const notes = [...(supply.wanted?.notes ?? []), `the card is known from ${source}; the chip should have refused`];
    const message = `the P2C word gives ${socketName(socket)} ${volts(vcc)}, which its ${card} does not accept`;
    if (accepted) rule.pass();
    else rule.fail(word.end, message, { bus: 'p2c', notes });
  }
}
