import { cardbusPinout } from '../../../src/buses/cardbus/signals.js';
import { OE, pccardPinout, STROBES } from '../../../src/buses/pccard/signals.js';
import { socketPinout } from '../../../src/buses/socket/signals.js';
import { Sockets } from '../../../src/buses/socket/sockets.js';
import { WiredBus } from '../../../src/wiring/pins.js';
import { NANOSECONDS } from '../listener.js';
import { MS, pins } from './pins.js';

/** Where each bus begins in a row, in words. */
const [PCCARD, CARDBUS, DETECT, STRIDE] = [0, 3, 6, 14];
const CCLK = 1 << 16;

/** What toggles the control and address lines. `cycle` and `clock` are sure traffic; `strobe` and `ticks` are not. */
const TRAFFIC = {
  cycle: Array(2).fill([OE, 0]),
  strobe: [
    [OE, 1],
    [OE, 0],
  ],
  clock: Array(16).fill([0, CCLK]),
  ticks: Array(6).fill([0, CCLK]),
};

/**
 * Socket A's buses behind `Sockets`. `named` is the meaning, or both, that the channels are named in, `without` lists
 * buses that were not found, and `control` has the 16-bit control lines that were captured.
 */
export function connector({ named = '', without = [], control = -1, multiplexed = ['a'], others = [] } = {}) {
  const buses = {
    '16-bit': new WiredBus(pccardPinout('a'), PCCARD, [control, -1, -1], !named.includes('16-bit')),
    cardbus: new WiredBus(cardbusPinout('a'), CARDBUS, [-1, -1, -1], !named.includes('cardbus')),
    detect: new WiredBus(socketPinout('a'), DETECT, [0xf]),
  };
  const found = Object.entries(buses).flatMap(([name, wires]) => (without.includes(name) ? [] : [wires]));
  const [remarks, traffic, passed, during] = [[], [], new Map(), []];
  const consume = ({ count, times, values }) => {
    for (let row = 0; row < count; row++) passed.set(times[row], values.slice(row * STRIDE, (row + 1) * STRIDE));
  };
  const sockets = new Sockets(
    { multiplexed, buses: [...others, ...found] },
    NANOSECONDS,
    (text) => remarks.push(text),
    (...sighting) => traffic.push(sighting),
    consume,
  );
  const row = Array(STRIDE).fill(0);
  const power = (on) => {
    row[2 * PCCARD] = on ? STROBES : 0;
    row[2 * CARDBUS] = on ? -1 : 0;
  };
  power(true);
  let now = 0;

  function scan(steps) {
    const [times, values] = [[], []];
    const put = (time) => times.push(time) && values.push(...row);
    for (const step of steps) {
      const [what, length = 20] = step.split('/');
      if (what.startsWith(':')) row[2 * DETECT] = pins(what.slice(1));
      if (what === 'on' || what === 'off') power(what === 'on');
      put(now);
      for (const [edge, [lines, address]] of (TRAFFIC[what] ?? []).entries()) {
        row[2 * PCCARD] ^= lines;
        row[2 * PCCARD + 2] ^= address;
        put(now + (edge + 1) * (lines ? 100 : 15));
      }
      during.push(times.at(TRAFFIC[what] ? -2 : -1));
      now += length * MS;
    }
    const batch = { times: Float64Array.from(times), values: Int32Array.from(values) };
    sockets.scan({ count: times.length, stride: STRIDE, uncertainty: 0, ...batch });
    // The reader reuses its arrays.
    for (const array of Object.values(batch)) array.fill(-1);
  }

  /** `p` if the 16-bit bus has the pins, `c` if CardBus has, and `-` if neither has. */
  function meaningAt(time) {
    const values = passed.get(time);
    const has = (name, word) => !without.includes(name) && values[2 * word + 1] === 0;
    return `${has('16-bit', PCCARD) ? 'p' : ''}${has('cardbus', CARDBUS) ? 'c' : ''}` || '-';
  }

  /**
   * Plays a capture window, and gives the pins' meaning during each step. A step is traffic, `off`, `on`, `idle`,
   * or a colon and the CD and VS pins that are high. It lasts 20 ms, or `/N` ms. `|` ends a batch of rows.
   */
  function play(story) {
    for (const batch of story.split('|')) scan(batch.split(' ').filter(Boolean));
    sockets.cut(now);
    return during.splice(0).map(meaningAt).join('');
  }

  return { sockets, buses, remarks, traffic, passed, scan, play, meaningAt };
}
