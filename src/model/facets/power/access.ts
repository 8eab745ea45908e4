import type { BusRecord } from '../../../buses/bus.js';
import { isIo, isMemory, type PciTransaction } from '../../../buses/pci/transaction.js';
import { type Chip, socketName } from '../../chip.js';
import { covers, spaceEnabled, type Window, windowsOf } from '../../windows.js';
import { roleOn } from '../cards/status-pins.js';
import { asksOff, isOn } from './request.js';
import { type CardSide, RESET_BITS, written } from './reset-pin.js';
import type { Supply } from './supply.js';

const RULES = { power: 'access-unpowered', reset: 'access-in-card-reset' };
const STATES = { power: 'has no power', reset: 'is held in reset' };

type Obstacle = keyof typeof RULES;

const OBSTACLES: readonly Obstacle[] = ['power', 'reset'];

/** Judges accesses to one type of card in one socket against its power and reset. */
export class AccessChecks {
  readonly bus: string;
  private readonly cardSideCaptured: boolean;
  /** Undefined while the capture does not say. */
  private readonly blocked: Record<Obstacle, boolean | undefined> = { power: undefined, reset: undefined };
  /** Software has begun an access since the obstacle arose, so a card cycle is not the tail of an earlier one. */
  private readonly attempted = { power: false, reset: false };
  private readonly judged = { power: false, reset: false };
  private windows: readonly Window[] = [];
  private revision = -1;
  /** Some obstacle has yet to be judged. */
  private open = false;

  constructor(
    private readonly chip: Chip,
    private readonly supply: Supply,
    private readonly side: CardSide,
  ) {
    const role = roleOn(supply.socket, side === 'cardbus' ? 'cardbus.frame' : 'pccard.ce1');
    this.bus = role.split('.')[0];
    this.cardSideCaptured = chip.context.captured(role);
  }

  review(): void {
    const { chip, supply, side } = this;
    const { wanted, socket } = supply;
    const asked = wanted?.origin !== undefined && wanted.vcc && !wanted.optional ? asksOff(wanted) : undefined;
    const bit = written(chip, socket, RESET_BITS[side]);
    // A driver cannot help touching a card that has just been pulled.
    const gone = chip.cards[socket].present === false;
    this.set('power', gone ? undefined : supply.powered === undefined ? asked : !supply.powered);
    this.set('reset', gone || bit === undefined ? undefined : (bit === 1) === (side === 'cardbus'));
  }

  hostAccess(record: PciTransaction): void {
    if (!this.open || record.addressUnknown !== 0 || record.addressHigh || record.faulted) return;
    if (record.termination === 'master-abort' || !this.reaches(record)) return;
    this.attempted.power = this.attempted.reset = true;
    if (!this.cardSideCaptured) this.judge(record);
  }

  cardCycle(record: BusRecord): void {
    if (!this.open || record.headless) return;
    const { given, givenAt } = this.supply;
    if (given && !isOn(given.vcc) && record.start > givenAt) this.attempted.power = true;
    this.judge(record);
  }

  private set(obstacle: Obstacle, blocked: boolean | undefined): void {
    if (blocked !== this.blocked[obstacle]) this.attempted[obstacle] = this.judged[obstacle] = false;
    this.blocked[obstacle] = blocked;
    this.open = OBSTACLES.some((other) => this.blocked[other] !== undefined && !this.judged[other]);
  }

  private reaches({ command, address }: PciTransaction): boolean {
    const { chip, side } = this;
    const { socket, isCardBus } = this.supply;
    if (this.revision !== chip.revision) {
      this.revision = chip.revision;
      const kind = side === 'cardbus' ? 'cardbus' : 'exca';
      this.windows = windowsOf(chip).filter(
        (window) => window.kind === kind && window.socket === socket && window.enabled && spaceEnabled(chip, window),
      );
    }
    // Windows of the other type stay open while they are not in use.
    if (side === 'cardbus' ? !isCardBus && !this.cardSideCaptured && this.mayBe16Bit() : isCardBus) return false;
    const space = isMemory(command) ? 'memory' : isIo(command) ? 'io' : undefined;
    for (const window of this.windows) if (window.space === space && covers(window, address)) return true;
    return false;
  }

  private mayBe16Bit(): boolean {
    const { chip } = this;
    const { socket } = this.supply;
    return chip.cards[socket].card?.type === '16-bit' || written(chip, socket, RESET_BITS.pccard) === 1;
  }

  private judge({ start, bus }: BusRecord): void {
    const { chip, supply } = this;
    for (const obstacle of OBSTACLES) {
      const blocked = this.blocked[obstacle];
      if (blocked === undefined || this.judged[obstacle] || (blocked && !this.attempted[obstacle])) continue;
      this.judged[obstacle] = true;
      this.set(obstacle, blocked);
      const message = `the card in ${socketName(supply.socket)} is accessed while it ${STATES[obstacle]}`;
      if (!blocked) chip.rule(RULES[obstacle]).pass();
      else chip.rule(RULES[obstacle]).fail(start, message, { bus, notes: this.story(obstacle) });
    }
  }

  private story(obstacle: Obstacle): readonly string[] {
    const { chip, supply } = this;
    if (obstacle === 'reset') return [chip.story(supply.socket, RESET_BITS[this.side])];
    const word = supply.powered === false ? [`the switch has had it off since ${chip.when(supply.givenAt)}`] : [];
    return [...word, ...(supply.wanted?.notes ?? [])];
  }
}
