import type { PciTransaction } from '../../buses/pci/transaction.js';
import { lowestBit } from '../../common/bits.js';
import { hex } from '../../common/text.js';
import { ID_WORD } from '../config/space.js';
import type { ModelContext } from '../context.js';
import { instant } from '../registers/describe.js';
import type { Transfer } from '../registers/file.js';
import { hasSeveralBits, showsAnotherDevice, showsOurId, wrongFixedBits } from './identity.js';

/** AD[31:11] in a type 0 configuration address: a board wires one of them to each device's IDSEL. */
const SELECT_LINES = ~0x7ff;

/** How the chip's accesses are told from other devices': by IDSEL, or by a pattern on some AD lines. */
type Selector = 'idsel' | { readonly mask: number; readonly pattern: number };

/** Only a guess so far; the user said so; its ID was read; it is not a PCI1520. */
type Standing = 'assumed' | 'declared' | 'identified' | 'refuted';

const lineSelector = (line: number): Selector => ({ mask: 1 << line, pattern: 1 << line });

function selectorName(selector: Selector): string {
  if (selector === 'idsel') return 'IDSEL';
  return selector.mask === SELECT_LINES ? `address ${hex(selector.pattern, 8)}` : `AD[${lowestBit(selector.mask)}]`;
}

function selectorOf({ idsel, address, addressUnknown }: PciTransaction): Selector | undefined {
  if (idsel) return 'idsel';
  const pattern = address & SELECT_LINES;
  if (pattern && !hasSeveralBits(pattern)) return lineSelector(lowestBit(pattern));
  return addressUnknown & SELECT_LINES ? undefined : { mask: SELECT_LINES, pattern };
}

/** Works out which configuration accesses are the PCI1520's. */
export class Locator {
  /** The read that last showed the selected device to be another. */
  refutedBy: Transfer | undefined = undefined;
  private readonly context: ModelContext;
  /** Called when the device followed so far is not the chip; `missedWrites` if the chip may have been written meanwhile. */
  private readonly disown: (missedWrites: boolean) => void;
  private selector: Selector | undefined;
  private standing: Standing = 'assumed';
  /** The select lines of writes that were left to other devices; undefined if there was none. */
  private linesWritten: number | undefined = undefined;
  private firstOddWord: number | undefined = undefined;
  private readonly remarked = new Set<string>();

  constructor(context: ModelContext, disown: (missedWrites: boolean) => void) {
    this.context = context;
    this.disown = disown;
    const line = context.board.idselLine;
    if (line !== undefined) [this.selector, this.standing] = [lineSelector(line), 'declared'];
    else if (context.captured('pci.idsel')) this.selector = 'idsel';
  }

  /** Only IDSEL suggests that the device is a PCI1520. */
  get assumed(): boolean {
    return this.standing === 'assumed';
  }

  /** Nothing yet tells the chip's configuration accesses from other devices'. */
  get unlocated(): boolean {
    return this.selector === undefined || this.standing === 'refuted';
  }

  /** Whether a type 0 access selects the chip; null if the capture cannot tell. */
  selects(record: PciTransaction): boolean | null {
    return this.standing === 'refuted' ? false : this.matches(record);
  }

  /** Weighs what a type 0 read, of any device, says about where the chip is. */
  observe(record: PciTransaction, read: Transfer): void {
    const matches = this.matches(record);
    if (showsOurId(read)) this.found(record, matches);
    else if (matches && this.refutes(read)) this.refute(read);
  }

  /** A write was left to another device, which may yet turn out to be the chip. */
  passedOver({ address, addressUnknown }: PciTransaction): void {
    this.linesWritten = (this.linesWritten ?? 0) | address | addressUnknown;
  }

  whyNotFound(): string {
    if (this.selector === undefined) {
      return "the PCI1520 was not found: capture its IDSEL or a read of its ID, or name its IDSEL's AD line";
    }
    const name = selectorName(this.selector);
    return this.standing === 'refuted'
      ? `the device selected by ${name} is not a PCI1520`
      : `no configuration access to the PCI1520 was seen (selected by ${name})`;
  }

  /** Where no AD line selects the chip, the host drives each IDSEL itself, and other devices have the same address. */
  private get ambiguous(): boolean {
    return typeof this.selector === 'object' && this.selector.pattern === 0;
  }

  private matches({ idsel, address, addressUnknown, badAddressParity }: PciTransaction): boolean | null {
    const { selector } = this;
    if (selector === undefined) return false;
    if (selector === 'idsel') return idsel;
    if (badAddressParity) return null;
    if ((address ^ selector.pattern) & selector.mask & ~addressUnknown) return false;
    return addressUnknown & selector.mask ? null : true;
  }

  private found(record: PciTransaction, matches: boolean | null): void {
    if (matches) {
      if (this.standing === 'refuted') this.disown(true);
      this.standing = 'identified';
      return;
    }
    const selector = selectorOf(record);
    if (selector === undefined) return;
    if (this.standing === 'identified' || this.standing === 'declared') {
      if (matches === null) return;
      this.remarkOnce(`The PCI1520 selected by ${selectorName(selector)} is left alone: the model follows one chip.`);
      return;
    }
    this.disown(this.mayHaveWritten(selector));
    [this.selector, this.standing, this.refutedBy] = [selector, 'identified', undefined];
  }

  private mayHaveWritten(selector: Selector): boolean {
    if (this.linesWritten === undefined) return false;
    return selector === 'idsel' || (selector.pattern & ~this.linesWritten) === 0;
  }

  private refutes(read: Transfer): boolean {
    if (this.standing === 'refuted') return false;
    if (this.standing === 'assumed') return showsAnotherDevice(read) || this.isOddAgain(read);
    return (this.standing === 'declared' || this.ambiguous) && read.word === ID_WORD && showsAnotherDevice(read);
  }

  /** One register with wrong fixed bits is a fault; in a device that never gave its ID, two are another design. */
  private isOddAgain(read: Transfer): boolean {
    if (read.word === ID_WORD || !wrongFixedBits(read)) return false;
    this.firstOddWord ??= read.word;
    return read.word !== this.firstOddWord;
  }

  private refute(read: Transfer): void {
    const { word, value, lanes, unknown, time } = read;
    const what = word === ID_WORD ? 'its ID' : `offset ${hex(4 * word, 2)}`;
    this.standing = 'refuted';
    this.refutedBy = this.ambiguous ? undefined : read;
    this.disown(false);
    this.remarkOnce(
      `The device selected by ${selectorName(this.selector ?? 'idsel')} does not look like a PCI1520, so its registers are not checked`,
      `: ${what} reads ${hex(value, 8, unknown | ~lanes)} at ${instant(this.context.axis, time)}.`,
    );
  }

  private remarkOnce(text: string, detail = ''): void {
    // A board has at most one device on each of the 21 select lines.
    if (this.remarked.has(text) || this.remarked.size > 21) return;
    this.remarked.add(text);
    this.context.remark(text + detail);
  }
}
