import type { Rule } from '../../../buses/judge.js';
import type { CardByte, PcCardCycle } from '../../../buses/pccard/cycle.js';
import { toNs } from '../../../capture/capture.js';
import { lowestBit } from '../../../common/bits.js';
import { hex } from '../../../common/text.js';
import { type Chip, socketName } from '../../chip.js';
import { EXCA, windowEnable } from '../../exca/registers.js';
import type { Socket } from '../../registers/file.js';
import {
  type Access,
  cardAddress,
  comparable,
  comparedPins,
  differingBits,
  type Placement,
  pciByte,
  spaceOf,
  writtenBytes,
  wrongByte,
} from './access.js';

const CHECKS = [
  'address',
  'space',
  'write-data',
  'read-data',
  'width',
  'write-protect',
  'missing',
  'uncaused',
] as const;
type Check = (typeof CHECKS)[number];

const WINDOW_ENABLE = EXCA.register(windowEnable);
const SPACE_WORDS = { attribute: 'attribute memory', common: 'common memory', io: 'I/O space' };

const byteText = ({ value, unknown }: CardByte): string => hex(value, 2, unknown);
const pinsText = ({ address, addressKnown }: PcCardCycle): string => hex(address, 7, ~addressKnown & 0x3ff_ffff);
const placeText = (access: Access, lane: number): string =>
  hex(cardAddress(access, lane), 7, access.route.addressMask & ~access.route.addressKnown);

function strobeOf(io: boolean, write: boolean): string {
  if (io) return write ? 'iowr' : 'iord';
  return write ? 'we' : 'oe';
}

const cycleStrobe = ({ space, direction }: PcCardCycle): string => strobeOf(space === 'io', direction === 'write');

/** The width that a window calls for in a cycle; undefined if either will do. */
function dueWidth({ access: { route, lanes, moved }, half }: Placement, cycle: PcCardCycle): 8 | 16 | undefined {
  const wholeWord = ((lanes >> (2 * half)) & 0b11) === 0b11 && !moved[2 * half] && route.attribute === false;
  if (route.sizedByCard === undefined) return undefined;
  if (route.sizedByCard) return wholeWord && cycle.iois16 === true && cycle.even ? 16 : undefined;
  if (route.wide === false) return 8;
  return route.wide && wholeWord ? 16 : undefined;
}

/** Judges one socket's cycles against their causes, and words the findings. */
export class CardVerdicts {
  readonly rules: Readonly<Record<Check, Rule>>;

  constructor(
    private readonly chip: Chip,
    private readonly socket: Socket,
    private readonly bus: string,
  ) {
    this.rules = Object.fromEntries(CHECKS.map((check) => [check, chip.rule(`pccard-${check}`)])) as Record<
      Check,
      Rule
    >;
  }

  /** The cycle is at the place that the access calls for. */
  placed(placement: Placement, cycle: PcCardCycle): void {
    const { access } = placement;
    this.link(access, cycle);
    this.rules.uncaused.pass();
    if (comparedPins(access, cycle) !== 0) this.rules.address.pass();
    if (access.route.writeProtected && access.write) {
      const message = `a write reached the card through ${access.route.name}, which is write-protected`;
      this.failAt(cycle, 'write-protect', access, message, access.route.stories.protection);
      return;
    }
    this.space(access, cycle);
    this.writtenData(placement, cycle);
    this.width(placement, cycle);
  }

  misplaced(access: Access, cycle: PcCardCycle): void {
    const lane = lowestBit(access.owed);
    const wrongPins = (cardAddress(access, lane) ^ cycle.address) & comparedPins(access, cycle);
    const bytes = cycle.width === 16 ? 'both bytes' : cycle.even ? 'the even byte' : 'the odd byte';
    const message = wrongPins
      ? `the card was addressed at ${pinsText(cycle)}, expected ${placeText(access, lane)}`
      : `the cycle moved ${bytes} at ${pinsText(cycle)}, but the byte due was at ${placeText(access, lane)}`;
    const signals = wrongPins ? [`a[${lowestBit(wrongPins)}]`] : ['ce1', 'ce2'];
    this.link(access, cycle);
    this.failAt(cycle, 'address', access, message, access.route.stories.address, signals);
  }

  uncaused(cycle: PcCardCycle): void {
    const what = `a ${cycle.direction} of ${SPACE_WORDS[cycle.space]} at ${pinsText(cycle)}`;
    this.rules.uncaused.fail(cycle.start, `PCI1520 ${socketName(this.socket)}: ${what} has no cause on PCI`, {
      bus: this.bus,
      signals: ['ce1', 'ce2', cycleStrobe(cycle)],
      notes: [
        `no PCI ${cycle.direction} through an enabled window of this socket was waiting for a card cycle`,
        this.chip.story(this.socket, WINDOW_ENABLE),
      ],
    });
  }

  missing(access: Access, proof: string): void {
    const place = placeText(access, lowestBit(access.owed));
    const message = access.write
      ? `the byte written for card address ${place} did not reach the card in its turn`
      : `a read completed on PCI, but card address ${place} was not read`;
    const signals = ['ce1', 'ce2', strobeOf(access.route.io, access.write)];
    this.fail(access.completed ?? access.start, 'missing', access, message, [proof], this.bus, signals);
  }

  /** A read is over on both buses. */
  returnedData(access: Access): void {
    let compared = false;
    for (const [lane, moved] of access.moved.entries()) {
      const returned = pciByte(access, lane);
      const matters = access.lanes & (1 << lane) && !(lane & 1 && access.route.attribute !== false);
      if (!moved || !matters || !comparable(moved.byte, returned)) continue;
      compared = true;
      const wrong = differingBits(moved.byte, returned);
      if (!wrong) continue;
      if (access.doubtful) {
        this.rules['read-data'].doubt();
        return;
      }
      const message = `byte ${lane} of a read returned ${byteText(returned)}, but the card gave ${byteText(moved.byte)}`;
      const notes = [`card address ${placeText(access, lane)} was read at ${this.chip.when(moved.time)}`];
      const signals = [`ad[${8 * lane + lowestBit(wrong)}]`, 'irdy', 'trdy'];
      this.fail(access.completed ?? access.start, 'read-data', access, message, notes, 'pci', signals);
      return;
    }
    if (compared) this.rules['read-data'].pass();
  }

  private space(access: Access, cycle: PcCardCycle): void {
    const due = spaceOf(access.route);
    const sameStrobes = access.route.io === (cycle.space === 'io');
    if (sameStrobes && (!due || !cycle.spaceKnown)) return;
    if (due === cycle.space) this.rules.space.pass();
    else {
      const message = `the cycle went to ${SPACE_WORDS[cycle.space]}, expected ${due ? SPACE_WORDS[due] : 'memory'}`;
      this.failAt(cycle, 'space', access, message, access.route.stories.space, ['reg']);
    }
  }

  private writtenData(placement: Placement, cycle: PcCardCycle): void {
    const { access } = placement;
    const wrong = wrongByte(placement, cycle);
    if (wrong) {
      const [lane, byte] = wrong;
      const written = `${byteText(byte)} was written to card address ${placeText(access, lane)}`;
      this.failAt(cycle, 'write-data', access, `${written}, expected ${byteText(pciByte(access, lane))}`, [], ['d']);
    } else if (writtenBytes(placement, cycle).length > 0) {
      this.rules['write-data'].pass();
    }
  }

  private width(placement: Placement, cycle: PcCardCycle): void {
    const due = cycle.lanesKnown && !placement.ambiguous ? dueWidth(placement, cycle) : undefined;
    if (due === cycle.width) this.rules.width.pass();
    else if (due) {
      const { access } = placement;
      const message = `the cycle was ${cycle.width} bits wide, expected ${due}`;
      this.failAt(cycle, 'width', access, message, access.route.stories.width, ['ce1', 'ce2']);
    }
  }

  private link({ command, address, start, route }: Access, cycle: PcCardCycle): void {
    const { annotate, axis } = this.chip.context;
    if (!annotate) return;
    cycle.annotations ??= [];
    cycle.annotations.push({
      lines: [`from the PCI ${command} of ${hex(address, 8)} at ${this.chip.when(start)}, through ${route.name}`],
      fields: { origin: { bus: 'pci', start: toNs(axis, start) } },
    });
  }

  private failAt(
    cycle: PcCardCycle,
    check: Check,
    access: Access,
    message: string,
    notes: readonly string[],
    signals: readonly string[] = [],
  ): void {
    this.fail(cycle.start, check, access, message, notes, this.bus, [...signals, cycleStrobe(cycle)]);
  }

  private fail(
    time: number,
    check: Check,
    access: Access,
    message: string,
    notes: readonly string[],
    bus: string,
    signals: readonly string[],
  ): void {
    if (access.reported) return;
    // A rule that is switched off must not hide what the next one finds.
    access.reported = this.rules[check].active;
    const { command, address, lanes, start, route } = access;
    const asked = `${command} of ${hex(address, 8)}, byte enables ${lanes.toString(2).padStart(4, '0')}`;
    const cause = `the cause is the PCI ${asked}, at ${this.chip.when(start)}, through ${route.name}`;
    this.rules[check].fail(time, `PCI1520 ${socketName(this.socket)}: ${message}`, {
      bus,
      signals,
      notes: [cause, ...notes],
    });
  }
}
