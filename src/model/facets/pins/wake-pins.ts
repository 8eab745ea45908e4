import { type Chip, SOCKET_LETTERS, socketName } from '../../chip.js';
import { PME_EN, PWR_STATE } from '../../config/space.js';
import { pinRoutedTo, ROUTING, standIn } from '../../multifunction.js';
import { SOCKETS, type Socket } from '../../registers/file.js';
import type { Field } from '../../registers/space.js';
import {
  CARDTYPE,
  CDCHANGE,
  CDRESUME,
  CSTSEVENT,
  CSTSMASK,
  DECODING,
  PMESTAT,
  PWRCYCLE,
  RIENB,
  RIMUX,
  RINGEN,
} from './fields.js';
import { DETECT_DELAY_NS, type Demand, type Output, WAKE_DELAY_NS } from './outputs.js';
import type { WakeStatus } from './wake.js';

const [PME, RING] = ['pci.pme', 'sideband.ri_out'];
/** The MFUNC pins that can be RI_OUT#. */
const RING_PINS = [2, 4];

const stories = (chip: Chip, socket: Socket, ...fields: Field[]): string[] =>
  fields.map((field) => chip.story(socket, field));

/** What the RI_OUT#/PME# terminal carries. */
function terminalRole(chip: Chip): string | undefined {
  const [pmeOnly, ring] = [chip.get(0, RIMUX), chip.get(0, RIENB)];
  if (pmeOnly === 1 || ring === 0) return PME;
  return pmeOnly === 0 && ring === 1 ? RING : undefined;
}

function pmeDemand(chip: Chip, status: WakeStatus): Demand | undefined {
  for (const socket of SOCKETS) {
    const event = status.pending(socket);
    if (chip.get(socket, PME_EN) !== 1 || !(event || chip.get(socket, PMESTAT) === 1)) continue;
    // With the command register's enables off, D0 is uninitialized and signals nothing.
    if (!event && !chip.get(socket, PWR_STATE) && !isInitialized(chip, socket)) continue;
    const cause = event ? `${event.why} at ${chip.when(event.time)} is a wake event` : chip.story(socket, PMESTAT);
    return {
      asserted: true,
      although: `function ${socket} has a wake event and PME_EN is set`,
      notes: [cause, ...stories(chip, socket, PME_EN, PWR_STATE, RIMUX, RIENB)],
      delayNs: event?.delayNs,
    };
  }
  const disabled = SOCKETS.every((socket) => chip.get(socket, PME_EN) === 0);
  if (!disabled && !SOCKETS.every((socket) => chip.get(socket, PME_EN) === 0 || chip.get(socket, PMESTAT) === 0)) {
    return undefined;
  }
  const notes = [...SOCKETS.map((socket) => chip.story(socket, PME_EN)), ...stories(chip, 0, RIMUX, RIENB)];
  return { asserted: false, although: 'neither RI_OUT# nor PME# is enabled on it', notes, shared: !disabled };
}

const isInitialized = (chip: Chip, socket: Socket): boolean => DECODING.every((field) => chip.get(socket, field) === 1);

function ringCause(chip: Chip, socket: Socket): Demand | undefined {
  const is = (field: Field, value: number): boolean => chip.get(socket, field) === value;
  const cause = (although: string, delayNs: number, ...fields: Field[]): Demand => ({
    asserted: true,
    although: `${although} in ${socketName(socket)}`,
    notes: stories(chip, socket, ...fields, RIENB, RIMUX),
    delayNs,
  });
  const letter = SOCKET_LETTERS[socket];
  if (chip.asserted(`pccard-${letter}.bvd1`) && is(RINGEN, 1) && is(CARDTYPE, 1) && !is(PWRCYCLE, 0)) {
    return cause('RI# is low', WAKE_DELAY_NS, RINGEN);
  }
  if (chip.asserted(`cardbus-${letter}.stschg`) && is(CSTSMASK, 1) && is(CSTSEVENT, 1)) {
    return cause('CSTSCHG is high', WAKE_DELAY_NS, CSTSMASK, CSTSEVENT);
  }
  if (!is(CDRESUME, 1) || !is(CDCHANGE, 1)) return undefined;
  const proven = chip.files.exca.origin(socket, CDCHANGE.word, CDCHANGE.mask)?.how === 'read';
  return proven ? undefined : cause('card detection has changed', DETECT_DELAY_NS, CDRESUME, CDCHANGE);
}

function cannotRing(chip: Chip, socket: Socket): boolean {
  const silent = chip.get(socket, RINGEN) === 0 || chip.asserted(`pccard-${SOCKET_LETTERS[socket]}.bvd1`) === false;
  return silent && chip.get(socket, CSTSMASK) === 0 && chip.get(socket, CDRESUME) === 0;
}

function ringDemand(chip: Chip): Demand | undefined {
  const enabled = chip.get(0, RIENB);
  if (enabled === 0) return { asserted: false, although: 'RIENB is 0', notes: stories(chip, 0, RIENB) };
  const cause = enabled === 1 ? (ringCause(chip, 0) ?? ringCause(chip, 1)) : undefined;
  if (cause || !SOCKETS.every((socket) => cannotRing(chip, socket))) return cause;
  const notes = SOCKETS.flatMap((socket) =>
    stories(chip, socket, RINGEN, CSTSMASK, CDRESUME).map((story) => `${socketName(socket)}: ${story}`),
  );
  return { asserted: false, although: 'no enabled source is ringing', notes, delayNs: WAKE_DELAY_NS };
}

/** The terminal may have been captured under either name. Under PME#'s, other devices may pull it low too. */
export function wakeOutputs(chip: Chip, status: WakeStatus): Output[] {
  const onPmeNet = (demand?: Demand): Demand | undefined => demand && { ...demand, shared: !demand.asserted };
  const when = (meaning: string, demand: () => Demand | undefined): Demand | undefined =>
    terminalRole(chip) === meaning ? demand() : undefined;
  const pme = (): Demand | undefined => when(PME, () => pmeDemand(chip, status));
  const ring = (): Demand | undefined => when(RING, () => ringDemand(chip));
  const onMfunc = (): boolean => standIn(chip, RING) !== undefined;
  // A channel called RI_OUT# is the terminal, unless an MFUNC pin has that function too, or may be ringing with it.
  const mayRingOnMfunc = (): boolean =>
    chip.get(0, RIENB) !== 0 && RING_PINS.some((pin) => chip.get(0, ROUTING[pin]) === undefined);
  const onTerminal = (): boolean => pinRoutedTo(chip, RING) === undefined && !mayRingOnMfunc();
  const released = (demand?: Demand): Demand | undefined => (demand?.asserted ? undefined : demand);
  return [
    { role: PME, rule: 'pme-level', wakes: true, demand: () => onPmeNet(pme()) },
    { role: PME, rule: 'ring-level', wakes: true, demand: () => onPmeNet(ring()) },
    { role: RING, rule: 'ring-level', wakes: true, demand: () => (onMfunc() ? ringDemand(chip) : ring()) },
    { role: RING, rule: 'ring-level', wakes: true, demand: () => (onTerminal() ? released(pme()) : undefined) },
  ];
}
