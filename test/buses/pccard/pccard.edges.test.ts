import { describe, expect, it } from 'vitest';
import { Grades } from '../../../src/buses/pccard/grades.js';
import { PowerUpCheck } from '../../../src/buses/pccard/start-up.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { check, decode, ruleOf } from '../../support/run.js';
import { listener } from '../listener.js';
import { talliesLike } from '../tallies.js';

const WIDTHS = { A: 26, D: 16 };
const ACTIVE_LOW = ['CE1', 'CE2', 'REG', 'OE', 'WE', 'IORD', 'IOWR', 'WAIT', 'IOIS16', 'INPACK'];
const IDLE = { ...Object.fromEntries(ACTIVE_LOW.map((pin) => [pin, 1])), READY: 1, RESET: 0, A: 0, D: 'z' };
const nameOf = (pin) => (ACTIVE_LOW.includes(pin) ? `${pin}#` : pin);

/** From steps such as `100 CE1=0 A=1f`, which give a time in nanoseconds. A line named alone turns over. */
function draw(steps, without = []) {
  const drawing = new Drawing();
  const levels = { ...IDLE };
  for (const [pin, level] of Object.entries(IDLE)) drawing.declare(nameOf(pin), WIDTHS[pin] ?? 1, level);
  for (const step of steps.split(',')) {
    const [time, ...changes] = step.trim().split(' ');
    for (const [pin, text] of changes.map((change) => change.split('='))) {
      levels[pin] = text === undefined ? 1 - levels[pin] : 'xz'.includes(text) ? text : Number.parseInt(text, 16);
      drawing.set(nameOf(pin), Number(time), levels[pin]);
    }
    drawing.extendTo(Number(time) + 100);
  }
  return drawing.only((name) => !without.some((pin) => nameOf(pin) === name));
}

/** Each rule's `passes failures undecided`, and then its worst measurement if it has one. */
function testSteps(cases) {
  it.each(cases)('%s', async (_, steps, expected, { without, ...options } = {}) => {
    const report = await check(draw(steps, without), options);
    const outcome = (name) => {
      const { checks, failures, undecided, worst = '' } = ruleOf(report, `pccard/${name}`);
      return [name, `${checks - failures - undecided} ${failures} ${undecided} ${worst}`.trim()];
    };
    expect(Object.fromEntries(Object.keys(expected).map(outcome))).toEqual(expected);
  });
}

const NONE = '0 0 0';
const PASS = '1 0 0';
const FAIL = '0 1 0';
const DOUBT = '0 0 1';
const IO = '100 CE1 REG A=2';

describe('what the host drives', () => {
  testSteps([
    [
      'a write',
      '100 A=2, 120 CE1, 200 WE, 230 D=1, 400 WE, 420 D=2, 430 CE1, 440 A=4',
      {
        'address-setup': '1 0 0 100',
        'write-enable-setup': '1 0 0 280',
        'write-data-setup': '1 0 0 170',
        'write-data-hold': '1 0 0 20',
        'enable-hold': '1 0 0 30',
        'write-address-hold': '1 0 0 40',
        'read-address-hold': NONE,
        'strobe-overlap': PASS,
        'enable-setup': PASS,
        'address-stable': PASS,
        'reg-stable': PASS,
        'enable-stable': PASS,
        'attribute-odd-byte': NONE,
        'wait-ignored': NONE,
        'access-in-reset': PASS,
        'access-before-ready': NONE,
      },
    ],
    [
      'REG# is an address line of memory',
      '100 A=2 CE1, 150 REG, 200 OE, 600 OE, 650 REG',
      { 'address-setup': '1 0 0 50', 'read-address-hold': '1 0 0 50', 'attribute-odd-byte': PASS },
    ],
    [
      'but not of I/O',
      '100 A=2 CE1, 150 REG, 200 IOWR D=1, 400 IOWR, 410 REG, 450 A=4',
      { 'io-address-setup': '1 0 0 100', 'io-reg-setup': '1 0 0 50', 'io-address-hold': '1 0 0 50' },
    ],
    [
      'the later enable of a word counts',
      '100 CE1, 150 CE2, 200 WE D=1, 400 WE',
      { 'write-enable-setup': '1 0 0 250' },
    ],
    ['whichever it is', '100 CE2, 150 CE1, 200 WE D=1, 400 WE', { 'write-enable-setup': '1 0 0 250' }],
    [
      'CE2# alone uses the upper lane',
      '100 CE2 D=0, 200 WE, 210 D=100, 300 D=101, 400 WE, 405 D=102 CE1, 450 D=2',
      {
        'write-enable-setup': '1 0 0 300',
        'write-data-setup': '1 0 0 190',
        'write-data-hold': '1 0 0 50',
        'enable-hold': NONE,
      },
    ],
    [
      'in I/O, CE2# may follow IOIS16#',
      `${IO}, 199 CE2, 200 IOWR D=1, 250 CE2, 400 IOWR`,
      { 'io-enable-setup': '1 0 0 100', 'enable-stable': PASS },
    ],
    ['unless it is the only enable', '100 CE2 REG, 200 IOWR, 250 CE1, 400 IOWR', { 'enable-stable': FAIL }],
    [
      'a word to an 8-bit port leaves the upper lane alone',
      `${IO} CE2 D=0, 200 IOWR, 390 D=100, 400 IOWR`,
      { 'io-write-data-setup': '1 0 0 300' },
    ],
    ['so does attribute memory', '100 CE1 CE2 REG D=0, 200 WE, 490 D=100, 500 WE', { 'write-data-setup': '1 0 0 400' }],
    [
      'floating data has no setup',
      '100 CE1, 200 WE, 400 WE, 401 D=1',
      { 'write-data-setup': NONE, 'write-data-hold': NONE },
    ],
    [
      'data that moves in the sample of the rise',
      '100 CE1 D=0, 200 WE, 400 WE D=1, 500 D=2',
      { 'write-data-setup': '1 0 1 300', 'io-write-data-setup': NONE },
      { resolution: 5 },
    ],
    ['the same in I/O', `${IO} D=0, 200 IOWR, 400 IOWR D=1`, { 'io-write-data-setup': '1 0 1 300' }, { resolution: 5 }],
    [
      'and exactly on it',
      '100 CE1 D=0, 200 WE, 400 WE D=1',
      { 'write-data-setup': '1 0 0 300', 'write-data-hold': '0 1 0 0' },
    ],
    [
      'only like cycles have a cycle time',
      '100 CE1, 200 OE, 400 OE, 450 OE, 650 OE, 680 WE, 880 WE, 920 OE, 1100 OE, 1110 REG, 1150 OE, 1500 OE',
      { 'cycle-time': '1 0 0 250', 'read-to-write': '1 0 0 30', 'write-to-read': '1 0 0 40' },
    ],
    ['I/O owes memory no gap', `${IO}, 200 IORD, 400 IORD, 401 WE, 700 WE`, { 'read-to-write': NONE }],
    [
      'a disorderly cycle parts its neighbours',
      '100 CE1, 200 OE, 400 OE, 450 OE, 500 A=2, 650 OE, 700 OE, 900 OE',
      { 'cycle-time': NONE, 'address-stable': '2 1 0' },
    ],
  ]);
});

describe('what the card answers', () => {
  testSteps([
    [
      'data long after the address',
      '100 A=2 CE1, 400 OE, 500 D=1, 900 OE, 950 D=z',
      { 'oe-access': '1 0 0 100', 'address-access': NONE, 'data-float': '1 0 0 50' },
    ],
    [
      'data soon after it',
      '100 A=2, 150 CE1, 449 OE, 500 D=1, 900 OE',
      { 'oe-access': NONE, 'address-access': '1 0 0 350' },
    ],
    ['data that was there already', '100 A=2 CE1 D=1, 200 OE, 900 OE', { 'address-access': NONE }],
    ['data on the fall itself', '100 A=2 CE1, 200 OE D=1, 900 OE', { 'address-access': '1 0 0 100' }],
    ['an address that was never seen to change', '0 CE1, 100 OE, 200 D=1, 900 OE', { 'address-access': NONE }],
    [
      'late data that a line with no channel may excuse',
      '100 A=2 CE1, 200 OE, 805 D=1, 900 OE',
      { 'address-access': DOUBT },
      { without: ['REG'], resolution: 5 },
    ],
    [
      'later data that it cannot',
      '100 A=2 CE1, 200 OE, 806 D=1, 900 OE',
      { 'address-access': '0 1 0 706' },
      { without: ['REG'], resolution: 5 },
    ],
    [
      'data at the limit needs no excuse',
      '100 A=2 CE1, 200 OE, 700 D=1, 900 OE',
      { 'address-access': '1 0 0 600' },
      { without: ['CE2'] },
    ],
    [
      'nor at the limit after OE#',
      '100 A=2 CE1, 400 OE, 700 D=1, 900 OE, 1000 OE, 1301 D=2, 1400 OE',
      { 'oe-access': '1 0 1 300' },
      { without: ['CE2'] },
    ],
    [
      'samples that may hide a gap in memory',
      '100 A=2 CE1, 200 OE, 300 D=1, 900 OE',
      { 'address-access': DOUBT },
      { resolution: 26 },
    ],
    ['and that may not', '100 A=2 CE1, 200 OE, 300 D=1, 900 OE', { 'address-access': '1 0 0 200' }, { resolution: 25 }],
    [
      'an I/O read',
      `${IO}, 120 IOIS16, 200 IORD, 230 INPACK, 280 D=1, 400 IORD, 410 D=z, 440 INPACK`,
      {
        'iois16-delay': '1 0 0 20',
        'inpack-assert': '1 0 0 30',
        'io-read-access': '1 0 0 80',
        'inpack-release': '1 0 0 40',
        'io-read-data-hold': PASS,
        'data-float': NONE,
      },
    ],
    [
      'that is not acknowledged',
      `${IO}, 200 IORD, 380 D=1, 400 IORD`,
      {
        'io-read-access': NONE,
        'io-read-data-hold': NONE,
        'inpack-assert': NONE,
        'inpack-release': NONE,
        'iois16-delay': NONE,
      },
    ],
    [
      'that may be two',
      `${IO}, 200 IORD INPACK, 280 D=1, 400 IORD`,
      { 'io-read-access': DOUBT, 'inpack-assert': DOUBT, 'io-read-data-hold': NONE },
      { resolution: 91 },
    ],
    ['whose data is taken away', `${IO}, 200 IORD INPACK, 280 D=1, 390 D=z, 400 IORD`, { 'io-read-data-hold': FAIL }],
    [
      'whose INPACK# lasts into the next',
      `${IO}, 200 IORD INPACK, 400 IORD, 500 IOWR, 600 INPACK, 700 IOWR`,
      { 'inpack-release': NONE },
    ],
    [
      'IOIS16# before the enable',
      '100 A=2, 110 IOIS16, 150 CE1 REG, 200 IOWR, 400 IOWR',
      { 'iois16-delay': '1 0 0 0' },
    ],
    ['IOIS16# before the address', '50 IOIS16, 100 A=2 CE1 REG, 200 IOWR, 400 IOWR', { 'iois16-delay': NONE }],
    [
      'IOIS16# with the port not seen',
      `${IO}, 190 IOIS16, 200 IOWR, 400 IOWR, 500 IOWR, 540 IOIS16, 700 IOWR`,
      { 'iois16-delay': '0 1 0 40' },
      { without: ['REG'] },
    ],
    [
      'data that the next cycle takes over',
      '100 CE1, 200 OE, 300 D=1, 400 OE, 450 CE1, 500 CE1, 900 D=z',
      { 'data-float': NONE },
    ],
    ['or that other data replaces', '100 CE1, 200 OE, 300 D=1, 400 OE, 450 D=2, 900 D=z', { 'data-float': NONE }],
    [
      'WAIT#',
      '100 CE1, 200 OE, 220 WAIT, 500 D=1 WAIT, 600 OE',
      {
        'wait-delay': '1 0 0 20',
        'wait-width': '1 0 0 280',
        'wait-data': '1 0 0 0',
        'wait-ignored': PASS,
        'address-access': NONE,
      },
    ],
    [
      'WAIT# twice in a cycle',
      `${IO}, 200 IOWR, 220 WAIT, 300 WAIT, 400 WAIT, 450 WAIT, 600 IOWR`,
      { 'io-wait-delay': '1 0 0 20', 'wait-width': '2 0 0 80' },
    ],
    ['WAIT# between cycles', '100 CE1, 200 OE, 400 OE, 500 WAIT, 20000 WAIT', { 'wait-width': NONE }],
    ['WAIT# that rises with the strobe', '100 CE1, 200 WE, 220 WAIT, 600 WE WAIT', { 'wait-ignored': PASS }],
    ['or in its sample', '100 CE1, 200 WE, 220 WAIT, 600 WE WAIT', { 'wait-ignored': DOUBT }, { resolution: 5 }],
    [
      "WAIT# that may be the next cycle's",
      '100 CE1, 200 WE, 220 WAIT, 600 WE OE',
      { 'wait-ignored': DOUBT },
      { resolution: 5 },
    ],
    [
      'WAIT# that is ignored, and never ends',
      '100 CE1, 200 OE, 220 WAIT, 300 D=1, 600 OE, 20120',
      { 'wait-ignored': FAIL, 'wait-data': NONE, 'wait-width': '0 1 0 20000' },
      { resolution: 5 },
    ],
    [
      'WAIT# that was never high',
      '0 WAIT, 100 CE1, 200 WE, 600 WE, 20000 WAIT',
      { 'wait-ignored': DOUBT, 'wait-width': NONE },
    ],
    [
      'a long WAIT# that may be two',
      '100 CE1, 200 OE, 220 WAIT, 20000 D=1 WAIT, 20600 OE',
      { 'wait-width': DOUBT, 'wait-data': DOUBT },
      { resolution: 91 },
    ],
    [
      'and one that may not',
      '100 CE1, 200 WE, 220 WAIT, 20220 WAIT, 20600 WE',
      { 'wait-width': '0 1 0 20000' },
      { resolution: 90 },
    ],
  ]);
});

describe('the shape of a cycle', () => {
  const WORD = (at) => `${at} A=2 CE2=0, ${at + 100} IOWR, ${at + 300} IOWR`;
  const BYTE = (at, address = 3, strobe = 'IOWR') =>
    `${at} A=${address} CE2=1, ${at + 100} ${strobe}, ${at + 300} ${strobe}`;

  testSteps([
    ['an enable on the fall', '200 CE1 OE, 400 OE', { 'enable-setup': PASS }],
    ['or in its sample', '200 CE1 OE, 400 OE', { 'enable-setup': DOUBT }, { resolution: 5 }],
    [
      'faults that slow samples may have made',
      '200 OE, 250 CE1, 300 REG, 400 OE',
      { 'enable-setup': DOUBT, 'reg-stable': DOUBT },
      { resolution: 26 },
    ],
    [
      'two strobes are one fault',
      '100 CE1, 200 OE, 250 WE, 300 A=2, 400 OE, 450 WE',
      { 'strobe-overlap': FAIL, 'address-stable': NONE },
    ],
    [
      'the terminal count of a DMA transfer is no cycle',
      '100 CE1, 200 IORD, 250 WE, 400 WE IORD',
      { 'strobe-overlap': NONE },
    ],
    [
      'video on the address lines',
      '100 CE1, 200 OE, 210 IOIS16 A=10, 220 IOIS16, 230 IOIS16, 400 OE',
      { 'address-stable': DOUBT, 'address-setup': NONE },
    ],
    ['needs a pixel clock', '100 CE1, 200 OE, 210 IOIS16 A=10, 220 IOIS16, 400 OE', { 'address-stable': FAIL }],
    ['a cycle that began unseen', '0 CE1 OE, 100 A=2, 400 OE', { 'address-stable': NONE }],
    ['a strobe that comes out of x', '100 CE1 OE=x, 200 OE=0, 300 A=2, 400 OE', { 'address-stable': NONE }],
    ['a cycle that loses an enable', '100 CE1, 200 OE, 300 CE2=x, 400 OE', { 'strobe-overlap': NONE }],
    ['a cycle that a reset ends', '100 CE1, 200 OE, 300 RESET, 400 OE', { 'strobe-overlap': NONE }],
    [
      'a split word, and one that is not',
      `${IO}, ${WORD(200)}, ${BYTE(600)}, ${WORD(1000)}, ${BYTE(1400, 5)}, ${WORD(1800)}, ${BYTE(2200, 3, 'IORD')}, ${WORD(2600)}, ${BYTE(3000, 2)}`,
      { 'io-word-split': '1 3 0' },
    ],
    ['a host that never splits words', `${IO}, ${WORD(200)}, ${BYTE(600, 5)}`, { 'io-word-split': NONE }],
    ['a 16-bit port', `${IO} IOIS16, ${WORD(200)}, ${BYTE(600)}`, { 'io-word-split': NONE }],
    [
      'accesses in a reset are one fault',
      '100 RESET CE1, 200 OE, 400 OE, 500 OE, 700 OE, 20100 RESET',
      { 'access-in-reset': FAIL, 'reset-width': '1 0 0 20000' },
    ],
    [
      'only the first access after a reset needs READY',
      '0 RESET, 100 RESET CE1 READY, 200 OE, 400 OE, 500 OE, 700 OE',
      { 'access-before-ready': FAIL, 'reset-recovery': '0 1 0 100', 'reset-width': NONE },
    ],
  ]);

  it.each([
    ['100 CE1, 200 OE, 250 WE, 400 OE WE', 250, 'WE# and OE# were low at the same time'],
    ['200 OE, 250 CE2, 400 OE', 250, 'CE2# fell after OE#; it must fall first'],
    ['100 CE1, 200 IORD, 250 REG, 400 IORD', 250, 'REG# fell after IORD#; it must fall first'],
    ['100 CE1, 200 WE, 250 CE2, 400 WE', 250, 'CE2# changed while WE# was low'],
    ['100 CE1 REG A=1, 200 OE, 600 OE', 200, 'An attribute read addressed an odd byte; only even bytes exist there'],
    ['100 CE1, 200 WE, 220 WAIT, 400 WE', 400, 'WE# rose while the card held WAIT# low'],
  ])('is explained: %s', async (steps, time, message) => {
    expect((await check(draw(steps))).findings).toMatchObject([{ time, message }]);
  });

  it.each([
    ['100 CE1 A=1 D=1234, 200 OE, 400 OE', [], { even: null, odd: '0x34', width: 8, waited: false }],
    ['100 CE1 CE2 A=1 D=1234, 200 WE, 400 WE', [], { even: '0x34', odd: '0x12', width: 16 }],
    ['100 CE1 D=1234, 200 OE, 300 CE1=x', [], { even: '0xxx', end: 300, truncated: true }],
    [`${IO} IOIS16, 200 IORD, 210 WAIT, 220 WAIT, 400 IORD`, [], { iois16: true, inpack: false, waited: true }],
    ['100 CE1, 200 OE, 400 OE', ['REG', 'A'], { assumed: ['space', 'lanes'] }],
  ])('is decoded: %s', async (steps, without, record) => {
    expect((await decode(draw(steps, without))).filter(({ space }) => space)).toMatchObject([record]);
  });
});

it.each([
  [undefined, undefined, 'lenient lenient attribute-read lenient'],
  [undefined, 120, '100ns 150ns attribute-read attribute-read'],
  [undefined, 50, 'lenient 100ns attribute-read attribute-read'],
  [undefined, 600, '600ns 600ns attribute-read 600ns'],
  [undefined, 900, '600ns lenient attribute-read lenient'],
  [600, 100, '600ns 600ns 600ns 600ns'],
])('a chosen speed of %s and a declared one of %s pick the limits', (chosen, declared, expected) => {
  const grades = new Grades(listener().judge, chosen);
  grades.declare(declared);
  const cycles = ['common', 'attribute'].map((space) => ({ space, spaceKnown: true, direction: 'read' }));
  const columns = cycles.flatMap((cycle) => [grades.forHost(cycle), grades.forCard(cycle)]);
  expect(columns.map(({ name }) => name).join(' ')).toBe(expected);
  expect(grades.forCard({ space: 'common', spaceKnown: false }).name).toBe('lenient');
});

describe('the first access after power', () => {
  const word = (end, vcc, more = {}) => ({ kind: 'p2c', end, a: { vcc }, b: null, ...more });
  const access = (start, more = {}) => ({ kind: 'pccard', bus: 'pccard-a', start, ...more });
  const TIMED = ['power-on at 2', 'first-access-after-power at 5'];

  it.each([
    [
      'is timed once',
      [word(1, '0V'), word(2, '5V'), word(3, '5V'), access(4, { bus: 'pccard-b' }), access(5), access(6)],
      TIMED,
    ],
    [
      'is timed after a reset of the switch',
      [{ kind: 'p2c-reset', end: 1 }, word(2, '3.3V'), access(1), access(5)],
      TIMED,
    ],
    ['is timed after an ignored word', [word(1, '5V', { ignored: true }), word(2, '5V'), access(5)], TIMED],
    [
      'is not timed if power may have been on',
      [word(0, '5V'), access(1), word(1, '0V', { faulted: true }), word(2, '5V'), access(5)],
      [],
    ],
    ['is not timed if power went again', [word(1, '0V'), word(2, '5V'), word(3, '0V', { a: null }), access(5)], []],
    ['is not timed if it was cut', [word(1, '0V'), word(2, '5V'), access(4, { truncated: true }), access(5)], []],
  ])('%s', (_, records, expected) => {
    const { heard, judge } = listener();
    const powerUp = new PowerUpCheck(judge, 'pccard-a', 'a');
    for (const record of records) powerUp.observe(record);
    expect(heard).toEqual(expected);
  });
});

describe('a socket', () => {
  const ALL = (level) =>
    ACTIVE_LOW.slice(0, 7)
      .map((pin) => `${pin}=${level}`)
      .join(' ');

  testSteps([
    [
      'whose host lines float has no power, which ends a hold',
      `100 CE1, 200 WE, 400 WE, 405 ${ALL('z')}`,
      { 'enable-hold': NONE },
    ],
    [
      'whose lines all fall has none, and no cycle',
      `100 CE1, 200 WE, 300 ${ALL(0)}, 900 ${ALL(1)}`,
      { 'strobe-overlap': NONE },
    ],
    ['with only RESET missing passes nothing about it', '100 CE1 RESET=x, 200 WE, 400 WE', { 'access-in-reset': NONE }],
  ]);

  it.each([
    [3, DOUBT],
    [4, FAIL],
  ])('sampled with no time base may hide a gap in a strobe of %d samples, or not', async (samples, expected) => {
    const rows = ['1,1,1', '0,1,1', '0,1,0', ...Array(samples - 1).fill('0,0,0'), '0,0,1', '1,1,1'];
    const report = await check(`sample,CE1#,REG#,OE#\n${rows.map((row, index) => `${index},${row}`).join('\n')}\n`);
    expect(talliesLike({ 'reg-stable': '' }, report, 'pccard')).toEqual({ 'reg-stable': expected });
  });
});

it.each([
  ['200 OE, 400 OE', /CE1# never changes.*1 strobe/],
  ['100 A=2', undefined],
  ['0 CE1, 200 OE, 400 OE', undefined],
  ['0 WAIT CE1, 200 OE, 400 OE', undefined],
  ['0 WAIT CE1, 200 OE, 400 OE, 600 OE, 800 OE', /WAIT# never changes.*cycles end while it is low/],
])('names a line that should have moved: %s', async (steps, remark) => {
  const remarks = [];
  await decode(draw(steps), { onRemark: (text) => remarks.push(text) });
  expect(remarks.filter((text) => text.includes('never changes'))).toEqual(
    remark ? [expect.stringMatching(remark)] : [],
  );
});

describe('with few probes, a cycle looks dark', () => {
  const FEW = { without: Object.keys(IDLE).filter((pin) => !['CE1', 'OE'].includes(pin)) };

  testSteps([
    ['and is one for 100 µs', '200000 CE1, 200100 OE, 300100 OE', { 'enable-setup': PASS }, FEW],
    ['but no longer', '100 CE1, 200 OE, 100201 OE', { 'enable-setup': NONE }, FEW],
  ]);
});

it.each([
  ['100 CE2 D=100, 200 OE, 400 OE', ['A'], undefined],
  ['100 CE1 D=1, 200 OE, 400 OE', ['CE2'], ['lanes']],
  ['100 CE1 D=1, 200 OE, 400 OE', [], undefined],
])('assumes the lanes only where the pins leave them open (%#)', async (steps, without, assumed) => {
  expect((await decode(draw(steps, without))).find(({ space }) => space).assumed).toEqual(assumed);
});

it('lists an undefined address as such', async () => {
  expect(await decode(draw('100 CE1 A=x, 200 OE, 400 OE'))).toMatchObject([{ address: '0xxxxxxxx' }]);
});
