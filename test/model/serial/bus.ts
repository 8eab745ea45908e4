import { configRead, configWrite } from '../driver.js';
import { rig } from '../rig.js';

export const [US, MS] = [1e3, 1e6];
export const [BYTE, SETTLING, PATIENCE] = [90 * US, 100 * US, 10 * MS];

/** When the stories' request or reset happens. */
export const T = MS;

export const [PROT_SEL, REQBUSY, ROMBUSY, SBDETECT, SBTEST, REQ_ERR, ROM_ERR] = [0x80, 0x20, 0x10, 8, 4, 2, 1];

/** A transfer. A byte is its value, or an object with a byte's fields. */
const part =
  (direction) =>
  (address, bytes = [], fields = {}) => ({ address, direction, bytes, ...fields });
export const [sent, fetched] = [part('write'), part('read')];
export const AGAIN = { termination: 'repeated-start' };

/** A chip with its serial bus. `at(time)` dates the next record, or the data phase of the next access. */
export function serialBus({ roles = ['pci.rst', 'pci.grst'], ...options } = {}) {
  const bench = rig({ roles: ['serial.scl', 'serial.sda', ...roles], ...options }).enable(0, 1);
  let time: number | undefined;
  const take = (lead = 0) => {
    const start = time === undefined ? bench.now : time - lead;
    time = undefined;
    bench.at(start);
    return start;
  };
  const access =
    (step) =>
    (offset, value, { bytes = 1, socket = 0, ...word } = {}) => {
      bench.step(step(socket, offset, value, bytes), { start: take(60), word });
      return self;
    };
  const self = {
    bench,
    /** The transfers so far. */
    records: [],
    at(next) {
      time = next;
      return self;
    },
    read: access(configRead),
    write: access(configWrite),
    status: (value, more) => self.read(0xb3, value | SBDETECT, more),
    /** Clears the errors, and asks at T for a transfer with slave 0x51, word address 0x10 and data 0x5A. */
    ask: ({ read = false, control = 0 } = {}) =>
      self
        .write(0xb3, control | REQ_ERR | ROM_ERR)
        .write(0xb0, 0x105a, { bytes: 2 })
        .at(T)
        .write(0xb2, read ? 0xa3 : 0xa2),
    /** Transfers in a row. Each byte takes 90 µs, and the STOP or repeated START 10 µs more. */
    wires(...parts) {
      let start = take();
      for (const { bytes, ...fields } of parts) {
        const data = bytes.map((byte, index) => ({
          ...{ ack: true, time: start + (index + 2) * BYTE },
          ...(typeof byte === 'number' ? { value: byte } : byte),
        }));
        const record = bench.send({
          ...{ kind: 'serial', bus: 'serial', start, length: (data.length + 1) * BYTE + 10 * US, data, ack: true },
          ...{ offset: 0, termination: 'stop', wordAddress: null, addressed: start + BYTE, ...fields },
        });
        self.records.push(record);
        start = record.end;
      }
      return self;
    },
    line(role, asserted) {
      bench.line(role, asserted, { start: take() });
      return self;
    },
    /** A pulse that ends at the given time. */
    reset(role = 'pci.grst') {
      bench.at(take(100)).reset(role);
      return self;
    },
    /** Lets time pass. */
    tick() {
      bench.send({ kind: 'capture-end', bus: 'sideband', start: take() });
      return self;
    },
    cut() {
      bench.cut(take());
      return self;
    },
    shown: (field) => bench.chip.get(0, field),
    heard: (names = /^serial|^eeprom/) => bench.heard(names),
    /** The verdicts since the last call, without their times. */
    verdicts: (names = /^serial|^eeprom/) => bench.verdicts(names).map(({ rule, verdict }) => `${rule} ${verdict}`),
    /** The rules that were broken since the last call. */
    broken: (names = /^serial|^eeprom/) =>
      bench.verdicts(names).flatMap(({ rule, verdict }) => (verdict === 'fails' ? [rule] : [])),
    /** Drops the verdicts so far. */
    quiet() {
      bench.verdicts();
      return self;
    },
  };
  return self;
}

export const WRITE = [sent(0x51, [0x10, 0x5a])];
export const READ = [sent(0x51, [0x10], AGAIN), fetched(0x51, [0xc3])];
export const REFUSED = sent(0x51, [], { ack: false });

/** The transfer starts 10 µs after the request. A byte write's last byte and STOP follow from that. */
export const START = T + 10 * US;
export const [LAST_BYTE, STOP] = [START + 3 * BYTE, START + 3 * BYTE + 10 * US];
export const LATER = 3 * MS;

export const asked = (parts, order = {}, options = {}) =>
  serialBus(options)
    .ask(order)
    .at(START)
    .wires(...parts);
