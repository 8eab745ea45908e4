import { configRead, configWrite, enable, excaWrite, socketWrite } from '../driver.js';

export const US = 1000;
export const until = (us) => ({ idleUntil: us * US });
export const set = (us, levels) => ({ at: us * US, set: levels });
export const route = (pin, code) => configWrite(0, 0x8c, code << (4 * pin));

export const board = (steps, initial, changes = []) => ({
  pci: { steps: [...enable(0), ...steps] },
  sideband: { initial, steps: changes },
});

/** The host stops the clock from about 5 µs to 35 µs. */
const stopped = (setup, initial, changes) =>
  board([route(6, 1), ...setup, until(5), { clockRun: 'stop', duration: 30 * US }], initial, changes);
const KEEPCLK = configWrite(0, 0x80, 0x62, 1);

export const ASLEEP = [configWrite(0, 0x80, 0x61, 1), socketWrite(0, 0x04, 1), configWrite(0, 0xa4, 0x0103, 2)];
const wake = (steps, initial, changes = []) =>
  board([...ASLEEP, until(25), ...steps], { A_CSTSCHG: 0, 'A_CRST#': 1, ...initial }, [
    set(5, { A_CSTSCHG: 1 }),
    ...changes,
  ]);

export const ring = (control, changes, name = 'RI_OUT#') =>
  board(
    [configWrite(0, 0x80, 0x60, 1), configWrite(0, 0x91, control, 1), excaWrite(0, 0x03, 0xe0), until(25)],
    { [name]: 1, A_BVD1: 1 },
    [set(5, { A_BVD1: 0 }), ...changes],
  );

/** ZVENABLE rises at 3 µs, which is an enabled event. Its flag is cleared at 8 µs. */
const zvEvent = [
  configWrite(0, 0x91, 0, 1),
  configWrite(0, 0xa8, 0x8000_ffff),
  route(5, 0xe),
  until(3),
  configWrite(0, 0x91, 0x40, 1),
];
export const gpe = (changes) =>
  board([...zvEvent, until(8), configWrite(0, 0xa8, 0x8000, 2), until(12)], { MFUNC5: 1 }, changes);
const gpeRead = (value) => board([...zvEvent, until(6), configRead(0, 0xa8, value, 2)], {});

const input = (value) => board([route(2, 0), until(3), configRead(0, 0xac, value, 1)], { MFUNC2: 1 });
export const output = (changes) =>
  board(
    [configWrite(0, 0xae, 0, 1), route(4, 1), until(3), configWrite(0, 0xae, 8, 1), until(6)],
    { MFUNC4: 0 },
    changes,
  );

export const video = (a, b, levels) =>
  board([configWrite(0, 0x91, a, 1), configWrite(1, 0x91, b, 1), configWrite(0, 0x8c, 0x0070_0706), until(5)], levels);

const led = (changes) => ({
  pci: { period: US, steps: [...enable(0), route(0, 0xc), until(1100)] },
  sideband: { initial: { MFUNC0: 0 }, steps: changes },
  cardbus: [
    { start: 40 * US, steps: [{ command: 'memory-read', address: 0x5000_0000, master: 0, termination: 'retry' }] },
  ],
});

export const examples = [
  {
    rule: 'model/clock-restart',
    legal: stopped([], { 'A_CRST#': 1, 'A_CINT#': 1 }, [set(34, { 'A_CINT#': 0 })]),
    faulty: stopped([], { 'A_CRST#': 1, 'A_CINT#': 1 }, [set(10, { 'A_CINT#': 0 })]),
    time: 10 * US,
  },
  {
    rule: 'model/clock-kept',
    legal: board([route(6, 1), KEEPCLK, until(5), { clockRun: 'objection' }], {}),
    faulty: stopped([KEEPCLK], {}),
    // The host raises CLKRUN#.
    time: 5120,
  },
  {
    rule: 'model/pme-level',
    legal: wake([], { 'PME#': 1 }, [set(6, { 'PME#': 0 })]),
    faulty: wake([], { 'PME#': 1 }),
    time: 5 * US,
  },
  {
    rule: 'model/pme-status',
    legal: wake([configRead(0, 0xa4, 0x8103, 2)], {}),
    faulty: wake([configRead(0, 0xa4, 0x0103, 2)], {}),
  },
  { rule: 'model/ring-level', legal: ring(0x80, [set(6, { 'RI_OUT#': 0 })]), faulty: ring(0x80, []), time: 5 * US },
  {
    rule: 'model/gpe-level',
    legal: gpe([set(3.3, { MFUNC5: 0 }), set(8.3, { MFUNC5: 1 })]),
    faulty: gpe([set(3.3, { MFUNC5: 0 })]),
  },
  { rule: 'model/gpe-status', legal: gpeRead(0x8000), faulty: gpeRead(0) },
  { rule: 'model/gp-input', legal: input(0x04), faulty: input(0x1b) },
  {
    rule: 'model/gp-output',
    legal: output([set(3.3, { MFUNC4: 1 })]),
    faulty: output([set(3.3, { MFUNC4: 1 }), set(4, { MFUNC4: 0 })]),
    time: 4 * US,
  },
  {
    rule: 'model/zv-select',
    legal: video(0x40, 0, { MFUNC2: 0, MFUNC5: 1, MFUNC0: 1 }),
    faulty: video(0x40, 0, { MFUNC2: 1, MFUNC5: 1, MFUNC0: 1 }),
  },
  // The card's transaction begins on its sixth clock.
  { rule: 'model/led-activity', legal: led([set(41, { MFUNC0: 1 })]), faulty: led([]), time: 40 * US + 165 },
];
