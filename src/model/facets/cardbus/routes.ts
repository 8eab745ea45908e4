import { isConfig, isIo, isMemory, type PciTransaction } from '../../../buses/pci/transaction.js';
import { type Chip, socketName } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import type { Socket } from '../../registers/file.js';
import type { Field, Register } from '../../registers/space.js';
import { covers, SPACE_ENABLE, type Window, windowsOf } from '../../windows.js';
import { isType1 } from './cycles.js';
import { CARDBUS_BUS, CRST, ISAEN, SUBORDINATE_BUS, VGA_SNOOP, VGAEN } from './fields.js';

/** Undefined where the model cannot tell. */
export type Verdict = boolean | undefined;

const PORTS = 0x10000;

export function spaceOf({ command }: PciTransaction): Window['space'] | undefined {
  if (isMemory(command)) return 'memory';
  return isIo(command) ? 'io' : undefined;
}

function isVga(space: Window['space'], address: number): boolean {
  if (space === 'memory') return address >= 0xa0000 && address <= 0xbffff;
  const port = address & 0x3ff;
  return address < PORTS && ((port >= 0x3b0 && port <= 0x3bb) || (port >= 0x3c0 && port <= 0x3df));
}

const isIsaAlias = (space: Window['space'], address: number): boolean =>
  space === 'io' && address < PORTS && (address & 0x300) !== 0;

/** Which cycles belong to one socket's CardBus. */
export class Routes {
  private all: readonly Window[] = [];
  private own: Record<Window['space'], Window[]> = { memory: [], io: [] };
  private others: Window[] = [];

  constructor(
    private readonly chip: Chip,
    readonly socket: Socket,
  ) {}

  /** Whether the address lies on the card's side, whatever the command register says. */
  isBehind(record: PciTransaction): Verdict {
    const space = spaceOf(record);
    if (record.addressHigh !== null) return false;
    if (!space) return isType1(record) && this.isBusBehind((record.address >>> 16) & 0xff);
    const vga = isVga(space, record.address) ? this.get(VGAEN) : 0;
    if (vga === 1) return true;
    const heldBack = isIsaAlias(space, record.address) ? this.get(ISAEN) : 0;
    const inWindow = heldBack === 1 ? false : this.isInWindow(space, record.address);
    if (inWindow) return heldBack === 0 || undefined;
    return vga === 0 ? inWindow : undefined;
  }

  /** Whether the function sends a PCI cycle to CardBus. */
  goesDown(record: PciTransaction): Verdict {
    const space = spaceOf(record);
    const enabled = space ? this.get(SPACE_ENABLE[space]) : 1;
    if (enabled === 0) return false;
    const behind = this.isBehind(record);
    if (behind !== false) return behind && enabled === 1 ? true : undefined;
    const snooped = record.command === 'io-write' && isVga('io', record.address) && this.get(VGA_SNOOP) !== 0;
    return snooped ? undefined : false;
  }

  /** It lies in a window, and ISAEN keeps it from the card. */
  isHeldByIsaEnable(record: PciTransaction): boolean {
    return this.windowAt(record) !== undefined && this.isBehind(record) === false;
  }

  /** Some other window of the chip is known to hold the address. */
  hasRival(record: PciTransaction): boolean {
    this.refresh();
    const space = spaceOf(record);
    for (const window of this.others) if (window.space === space && covers(window, record.address)) return true;
    return false;
  }

  /** Nothing shows that the socket is without a working CardBus card. */
  get mayBeReady(): boolean {
    const { present, card } = this.chip.cards[this.socket];
    if (present === false || card?.type === '16-bit' || this.get(PWR_STATE)) return false;
    return this.get(CRST) !== 1 && !this.chip.asserted(this.socket === 0 ? 'cardbus-a.rst' : 'cardbus-b.rst');
  }

  /** The bus number says that a type 1 cycle turns into type 0. */
  isForCard({ address }: PciTransaction): Verdict {
    const bus = this.get(CARDBUS_BUS);
    return bus === undefined ? undefined : bus === ((address >>> 16) & 0xff);
  }

  windowAt(record: PciTransaction): Window | undefined {
    this.refresh();
    const space = spaceOf(record);
    return space && this.own[space].find((window) => covers(window, record.address));
  }

  placeOf(record: PciTransaction): string {
    const range = isConfig(record.command) ? 'bus numbers' : 'VGA range';
    return this.windowAt(record)?.name ?? `${socketName(this.socket)}'s ${range}`;
  }

  /** The known fields that decide where a cycle goes. */
  story(record: PciTransaction): string[] {
    const space = spaceOf(record);
    const hit = this.windowAt(record);
    const governors: (Field | Register)[] = space
      ? [SPACE_ENABLE[space], ...(hit ? [hit] : this.own[space]).flatMap((window) => window.governors)]
      : [CARDBUS_BUS, SUBORDINATE_BUS];
    if (space && isIsaAlias(space, record.address)) governors.push(ISAEN);
    if (space && isVga(space, record.address)) governors.push(VGAEN);
    return governors.filter((item) => this.get(item) !== undefined).map((item) => this.chip.story(this.socket, item));
  }

  private get(item: Field | Register): number | undefined {
    return this.chip.get(this.socket, item);
  }

  private isBusBehind(bus: number): Verdict {
    const first = this.get(CARDBUS_BUS);
    const last = this.get(SUBORDINATE_BUS);
    if (first === undefined) return undefined;
    if (bus === first) return first !== 0 && (last ?? first) >= first ? true : undefined;
    if (bus < first) return false;
    return last === undefined ? undefined : bus <= last;
  }

  private isInWindow(space: Window['space'], address: number): Verdict {
    this.refresh();
    let verdict: Verdict = false;
    for (const window of this.own[space]) {
      const inside = covers(window, address);
      if (inside) return true;
      if (inside === undefined) verdict = undefined;
    }
    return verdict;
  }

  private refresh(): void {
    const all = windowsOf(this.chip);
    if (all === this.all) return;
    const isOwn = ({ kind, socket }: Window): boolean => kind === 'cardbus' && socket === this.socket;
    const own = (space: Window['space']): Window[] => all.filter((window) => isOwn(window) && window.space === space);
    this.all = all;
    this.own = { memory: own('memory'), io: own('io') };
    this.others = all.filter((window) => !isOwn(window) && window.enabled);
  }
}
