import type { BusRecord } from '../../../buses/bus.js';
import { isConfig, MEDIUM, type PciTransaction, SUBTRACTIVE } from '../../../buses/pci/transaction.js';
import type { Chip } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import type { Facet, RegisterAccess } from '../../facet.js';
import { ruleName } from '../../verdicts.js';
import { covers, SPACE_ENABLE, spaceEnabled, type Window, windowsOf } from '../../windows.js';
import { cycleName, isLegible, isType1 } from './cycles.js';
import type { ErrorReports } from './errors.js';
import { type Routes, spaceOf } from './routes.js';

const DEVICE_BITS = 0xf800;
const FUNCTIONS_2_TO_7 = 0x600;
const SELECT_LINES = ~0x7ff;
const SPEEDS = ['fast', 'medium', 'slow', 'subtractive'];

/** Why a cycle must be the chip's: a window, a socket's VGA range or bus numbers, or its own configuration space. */
type Title = Window | Routes | 'config';

/** DEVSEL# for the cycles that can be no other device's. */
export class Claims implements Facet {
  private all: readonly Window[] = [];
  private windows: Window[] = [];
  /** A configuration access that the chip answered: it shows what selects it. */
  private answered: PciTransaction | undefined = undefined;
  /** What was reported, and has not been right since. */
  private readonly reported = new Set<string>();
  private idleSince = Number.POSITIVE_INFINITY;
  /** Since its last claim, the bus was silent for long enough to hide a reset, which closes every window. */
  private mayBeReset = false;

  constructor(
    private readonly chip: Chip,
    private readonly routes: readonly Routes[],
    private readonly errors: ErrorReports,
  ) {}

  record(record: BusRecord): void {
    if (record.kind !== 'pci' || record.bus !== 'pci') return;
    const cycle = record as PciTransaction;
    this.mayBeReset ||= cycle.start - this.idleSince >= this.chip.silenceForReset;
    this.idleSince = cycle.end;
    if (!isLegible(cycle) || cycle.addressHigh !== null || this.chip.asserted('sideband.suspend')) return;
    if (isConfig(cycle.command) && (cycle.address & 3) === 0) this.type0(cycle);
    else this.judge(cycle, this.titleTo(cycle));
  }

  accessed({ space, record, unknown, socket }: RegisterAccess): void {
    if (space !== 'config' || unknown === -1 || record === this.answered || !isLegible(record)) return;
    if (!this.isSelected(record)) this.judge(record, 'config', socket);
    this.answered = record;
  }

  forget(): void {
    this.answered = undefined;
    this.reported.clear();
  }

  private isSelected({ idsel, address }: PciTransaction): boolean {
    const { answered } = this;
    if (!answered || idsel !== answered.idsel || (address ^ answered.address) & SELECT_LINES) return false;
    return idsel === true || (address & SELECT_LINES) !== 0;
  }

  private type0(record: PciTransaction): void {
    if (!this.isSelected(record)) return;
    const rule = this.chip.rule('claim-without-cause');
    const number = (record.address >>> 8) & 7;
    if (!(record.address & FUNCTIONS_2_TO_7)) this.judge(record, 'config', number);
    else if (record.termination === 'master-abort') rule.pass();
    else if (record.devselClocks !== null && record.devselClocks < SUBTRACTIVE)
      rule.fail(record.start, `the PCI1520 claimed a ${record.command} of function ${number}, which it does not have`);
  }

  private titleTo(record: PciTransaction): Title | undefined {
    const space = spaceOf(record);
    for (const window of this.activeWindows()) {
      if (window.space === space && covers(window, record.address) && this.mayServe(window)) return window;
    }
    for (const routes of this.routes) {
      if (!routes.goesDown(record) || !routes.mayBeReady) continue;
      if (!(isType1(record) && record.address & DEVICE_BITS)) return routes;
    }
    return undefined;
  }

  /** Whether a window answers with no suitable card behind it is not documented. */
  private mayServe({ kind, socket }: Window): boolean {
    const { present, card } = this.chip.cards[socket];
    return kind !== 'exca' || (present !== false && card?.type !== 'cardbus');
  }

  private activeWindows(): readonly Window[] {
    const { chip } = this;
    const all = windowsOf(chip);
    if (all === this.all) return this.windows;
    this.all = all;
    this.windows = all.filter(
      (window) =>
        window.kind !== 'cardbus' &&
        window.enabled &&
        spaceEnabled(chip, window) &&
        !chip.get(window.socket, PWR_STATE),
    );
    return this.windows;
  }

  private judge(record: PciTransaction, title: Title | undefined, number = 0): void {
    if (!title || record.wordsBefore > 0) return;
    const { devselClocks, termination, backToBack } = record;
    const isRegisters = title !== 'config' && 'kind' in title && title.kind === 'registers';
    const sure = isRegisters && this.chip.isSure(title.socket, SPACE_ENABLE.memory, ...title.governors);
    const rule = ruleName('claim-missing', sure);
    const unclaimed = termination === 'master-abort' || devselClocks === SUBTRACTIVE;
    if (unclaimed && this.mayBeReset && title !== 'config') this.chip.rule(rule).doubt();
    else if (termination === 'master-abort') this.fail(rule, record, title, 'nobody claimed');
    else if (devselClocks === SUBTRACTIVE) this.fail(rule, record, title, 'only a subtractive decoder claimed');
    else if (devselClocks !== null || record.data.length > 0) this.claimed(record, title, rule, number);
    if (!devselClocks || devselClocks >= SUBTRACTIVE) return;
    // A target may need a clock more after a back-to-back start.
    if (devselClocks === MEDIUM) this.pass('claim-speed', record, title);
    else if (!backToBack)
      this.fail('claim-speed', record, title, `{devsel} was ${SPEEDS[devselClocks - 1]}, not medium, for`);
  }

  private claimed(record: PciTransaction, title: Title, rule: string, number: number): void {
    this.pass(rule, record, title);
    if (title !== 'config') this.mayBeReset = false;
    this.errors.primary[title === 'config' ? number : title.socket].asTarget(record);
  }

  private placeOf(record: PciTransaction, title: Title): string {
    if (title === 'config') return "the PCI1520's configuration space";
    return 'kind' in title ? title.name : title.placeOf(record);
  }

  private pass(rule: string, record: PciTransaction, title: Title): void {
    this.chip.rule(rule).pass();
    if (this.reported.size > 0) this.reported.delete(rule + this.placeOf(record, title));
  }

  private fail(rule: string, record: PciTransaction, title: Title, what: string): void {
    const place = this.placeOf(record, title);
    const key = rule + place;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.chip.rule(rule).fail(record.start, `${what} the ${cycleName(record)}, which lies in ${place}`, {
      notes: this.story(record, title),
    });
  }

  private story(record: PciTransaction, title: Title): string[] {
    const { chip, answered } = this;
    if (title === 'config')
      return answered ? [`the chip answered the same select at ${chip.when(answered.start)}`] : [];
    if (!('kind' in title)) return title.story(record);
    return [SPACE_ENABLE[title.space], ...title.governors].map((item) => chip.story(title.socket, item));
  }
}
