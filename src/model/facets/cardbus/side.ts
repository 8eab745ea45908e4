import { isRead, isWrite, type PciTransaction, type PciWord } from '../../../buses/pci/transaction.js';
import type { Chip } from '../../chip.js';
import { secondaryStatus, status } from '../../config/header.js';
import { CONFIG } from '../../config/space.js';
import { otherSocket, type Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import { busName, clockPeriod, cycleStory, isLegible } from './cycles.js';
import { CPERREN, PERR_EN } from './fields.js';
import { BusErrorFlag } from './flag.js';
import type { ErrorLine } from './pulses.js';

/** Clocks that an event may take to show in a status register. */
const FLAG_CLOCKS = 6;

const HANDSHAKE = ['frame', 'irdy', 'trdy', 'stop', 'devsel'];
const PARITY = [...HANDSHAKE, 'ad', 'cbe', 'par'];

/** The roles that show every cause of each flag. */
const EVIDENCE = {
  PAR_ERR: PARITY,
  SYS_ERR: ['serr'],
  MABORT: HANDSHAKE,
  TABT_REC: HANDSHAKE,
  TABT_SIG: HANDSHAKE,
  DATAPAR: [...PARITY, 'perr'],
} as const;

type FlagName = keyof typeof EVIDENCE;

const hasBadParity = (word: PciWord): boolean => word.badParity;

/** One function's interface to one bus: its status register, and its PERR#. */
export class Side {
  readonly flags: Readonly<Record<FlagName, BusErrorFlag>>;
  /** A data parity error was seen in what the chip received. */
  onBadData: ((word: PciWord, why: string) => void) | undefined = undefined;
  private readonly response: Field;
  private lastWritten: PciTransaction | undefined = undefined;

  constructor(
    private readonly chip: Chip,
    readonly socket: Socket,
    private readonly perr: ErrorLine,
  ) {
    const { bus } = perr;
    const flag = (name: FlagName): [FlagName, BusErrorFlag] => {
      const observable = EVIDENCE[name].every((role) => chip.context.captured(`${bus}.${role}`));
      return [
        name,
        new BusErrorFlag(chip, socket, CONFIG.field(bus === 'pci' ? status : secondaryStatus, name), observable),
      ];
    };
    this.flags = Object.fromEntries((Object.keys(EVIDENCE) as FlagName[]).map(flag)) as Record<FlagName, BusErrorFlag>;
    this.response = bus === 'pci' ? PERR_EN : CPERREN;
  }

  /** Any transaction of this bus: the chip may have had a part in it. */
  witness(record: PciTransaction): void {
    const { flags } = this;
    const { termination, data, offered } = record;
    const murky = !isLegible(record) || (termination === null && !record.continued);
    const badData =
      data.some(hasBadParity) ||
      data.some(isUnclear) ||
      (offered !== null && isWrite(record.command) && isUnclear(offered));
    if (!murky && !badData && termination !== 'master-abort' && termination !== 'target-abort') return;
    const until = this.shownBy(record);
    if (murky || badData) for (const flag of [flags.PAR_ERR, flags.DATAPAR]) flag.maySet(until);
    if (murky || termination === 'master-abort') flags.MABORT.maySet(until);
    if (murky || termination === 'target-abort')
      for (const flag of [flags.TABT_REC, flags.TABT_SIG]) flag.maySet(until);
  }

  asTarget(record: PciTransaction): void {
    if (record.termination === 'target-abort') this.raise('TABT_SIG', record, 'the target abort of');
    if (isWrite(record.command)) this.received(record);
  }

  asMaster(record: PciTransaction): void {
    if (record.termination === 'target-abort') this.raise('TABT_REC', record, 'the target abort of');
    // A special cycle always ends this way.
    if (record.termination === 'master-abort' && record.command !== 'special-cycle')
      this.raise('MABORT', record, 'the master abort of');
    if (!isRead(record.command)) {
      this.lastWritten = record;
      this.judgeComplaint();
    } else if (this.received(record) && this.responds) this.raise('DATAPAR', record, 'the bad parity in');
  }

  /** PERR# fell, or may have. */
  complaint(until: number): void {
    if (this.responds !== false) this.flags.DATAPAR.maySet(until);
    this.flags.PAR_ERR.maySet(until);
    this.judgeComplaint();
  }

  private judgeComplaint(): void {
    const record = this.lastWritten;
    if (!record || record.data.length === 0) return;
    const period = clockPeriod(record);
    const fell = this.perr.fallIn(record.data[0].time + period / 2, record.end + 2 * period);
    if (fell !== undefined && this.responds) this.raise('DATAPAR', record, 'the parity error reported for');
  }

  /** Either function's enable may count for both. */
  private get responds(): boolean | undefined {
    const own = this.chip.get(this.socket, this.response);
    if (own === 1) return true;
    return own === 0 && this.chip.get(otherSocket(this.socket), this.response) === 0 ? false : undefined;
  }

  private received(record: PciTransaction): boolean {
    const word = record.data.find(hasBadParity);
    if (!word) return false;
    const { chip, responds } = this;
    this.raise('PAR_ERR', record, 'the bad parity in');
    const why = `the bad parity in ${cycleStory(chip, record)}`;
    this.onBadData?.(word, why);
    if (responds === undefined) return true;
    const period = clockPeriod(record);
    const what = `a word with bad parity that it received on ${busName(record.bus)}`;
    this.perr.expect({
      rule: 'perr-response',
      from: word.time + 1.5 * period,
      to: word.time + 2.25 * period,
      forbidden: !responds,
      message: responds
        ? `the PCI1520 did not assert {perr} for ${what}`
        : `the PCI1520 asserted {perr} for ${what}, although parity response is off`,
      notes: [`the cause is ${why}`, chip.story(this.socket, this.response)],
    });
    return true;
  }

  private shownBy(record: PciTransaction): number {
    return record.end + FLAG_CLOCKS * Math.max(clockPeriod(record), this.chip.ticks(30));
  }

  private raise(name: FlagName, record: PciTransaction, what: string): void {
    this.flags[name].set(record.start, this.shownBy(record), `${what} ${cycleStory(this.chip, record)}`);
  }
}

/** Its parity could not be judged. */
function isUnclear(word: PciWord): boolean {
  return word.unknown !== 0 || word.byteEnables === null;
}
