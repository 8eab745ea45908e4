import { sidebandBus } from '../../../src/buses/sideband/bus.js';
import { WiredBus } from '../../../src/wiring/pins.js';
import { listener, NANOSECONDS } from '../listener.js';

export const MS = 1e6;
export const EXACT = { axis: NANOSECONDS, uncertainty: 0 };
/** Times that were drawn for samples, and not measured. */
export const DRAWN = { ...NANOSECONDS, nominal: true };

export const levelFrom = (letter) => ('01'.includes(letter) ? Number(letter) : letter);

export const told = ({ kind, start, end, high, edges, hertz, unknown, ...flags }) =>
  [kind === 'burst' ? `${start}-${end} ${edges} edges` : `${start} ${Number(high)}`, hertz, unknown]
    .concat(['initial', 'resumed', 'unlisted', 'routine', 'truncated', 'continued'].filter((flag) => flags[flag]))
    .filter(Boolean)
    .join(' ');

const WORDS = 3;
/** Another bus's word comes first in each row. */
const FIRST_WORD = 1;
const STRIDE = 2 * (FIRST_WORD + WORDS);

/** The whole monitor, with these pins captured. Their names and a row's levels are in the same order. */
export function monitorOf(pinNames, { axis = NANOSECONDS, uncertainty = 0 } = {}) {
  const { pinout } = sidebandBus;
  const pins = pinNames.split(' ').map((name) => pinout.pins[name]);
  const tapped = Array(WORDS).fill(0);
  for (const { word, shift } of pins) tapped[word] |= 1 << shift;
  const { heard, judge } = listener();
  const records = [];
  const wires = new WiredBus(pinout, FIRST_WORD, tapped);
  const monitor = sidebandBus.monitor({ wires, axis, judge, emit: (record) => records.push(record) });

  function batchOf(text) {
    const rows = text.split(' ').map((row) => row.split(':'));
    const values = new Int32Array(STRIDE * rows.length);
    for (const [row, [, levels]] of rows.entries()) {
      for (const [index, { word, shift }] of pins.entries()) {
        const at = STRIDE * row + 2 * (FIRST_WORD + word);
        if ('1z'.includes(levels[index])) values[at] |= 1 << shift;
        if ('xz'.includes(levels[index])) values[at + 1] |= 1 << shift;
      }
    }
    const times = Float64Array.from(rows, ([time]) => Number(time));
    return { count: rows.length, stride: STRIDE, times, values, uncertainty };
  }

  const self = {
    monitor,
    records,
    heard: (names) => heard.filter((verdict) => names.test(verdict)),
    /** Rows as `time:levels`, with ` | ` between batches. */
    scan(text) {
      for (const batch of text.split(' | ')) monitor.scan(batchOf(batch));
      return self;
    },
    cut(time) {
      monitor.cut(time);
      return self;
    },
  };
  return self;
}
