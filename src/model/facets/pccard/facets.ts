import type { BusRecord } from '../../../buses/bus.js';
import { isPcCardCycle } from '../../../buses/pccard/cycle.js';
import { isIo, isMemory, isWrite, type PciTransaction, type PciWord } from '../../../buses/pci/transaction.js';
import type { SocketEvent } from '../../../buses/socket/event.js';
import { type Chip, SOCKET_LETTERS, socketOf } from '../../chip.js';
import { PWR_STATE } from '../../config/space.js';
import { EXCA, interruptControl, powerControl } from '../../exca/registers.js';
import { type Facet, type RegisterAccess, touches } from '../../facet.js';
import { SOCKETS } from '../../registers/file.js';
import type { Reset } from '../../reset/apply.js';
import { SOCKET, socketControl } from '../../socket/registers.js';
import { covers, spaceEnabled, type Window, windowsOf } from '../../windows.js';
import { EVEN_LANES, openLanes } from './access.js';
import { CardQueue } from './queue.js';
import { type Route, routeOf } from './route.js';
import { KINDS, kindOf } from './unseen.js';

/** These swallow what is on its way as soon as they begin. */
const RESETS = ['pci.rst', 'pci.grst', 'sideband.suspend'];

/** By kind. */
const STROBES = ['oe', 'we', 'iord', 'iowr'];

/** A write to one of these may take power or the drivers from the socket. */
const SWITCHES = [
  EXCA.register(powerControl),
  EXCA.register(interruptControl),
  SOCKET.register(socketControl),
  PWR_STATE,
];

const isTrusted = (record: PciTransaction): boolean =>
  record.dataKnown &&
  !(record.faulted || record.truncated || record.continued) &&
  record.termination !== 'broken' &&
  record.termination !== 'target-abort';

/** The lanes of a doubleword that lie in a window; I/O windows may begin and end at any byte. */
function lanesInside({ range }: Window, address: number): number {
  const inside = (lane: number): boolean => !!range && address + lane >= range.first && address + lane <= range.last;
  return [0, 1, 2, 3].reduce((lanes, lane) => (inside(lane) ? lanes | (1 << lane) : lanes), 0);
}

/** Follows PCI accesses through the ExCA windows to the sockets whose pins were captured. */
class PcCardWindows implements Facet {
  private revision = -1;
  private memory: readonly Window[] = [];
  private io: readonly Window[] = [];
  private readonly routes = new Map<Window, Route>();
  /** By socket and kind: whether the strobe has a channel. */
  private readonly visible: readonly (readonly boolean[])[];
  private begun = false;

  constructor(
    private readonly chip: Chip,
    private readonly queues: readonly CardQueue[],
  ) {
    this.visible = SOCKET_LETTERS.map((letter) =>
      STROBES.map((pin) => chip.context.captured(`pccard-${letter}.${pin}`)),
    );
  }

  record(record: BusRecord): void {
    const inReset = record.kind === 'line' && RESETS.some((role) => this.chip.asserted(role));
    for (const queue of this.queues) {
      if (!this.begun) queue.begin(record.start);
      if (inReset) queue.clear();
      queue.advance(record.start);
      if (record.bus === queue.bus && isPcCardCycle(record)) queue.cycle(record);
      else if (record.kind === 'socket' && socketOf(record.bus) === queue.socket) {
        if ((record as SocketEvent).event === 'removal') queue.disturb(record.start);
      }
    }
    this.begun = true;
    if (record.kind === 'pci' && record.bus === 'pci') this.transaction(record as PciTransaction);
  }

  accessed(access: RegisterAccess): void {
    for (const queue of this.queues) {
      if (access.space === 'exca') queue.attended = true;
      const switched = access.write && SWITCHES.some((span) => touches(access, span));
      if (switched && access.socket === queue.socket) queue.disturb(access.record.start);
    }
  }

  reset({ socket, time }: Reset): void {
    for (const queue of this.queues) {
      if (queue.socket !== (socket ?? queue.socket)) continue;
      queue.clear();
      queue.begin(time);
    }
  }

  forget(): void {
    this.begun = false;
    for (const queue of this.queues) {
      queue.clear();
      queue.attended = false;
    }
  }

  cut(time: number): void {
    for (const queue of this.queues) queue.cut(time);
    this.begun = false;
  }

  private findWindows(): void {
    this.revision = this.chip.revision;
    this.routes.clear();
    const windows = windowsOf(this.chip).filter(({ kind, enabled }) => kind !== 'cardbus' && enabled !== false);
    this.memory = windows.filter(({ space }) => space === 'memory');
    this.io = windows.filter(({ space }) => space === 'io');
  }

  private transaction(record: PciTransaction): void {
    const { command } = record;
    if (record.termination === 'master-abort' || record.addressHigh !== null) return;
    if (command === null) {
      for (const queue of this.queues) for (const kind of KINDS) queue.excuse(kind, record.end);
      return;
    }
    const io = isIo(command);
    if (!io && !isMemory(command)) return;
    if (this.revision !== this.chip.revision) this.findWindows();
    const kind = kindOf(io, isWrite(command));
    const window = this.windowOf(record, io ? this.io : this.memory, kind);
    const queue = window && this.queues.find(({ socket }) => socket === window.socket);
    if (window && queue && this.visible[window.socket][kind]) this.forward(record, window, queue, kind);
  }

  /** The one ExCA window that a transaction certainly hits. Sockets that it only may reach are told so. */
  private windowOf(record: PciTransaction, windows: readonly Window[], kind: number): Window | undefined {
    const vague = record.addressUnknown !== 0 || record.badAddressParity;
    let [hit, hits, maybe]: [Window | undefined, number, number] = [undefined, 0, 0];
    for (const window of windows) {
      const covered = vague ? undefined : covers(window, record.address);
      if (covered === false) continue;
      if (window.kind !== 'exca') {
        if (covered) return undefined;
        continue;
      }
      maybe |= 1 << window.socket;
      if (!covered || spaceEnabled(this.chip, window) === false) continue;
      hit = window;
      hits++;
    }
    if (hits === 1) return hit;
    for (const queue of this.queues) if (maybe & (1 << queue.socket)) queue.excuse(kind, record.end);
    return undefined;
  }

  private forward(record: PciTransaction, window: Window, queue: CardQueue, kind: number): void {
    const route = this.routes.get(window) ?? routeOf(this.chip, window);
    this.routes.set(window, route);
    const { command, start, data, offered } = record;
    const write = isWrite(command);
    const linear = route.io || (record.address & 3) === 0 || record.wordsBefore + data.length <= 1;
    const followable = isTrusted(record) && linear && !(write && route.writeProtected === undefined);
    const words: readonly (PciWord | null)[] = data.length > 0 ? data : [offered];
    const first = record.address - (record.address % 4) + 4 * record.wordsBefore;
    for (const [index, word] of words.entries()) {
      const address = first + 4 * index;
      const lanes = word?.byteEnables ?? null;
      if (
        !command ||
        !word ||
        lanes === null ||
        !followable ||
        word.badParity ||
        lanes & ~lanesInside(window, address)
      ) {
        queue.lose(kind, record.end);
        continue;
      }
      const blocked = write && route.writeProtected;
      queue.offer({
        route,
        command,
        write,
        address,
        lanes,
        start,
        lastAttempt: start,
        completed: data.length > 0 ? word.time : undefined,
        value: word.value,
        unknown: word.unknown,
        // Attribute memory has no odd bytes.
        owed: blocked ? 0 : route.attribute === false ? lanes : lanes & EVEN_LANES,
        open: openLanes(route, write, lanes),
        moved: [],
        doubtful: false,
        reported: false,
        slack: 0,
      });
    }
    // The chip may have begun on the word that it refused.
    if (record.termination === 'disconnect-without-data' && (route.io || !write)) queue.excuse(kind, record.end);
  }
}

export function pccardFacets(chip: Chip): Facet[] {
  const queues = SOCKETS.map((socket) => new CardQueue(chip, socket)).filter(({ bus }) =>
    STROBES.some((pin) => chip.context.captured(`${bus}.${pin}`)),
  );
  return queues.length > 0 ? [new PcCardWindows(chip, queues)] : [];
}
