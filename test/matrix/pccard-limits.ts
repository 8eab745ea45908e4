import { drawScenario } from '../../src/synth/scenario.js';
import { limitOf } from './matrix.js';

/** All times count from the first strobe's fall, which is drawn at `FALL`. */
const FALL = 1000;
const LEAD = -400;
const RISE = 700;

/** One selection of the card, with every edge that is not given far from any grade's limit. */
function selection(space, direction, edges) {
  const reads = direction === 'read';
  const strobe = space === 'io' ? (reads ? 'IORD#' : 'IOWR#') : reads ? 'OE#' : 'WE#';
  const { rise = RISE, address = LEAD, reg = LEAD, enable = LEAD, data = reads ? 20 : LEAD, again } = edges;
  const end = again?.rise ?? rise;
  const { addressOff = end + 200, enableOff = end + 100, dataOff = end + (reads ? 20 : 100) } = edges;
  const { drawing } = drawScenario({ pccard: [{ steps: [] }] });
  const set = (pin, time, value) => drawing.set(`A_${pin}`, FALL + time, value);
  const low = (pin, from, to) => {
    set(pin, from, 0);
    set(pin, to, 1);
  };
  set('A', address, 0x880);
  set('A', addressOff, 0x884);
  set('D', data, 0x5a);
  set('D', dataOff, 'z');
  low('CE1#', enable, enableOff);
  low(strobe, 0, rise);
  if (space !== 'common') low('REG#', reg, end + 200);
  if (again) low(again.strobe ?? strobe, again.fall, again.rise);
  if (edges.wait) low('WAIT#', ...edges.wait);
  if (edges.iois16) low('IOIS16#', edges.iois16, end + 200);
  if (strobe === 'IORD#') low('INPACK#', edges.inpack ?? 20, edges.inpackOff ?? end + 20);
  drawing.extendTo(FALL + end + 500);
  return { drawing, time: FALL + edges.at };
}

const closing =
  (edge, from = 0) =>
  (length) => ({ [edge]: from + length, at: from + length });
const opening =
  (edge, until = 0) =>
  (length) => ({ [edge]: until - length, at: until });
const waitDelay = (length) => ({ wait: [length, 400], at: length });
const turnaround = (strobe) => (length) => {
  const fall = RISE + length;
  return {
    data: LEAD,
    dataOff: fall + RISE + (strobe === 'OE#' ? 20 : 100),
    again: { strobe, fall, rise: fall + RISE },
    at: fall,
  };
};
const cycleTime = (length) => {
  const rise = Math.ceil(0.66 * length);
  return { rise, again: { fall: length, rise: length + rise }, at: length };
};

/** WE# is as short as it may be, or no setup to its rise could be near the limit. */
const untilWeRises = (edge) => (length, grade) => {
  const rise = Math.min(limitOf('pccard/we-width', grade), length);
  return { rise, ...opening(edge, rise)(length) };
};

/** By rule: the first strobe's direction, unless the grade decides it, and the edges for an interval's length. */
const MEMORY = {
  'cycle-time': ['either', cycleTime],
  'address-access': [
    'read',
    (length) => {
      const lead = Math.round(length / 5);
      return { address: -lead, data: length - lead, at: length - lead };
    },
  ],
  'oe-access': ['read', closing('data')],
  'data-float': ['read', closing('dataOff', RISE)],
  'address-setup': ['either', opening('address')],
  'read-address-hold': ['read', closing('addressOff', RISE)],
  'enable-hold': ['either', closing('enableOff', RISE)],
  'we-width': ['write', closing('rise')],
  'write-address-setup': ['write', untilWeRises('address')],
  'write-enable-setup': ['write', untilWeRises('enable')],
  'write-data-setup': ['write', opening('data', RISE)],
  'write-data-hold': ['write', closing('dataOff', RISE)],
  'write-address-hold': ['write', closing('addressOff', RISE)],
  'read-to-write': ['read', turnaround('WE#')],
  'write-to-read': ['write', turnaround('OE#')],
  'wait-delay': ['either', waitDelay],
  'wait-width': ['read', (length) => ({ wait: [20, 20 + length], rise: length + 120, at: 20 + length })],
  'wait-data': ['read', (length) => ({ wait: [20, 400], ...closing('data', 400)(length) })],
};

const IO = {
  'io-strobe-width': ['read', closing('rise')],
  'io-cycle-time': ['write', cycleTime],
  'io-address-setup': ['read', opening('address')],
  'io-address-hold': ['read', closing('addressOff', RISE)],
  'io-enable-setup': ['read', opening('enable')],
  'io-enable-hold': ['read', closing('enableOff', RISE)],
  'io-reg-setup': ['read', opening('reg')],
  'io-read-access': ['read', closing('data')],
  'io-write-data-setup': ['write', opening('data', RISE)],
  'io-write-data-hold': ['write', closing('dataOff', RISE)],
  'inpack-assert': ['read', closing('inpack')],
  'inpack-release': ['read', closing('inpackOff', RISE)],
  'iois16-delay': ['read', closing('iois16', LEAD)],
  'io-wait-delay': ['write', waitDelay],
};

const inSlowestGrade = (rule) => (grade) => (grade === '600ns' ? [rule] : []);

/** Where the limits of an interval's parts add up to its own limit or more, it cannot be short alone. */
const OVERLAPS = {
  'write-address-setup': {
    atLimit: inSlowestGrade('pccard/address-setup'),
    pastLimit: () => ['pccard/address-setup'],
  },
  'write-enable-setup': { pastLimit: inSlowestGrade('pccard/we-width') },
};

const boundariesIn = (space, table) =>
  Object.entries(table).map(([name, [direction, edges]]) => ({
    rule: `pccard/${name}`,
    ...OVERLAPS[name],
    draw(length, grade = 'lenient') {
      const attribute = /^attribute-(.*)/.exec(grade)?.[1];
      const cardSpeed = attribute ? 250 : Number.parseInt(grade, 10) || undefined;
      const first = direction === 'either' ? (attribute ?? 'read') : direction;
      return { ...selection(attribute ? 'attribute' : space, first, edges(length, grade)), options: { cardSpeed } };
    },
  }));

export const CYCLE_BOUNDARIES = [...boundariesIn('common', MEMORY), ...boundariesIn('io', IO)];
