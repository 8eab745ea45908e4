import type { SocketPower, VccLevel, VppLevel } from '../../../buses/p2c/word.js';
import type { Chip } from '../../chip.js';
import { systemControl } from '../../config/device.js';
import { CONFIG } from '../../config/space.js';
import { EXCA, identification, powerControl } from '../../exca/registers.js';
import { carried, type RegisterAccess, touches } from '../../facet.js';
import type { Field } from '../../registers/space.js';
import { SOCKET, socketControl } from '../../socket/registers.js';

const [VCCCTRL, VPPCTRL] = [SOCKET.field(socketControl, 'VCCCTRL'), SOCKET.field(socketControl, 'VPPCTRL')];
const [EXCAVCC, EXCAVPP] = [EXCA.field(powerControl, 'EXCAVCC'), EXCA.field(powerControl, 'EXCAVPP')];
const REVISION = EXCA.field(identification, '365REV');
const EXCAPOWER = CONFIG.field(systemControl, 'EXCAPOWER');
const SL_REVISION = 2;

/** By code. The switch has no supply for the codes that are left out. */
const VCC_CODES: readonly (VccLevel | undefined)[] = ['0V', undefined, '5V', '3.3V'];
const VPP_CODES: readonly VppLevel[] = ['0V', '12V', '5V', '3.3V'];
const EXCA_VPP_CODES: readonly VppLevel[] = ['0V', 'vcc', '12V'];

/** What a socket is to be given. */
export interface Request {
  readonly time: number;
  /** The start of the write's transaction; undefined if a reset or removal is the cause. */
  readonly origin?: number;
  readonly space?: string;
  /** Each Vcc that it may mean; undefined if it may mean any. */
  readonly vcc?: readonly VccLevel[];
  readonly vpp?: VppLevel;
  /** The chip may leave the socket as it is. */
  readonly optional?: boolean;
  readonly notes: readonly string[];
}

export const OFF: SocketPower = { vcc: '0V', vpp: '0V' };

export const isOn = (vcc: VccLevel): boolean => vcc === '3.3V' || vcc === '5V';

export const same = (one: SocketPower, other: SocketPower | null | undefined): boolean =>
  one.vcc === other?.vcc && one.vpp === other.vpp;

export const asksOff = ({ vcc }: Request): boolean => vcc?.[0] === '0V';

export const volts = (level: VppLevel): string => (level === 'vcc' ? 'at Vcc' : level.replace('V', ' V'));

export const wording = ({ vcc, vpp }: Request): string =>
  `Vcc ${vcc?.map(volts).join(' or ') ?? 'unknown'}${vpp ? `, Vpp ${volts(vpp)}` : ''}`;

function excaVcc(chip: Chip, { socket }: RegisterAccess, code: number): readonly VccLevel[] | undefined {
  const [revision, level] = [chip.get(socket, REVISION), chip.get(socket, EXCAPOWER)];
  const levels: readonly VccLevel[] = level === undefined ? ['5V', '3.3V'] : [level ? '5V' : '3.3V'];
  if (revision === SL_REVISION) return code & 2 ? levels : ['0V'];
  // Bit 3 is reserved in the 82365SL layout, so only code 2 is ambiguous.
  if (revision === undefined && code === 2) return [...new Set<VccLevel>(['5V', ...levels])];
  const vcc = VCC_CODES[code];
  return vcc && [vcc];
}

/** The field in which a power write's Vcc code is kept whole. The 82365SL layout drops bit 3. */
export function vccFieldOf(chip: Chip, access: RegisterAccess): Field | undefined {
  if (access.space !== 'exca') return VCCCTRL;
  const wide = (chip.get(access.socket, REVISION) ?? SL_REVISION) !== SL_REVISION;
  return wide || ((carried(access, EXCAVCC) ?? 1) & 1) === 0 ? EXCAVCC : undefined;
}

/** What a write asks of the switch, if it reaches a power field. */
export function requestOf(chip: Chip, access: RegisterAccess): Request | undefined {
  const exca = access.space === 'exca';
  const fields: Field[] = exca ? [EXCAVCC, EXCAVPP] : [VCCCTRL, VPPCTRL];
  if (!access.write || !touches(access, fields[0])) return undefined;
  const { time, space, socket, record } = access;
  const [vccCode, vppCode] = fields.map((field) => carried(access, field));
  if (vccCode === undefined || vppCode === undefined) return { time, space, optional: true, notes: [] };
  const plain = VCC_CODES[vccCode];
  const vcc = exca ? excaVcc(chip, access, vccCode) : plain && [plain];
  const slLayout = exca && chip.get(socket, REVISION) === SL_REVISION;
  // The fields' stories name the codes of the default layout.
  const notes = (slLayout ? [EXCAVCC.register, REVISION, EXCAPOWER] : fields).map((item) => chip.story(socket, item));
  return { time, origin: record.start, space, vcc, vpp: (exca ? EXCA_VPP_CODES : VPP_CODES)[vppCode], notes };
}

function vppFits({ vpp: asked }: Request, { vcc, vpp }: SocketPower, chip: Chip, shortWord: boolean): boolean {
  if (asked === undefined) return true;
  const [wanted, given] = [asked, vpp].map((level) => (level === 'vcc' ? vcc : level));
  const off = given === '0V' || given === 'hi-z';
  if (wanted === given || (off && (wanted === '0V' || !isOn(vcc)))) return true;
  // What the chip sends for a Vpp that the switch cannot give is not known.
  if (wanted === '12V') return off && chip.context.board.powerSwitch === 'tps2223';
  return shortWord && wanted !== '0V' && wanted !== vcc && given !== '12V';
}

/** Whether a word's outputs are what was asked for. */
export function fulfils(request: Request, power: SocketPower, chip: Chip, shortWord: boolean): boolean {
  const { vcc } = request;
  return !vcc || (vcc.includes(isOn(power.vcc) ? power.vcc : '0V') && vppFits(request, power, chip, shortWord));
}
