import { excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { rig } from '../rig.js';

export const [US, MS] = [1e3, 1e6];
export const [SETTLE, PATIENCE] = [2 * US, 250 * MS];

/** When the stories' first event happens: long after the set-up. */
export const T = 1000 * MS;

export const card = (type, voltages, disputed = false) => ({ type, voltages, disputed });
export const CARDBUS = card('cardbus', ['3.3V']);
export const MEMORY = card('16-bit', ['5V']);

const REGISTERS = {
  event: [socketRead, socketWrite, 0x00],
  state: [socketRead, socketWrite, 0x08, 0x3000_0000],
  force: [socketRead, socketWrite, 0x0c],
  control: [socketRead, socketWrite, 0x10],
  status: [excaRead, excaWrite, 0x01],
  power: [excaRead, excaWrite, 0x02],
  general: [excaRead, excaWrite, 0x03],
  change: [excaRead, excaWrite, 0x04],
  enables: [excaRead, excaWrite, 0x05],
  detect: [excaRead, excaWrite, 0x16],
  global: [excaRead, excaWrite, 0x1e],
};

/** One socket of an enabled chip. `at(time)` dates the next event, or the data phase of the next access. */
export function socket({ index = 0, ...options } = {}) {
  const bench = rig({ roles: ['pci.rst', 'pci.grst'], ...options }).enable(0, 1);
  const letter = 'ab'[index];
  let time: number | undefined;
  const take = (lead = 0) => {
    const start = time === undefined ? bench.now : time - lead;
    time = undefined;
    bench.at(start);
    return start;
  };
  const access =
    (write) =>
    (name, value, { bytes, ...word } = {}) => {
      const [reader, writer, offset, fixed = 0] = REGISTERS[name];
      bench.step((write ? writer : reader)(index, offset, value | fixed, bytes), { start: take(60), word });
      return self;
    };
  const self = {
    bench,
    at(next) {
      time = next;
      return self;
    },
    read: access(false),
    write: access(true),
    event(event, fields = {}) {
      const start = take();
      bench.send({ kind: 'socket', bus: `socket-${letter}`, event, start, ...fields });
      bench.at(start + 100);
      return self;
    },
    /** The levels of CD1#, CD2#, VS1# and VS2#, such as `00 1x`. */
    pins(text) {
      const [cd1, cd2, , vs1, vs2] = [...text].map((level) => (level === 'x' ? null : Number(level)));
      return self.event('levels', { levels: { cd1, cd2, vs1, vs2 } });
    },
    /** The capture began with these levels. */
    begin(text) {
      const next = bench.now;
      self.at(0).event('initial', { present: text.startsWith('00') });
      self.at(0).pins(text);
      bench.at(next);
      return self;
    },
    /** A card goes in at T. `length` is that of its interrogation. */
    insert: (inserted = CARDBUS, fields = {}, levels = '00 00') =>
      self
        .at(T)
        .pins(levels)
        .at(T)
        .event('insertion', { card: inserted, ...fields }),
    /** A status pin, such as `pccard.ready`, takes a level. */
    pin(name, level, fields = {}) {
      const role = name.replace('.', `-${letter}.`);
      const asserted = name === 'cardbus.stschg' ? level === 1 : level === 0;
      bench.line(role, asserted, { start: take(), high: level === 1, ...fields });
      return self;
    },
    reset(role = 'pci.grst') {
      bench.at(take(100)).reset(role);
      return self;
    },
    /** What the other facets are told of a field. */
    shown: (field) => bench.chip.get(index, field),
    story: (field) => bench.chip.story(index, field),
    /** Lets a wrong read be reported, without ending the capture. */
    flush() {
      bench.send({ kind: 'capture-end', bus: 'sideband', start: take() });
      return self;
    },
    heard: (names) => self.flush().bench.heard(names),
    /** The distinct verdicts since the last call, without their times. */
    verdicts: (names) => [
      ...new Set(
        self
          .flush()
          .bench.verdicts(names)
          .map(({ rule, verdict }) => `${rule} ${verdict}`),
      ),
    ],
    /** Drops the verdicts so far. */
    quiet() {
      const next = time;
      time = undefined;
      bench.verdicts();
      return self.at(next);
    },
  };
  return self;
}
