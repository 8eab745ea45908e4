import type { PciCommand } from '../../buses/pci/transaction.js';
import type { TransactionStep } from '../pci/scenario.js';
import type { Timeline } from '../pci/timeline.js';
import type { Chip } from './chip.js';
import { refuse } from './faults.js';
import type { CardConfigStep, Crossing, TrafficStep } from './scenario.js';
import type { Slot, Store } from './slot.js';
import { cardBusWindow, lowestLane } from './windows.js';

const SIGNALED_ABORT = 0x0800;
const RECEIVED_ABORT = { target: 0x1000, master: 0x2000 };
const SYSTEM_ERROR = 0x4000;

/** One side of the bridge. `master` is the grant that the transaction's starter uses there. */
interface Side {
  /** Undefined for a card that cannot be reached. */
  readonly bus: Timeline | undefined;
  readonly master?: number;
  /** The offset of its status register. */
  readonly status: number;
}

type Request = Omit<TransactionStep, 'data'> & { readonly address: number; readonly data: readonly number[] };

function signalSystemError({ shared, slots, wires, faults }: Chip, slot: Slot): void {
  if (!shared.has(0x04, 0x100) && !slots[1].registers.has(0x04, 0x100)) return;
  if (faults.strikes('serr-missing')) return;
  slot.registers.put(0x06, SYSTEM_ERROR);
  wires.pulseSystemError(wires.pci);
}

const liveBus = (chip: Chip, slot: Slot): Timeline =>
  (slot.live ? chip.wires.cardBus(slot.name) : undefined) ??
  refuse(`no CardBus card is running in socket ${slot.name}`, 'Insert one, power it, and release its reset first.');

export function reportCardError(chip: Chip, slot: Slot): void {
  chip.wires.pulseSystemError(liveBus(chip, slot));
  slot.registers.put(0x16, SYSTEM_ERROR);
  if (slot.registers.has(0x3e, 0x2)) signalSystemError(chip, slot);
}

/** One access on its way across the bridge. */
class Passage {
  private readonly near: Side;
  private readonly far: Side;

  constructor(
    private readonly chip: Chip,
    private readonly slot: Slot,
    down: boolean,
    private readonly crossing: Crossing,
  ) {
    const { wires, faults } = chip;
    const reachable = slot.live || (slot.powered && faults.strikes('access-in-reset'));
    const master = down ? undefined : 0;
    const card = down ? (reachable ? wires.cardBus(slot.name) : undefined) : liveBus(chip, slot);
    const sides = [
      { bus: wires.pci, master, status: 0x06 },
      { bus: card, master, status: 0x16 },
    ];
    [this.near, this.far] = down ? sides : sides.reverse();
  }

  ask(request: TransactionStep): void {
    const { bus, master } = this.near;
    if (bus) this.chip.wires.transact(bus, { ...request, master });
  }

  post(request: Request, nearBurst: number, farBurst: number, store?: Store): void {
    const { faults } = this.chip;
    for (const burst of split(request, nearBurst)) this.ask(burst);
    if (faults.strikes('write-lost')) return;
    const bursts = split(this.spoil(request), farBurst);
    if (bursts.length > 1 && faults.strikes('write-order')) bursts.reverse();
    if (faults.strikes('write-repeated')) bursts.push(bursts[0]);
    for (const burst of bursts) {
      const abort = this.deliver(burst, store);
      if (!abort) continue;
      if (abort === 'target' || this.slot.registers.has(0x3e, 0x20)) signalSystemError(this.chip, this.slot);
      break;
    }
  }

  /** The master is retried until the far side has answered. Returns whether it was spared a target abort. */
  delay(request: Request, far: Request, store?: Store): boolean {
    const { faults } = this.chip;
    const reads = request.command.endsWith('read');
    this.ask({ ...request, termination: 'retry' });
    const skipped = faults.strikes(reads ? 'read-not-forwarded' : 'write-lost');
    const abort = skipped ? undefined : this.deliver(reads ? far : this.spoil(far), reads ? undefined : store);
    if (abort === 'target' || (abort && this.slot.registers.has(0x3e, 0x20))) {
      this.slot.registers.put(this.near.status, SIGNALED_ABORT);
      this.ask({ ...request, data: request.data.slice(0, 1), termination: 'target-abort' });
      return false;
    }
    const data = reads ? request.data.map((_, word) => (abort ? 0xffff_ffff : far.data[word])) : [...request.data];
    if (reads && faults.strikes('read-data')) data[0] ^= 0x0101_0101;
    this.ask({ ...request, data });
    return true;
  }

  private spoil(request: Request): Request {
    const { faults } = this.chip;
    if (faults.strikes('write-data')) return { ...request, data: request.data.with(-1, ~(request.data.at(-1) ?? 0)) };
    if (faults.strikes('write-address')) return { ...request, address: (request.address ^ 0x40) >>> 0 };
    if (faults.strikes('write-byte-enables')) return { ...request, byteEnables: (request.byteEnables ?? 0xf) ^ 0x8 };
    return request;
  }

  /** Runs a request on the far side, writes it to `store`, and returns how it was aborted. */
  private deliver(request: Request, store?: Store): Crossing['abort'] {
    const { bus, master, status } = this.far;
    const { abort, farRetries = 0, farWaits = 0 } = this.crossing;
    const { wires, faults } = this.chip;
    if (!bus) return 'master';
    const step = { ...request, master, wantsMore: false, termination: undefined };
    for (let retry = 0; retry < farRetries && !abort; retry++) wires.transact(bus, { ...step, termination: 'retry' });
    if (abort) {
      wires.transact(bus, { ...step, data: request.data.slice(0, 1), termination: `${abort}-abort` });
      if (!faults.strikes('abort-not-recorded')) this.slot.registers.put(status, RECEIVED_ABORT[abort]);
      return abort;
    }
    wires.transact(bus, { ...step, targetWaits: farWaits });
    for (const [word, value] of request.data.entries())
      store?.setWord(request.address + 4 * word, value, request.byteEnables);
    return undefined;
  }
}

function split(request: Request, most: number): Request[] {
  const size = Math.max(1, most);
  return Array.from({ length: Math.ceil(request.data.length / size) }, (_, burst) => ({
    ...request,
    address: request.address + 4 * size * burst,
    data: request.data.slice(size * burst, size * (burst + 1)),
  }));
}

export function forwardTraffic(chip: Chip, slot: Slot, step: TrafficStep): void {
  const { registers, card } = slot;
  const { space = 'memory', byteEnables = 0xf, write } = step;
  const down = step.go === 'down';
  const passage = new Passage(chip, slot, down, step);
  const store = (down ? card : { memory: chip.hostMemory, io: chip.hostPorts })?.[space];
  const address = step.address + (space === 'io' ? lowestLane(byteEnables) : 0);
  const fetch = (from: number, length: number): number[] =>
    Array.from({ length }, (_, word) => store?.word(from + 4 * word) ?? 0);
  const command = `${space}-${write ? 'write' : 'read'}` as PciCommand;
  const request: Request = { command, address, byteEnables, data: write ?? fetch(address, step.read ?? 1) };
  const words = request.data.length;
  const window = cardBusWindow(registers, space, address);
  const enabled = registers.has(0x04, down ? (space === 'io' ? 1 : 2) : 4);
  const crosses = enabled && ((window !== undefined) === down || chip.faults.strikes('claim-outside-window'));
  if (!crosses || chip.faults.strikes('claim-missing')) {
    passage.ask({ ...request, termination: 'master-abort' });
  } else if (command === 'memory-write' && registers.has(0x3e, 0x400)) {
    passage.post(request, step.nearBurst ?? words, step.farBurst ?? words, store);
  } else if (command === 'memory-read' && byteEnables === 0xf && !step.abort && mayBurst(slot, down, window)) {
    // It never reads ahead into the next page.
    const ahead = Math.min(step.prefetch ?? 0, -((address >>> 2) + words) & 0x3ff);
    passage.delay(request, { ...request, data: fetch(address, words + ahead) }, store);
  } else {
    split(request, 1).every((single, word) => {
      const cut = word < words - 1 ? ({ termination: 'disconnect-with-data', wantsMore: true } as const) : {};
      return passage.delay({ ...single, ...cut }, single, store);
    });
  }
}

const mayBurst = ({ registers }: Slot, down: boolean, window: string | undefined): boolean =>
  down ? window === 'prefetchable' && registers.has(0x80, 0x8000) : registers.has(0x80, 0x4000);

export function forwardConfig(chip: Chip, slot: Slot, step: CardConfigStep): void {
  const [own, last] = [slot.registers.get(0x19), slot.registers.get(0x1a)];
  const { cardConfig: offset, write, bus = own, device = 0 } = step;
  const store = slot.card?.setup;
  const request: Request = {
    command: write === undefined ? 'config-read' : 'config-write',
    address: (bus << 16) | (device << 11) | offset | 1,
    data: [write ?? store?.word(offset) ?? 0],
  };
  // Nothing lies beyond the card, and it is the only device on its bus.
  const passage = new Passage(chip, slot, true, bus === own ? step : { abort: 'master' });
  if (bus !== own && (bus < own || bus > last)) {
    passage.ask({ ...request, termination: 'master-abort' });
  } else if (bus === own && device !== 0) {
    passage.ask({ ...request, data: [write ?? 0xffff_ffff] });
  } else if (bus !== own || chip.faults.strikes('config-not-converted')) {
    passage.delay(request, request);
  } else {
    passage.delay(request, { ...request, address: offset }, store);
  }
}
