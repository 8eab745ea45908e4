import { describe, expect, it } from 'vitest';
import { configRead, configWrite, excaRead, excaWrite, socketRead, socketWrite } from '../driver.js';
import { OUR_ID } from '../rig.js';
import {
  at,
  BOTH_RESETS,
  broken,
  ERROR,
  findings,
  flawed,
  GRST,
  held,
  lastVerdicts,
  play,
  QUIET_SERIAL,
  WARNING,
} from './play.js';

const ALL_ONES = 0xffff_ffff;
const UNCHANGED = 'and nothing captured since should have changed it';
const READ_ONLY = 'these bits are read-only, and the same in every PCI1520';
const reads = (offset, ...values) => values.map((value) => configRead(0, offset, value));
const worded = (steps, options?) =>
  findings(play([at(9940), ...steps], options)).map(({ rule, message, notes }) => [rule, message, ...notes]);

describe('a finding', () => {
  it('names the register, the field, both values and the write, at the time of the data', () => {
    expect(findings(play([at(9940), configWrite(0, 0x04, 7), configRead(0, 0x04, 0x0210_0005)]))).toEqual([
      {
        ...{ rule: ERROR, verdict: 'fails', time: 10_160, bus: 'pci' },
        message: 'PCI1520 function 0: Command (04h) MEM_EN (bit 1) reads 0, expected 1',
        notes: [`it was written at 10 µs, ${UNCHANGED}`],
      },
    ]);
  });

  it('names the socket for a mapped register', () => {
    expect(worded([socketWrite(1, 0x04, 9), socketRead(1, 0x04, 1)])[0][1]).toBe(
      'PCI1520 socket B: Socket mask (04h) PWRMASK (bit 3) reads 0, expected 1',
    );
  });

  it('says which digits were not moved', () => {
    expect(worded([configRead(0, 0x09, 0x01, 1)])).toEqual([
      ['fixed-bits', 'PCI1520 function 0: Class code (09h) reads 0xxxxx01, expected 0x060700', READ_ONLY],
    ]);
  });

  it('leads with the field that breaks the surest rule, and lists the others', () => {
    expect(worded([configWrite(0, 0x04, 0x103), configRead(0, 0x04, 0x0210_0002)])).toEqual([
      [
        ERROR,
        'PCI1520 function 0: Command (04h) IO_EN (bit 0) reads 0, expected 1',
        `it was written at 10 µs, ${UNCHANGED}`,
        'also, Command (04h) SERR_EN (bit 8) reads 0, expected 1',
      ],
    ]);
  });

  it.each([
    [reads(0x1c, 0x1000, 0x3000), `it was read at 10 µs, ${UNCHANGED}`],
    [
      [configWrite(0, 0x8c, 0x22), configRead(1, 0x8c, 0x02)],
      `it was written at 10 µs through function 0, which shares it, ${UNCHANGED}`,
    ],
    [[excaWrite(0, 0x40, 1), excaRead(0, 0x40, 0)], `it was written at 10 µs, ${UNCHANGED}`],
    [[configWrite(0, 0x3c, 5, 1), configRead(0, 0x3c, 0x0104, 2)], `it was written at 10 µs, ${UNCHANGED}`],
  ])('says where the expectation came from (%#)', (steps, note) => {
    expect(worded(steps).map((finding) => finding.slice(2))).toEqual([[note]]);
  });

  it.each([
    [[], 'not known'],
    [[configWrite(0, 0x80, 0x60, 1)], '1, written at 10.16 µs'],
  ])('on the subsystem IDs tells of their lock (%#)', (lock, state) => {
    expect(worded([configRead(0, 0x40, 1), ...lock, configRead(0, 0x40, 3)])[0].slice(2)).toEqual([
      `it was read at 10 µs, ${UNCHANGED}`,
      `System control (80h) SUBSYSRW (bit 5) is ${state}`,
    ]);
  });

  it('on the IDs tells of TRUE_VAL', () => {
    const why = (bit) => [
      'the IDs read all ones just while TRUE_VAL is set',
      `Diagnostic (93h) TRUE_VAL (bit 7) is ${bit}, written at 10 µs`,
    ];
    expect(worded([configWrite(0, 0x93, 0xe0, 1), configRead(0, 0, 0x104c, 2)])[0].slice(2)).toEqual(why(1));
    expect(worded([configWrite(0, 0x93, 0x60, 1), configRead(0, 0, 0xffff, 2)])[0].slice(2)).toEqual(why(0));
  });

  it('on the interrupt pin tells of INTRTIE', () => {
    expect(worded([configWrite(0, 0x83, 0x20, 1), configRead(1, 0x3d, 2, 1)])).toEqual([
      [
        'interrupt-pin',
        'PCI1520 function 1: Interrupt pin (3Dh) PIN (bits 1:0) reads 0x2 (INTB#), expected 0x1 (INTA#)',
        'function 0 uses INTA#; function 1 uses INTB#, or INTA# while INTRTIE is set',
        'System control (80h) INTRTIE (bit 29) is 1, written at 10 µs through function 0, which shares it',
      ],
    ]);
  });
});

describe('a read', () => {
  it.each([
    ['fixed bits', [configRead(0, 0x08, 0x0607_0001)], ['fixed-bits passes']],
    ['nothing that is not known', [configRead(0, 0x18, 0x1234_5678)], []],
    ['nothing in disabled lanes', [configWrite(0, 0x0c, 8, 1), configRead(0, 0x0d, 0x40, 1)], []],
    ['each kind of bit', [configRead(0, 0x04, 0x07, 1)], ['fixed-bits passes', `${ERROR} passes`, `${WARNING} passes`]],
    [
      'only the kinds that are right',
      [configRead(0, 0x04, 0x03, 1)],
      ['fixed-bits passes', `${ERROR} passes`, `${WARNING} fails`],
    ],
    ['no wrong kind, though it is not reported', [configRead(0, 0x04, 0x08, 1)], ['fixed-bits fails']],
    ['no bit that is still stuck', reads(0x08, 0x0607_0003, 0x0607_0003), []],
    ['a default as no read-back', [GRST, configRead(0, 0x0c, 0, 1)], ['reset-value-unconfirmed passes']],
    ['no interrupt pin in the ExCA registers', [excaRead(0, 0x3d, 0)], ['fixed-bits-unconfirmed passes']],
  ])('passes %s', (_, steps, verdicts) => expect(lastVerdicts(steps, QUIET_SERIAL)).toEqual(verdicts));

  it('teaches the model, and one change is one finding', () => {
    expect(broken(reads(0x1c, 0x1000, 0x1000, 0x3000, 0x3000, 0x3000))).toEqual([ERROR]);
  });

  it('that is wrong teaches nothing, since the model may have been right', () => {
    expect(held(play(reads(0x1c, 0x1000, 0x3000)), 'config', 0, 0x1c)).toBe('0000x000');
  });

  const STUCK = configRead(0, 0x08, 0x03, 1);

  it.each([
    ['once', [STUCK, STUCK, STUCK], 1],
    ['once, whatever is read between', [STUCK, configRead(0, 0x0b, 0x06, 1), configRead(1, 0x08, 1, 1), STUCK], 1],
    ['again after it was right', [STUCK, configRead(0, 0x08, 0x01, 1), STUCK], 2],
    ['for each function', [STUCK, configRead(1, 0x08, 0x03, 1)], 2],
    [
      'for each word',
      [configRead(1, 0x48, 1), configRead(0, 0x4c, 1), configRead(0, 0x48, 1), configRead(1, 0x4c, 1)],
      4,
    ],
    ['once in the last word', [configRead(1, 0xfc, 1), configRead(1, 0xfc, 1)], 1],
    ['once in the interrupt pin', [configRead(0, 0x3d, 3, 1), configRead(0, 0x3d, 3, 1)], 1],
  ])('reports a stuck bit %s', (_, steps, count) => expect(broken(steps)).toHaveLength(count));

  it('never judges what hardware updates', () => {
    const flags = [...reads(0x04, 0x0210_0007, 0xfb10_0007, 0x0210_0007), ...reads(0x80, 0x0044_9060, 0x0244_bf60)];
    expect(broken([...flags, ...reads(0xac, 0, 0x1f), ...reads(0xb0, 0, 0x3b00_00ff)])).toEqual([]);
  });

  it.each([
    { word: { byteEnables: 1 } },
    { word: { unknown: 0xffff_0000 } },
    { word: { badParity: true } },
    { word: { byteEnables: null } },
    { faulted: true },
    { truncated: true },
    { badAddressParity: true },
    { addressUnknown: 0x10 },
    { termination: 'broken' },
    { devselClocks: 4 },
    { idsel: null },
  ])('is not judged where it cannot be trusted, and costs no knowledge: %j', (flaw) => {
    const bench = play([flawed(configRead(0, 0x08, 1), flaw)]);
    expect([findings(bench), held(bench, 'config', 0, 0x10)]).toEqual([[], 'c0240000']);
  });

  it('is judged if DEVSEL# was only slow', () => {
    expect(broken([flawed(configRead(0, 0x08, 1), { devselClocks: 3 })])).toEqual(['fixed-bits']);
  });
});

describe('how loud a finding is', () => {
  it.each([
    ['SER_STEP', 0x80, 0x4044_9060, 0x0044_9060],
    ['SMIROUTE', 0x80, 0x0444_9060, 0x0044_9060],
    ['SMIENB', 0x80, 0x0144_9060, 0x0044_9060],
    ['RIENB', 0x90, 0x6066_80c0, 0x6066_00c0],
    ['INTMODE', 0x90, 0x6064_00c0, 0x6066_00c0],
  ])('the manual says that the functions share %s', (_, offset, written, seen) => {
    expect(broken([configWrite(0, offset, written), configRead(1, offset, seen)])).toEqual([ERROR]);
  });

  const RESET = [BOTH_RESETS, (bench) => bench.enable(0)];

  it.each([
    ['system control bit 23', [configRead(0, 0x80, 0x00c4_9060)], 'fixed-bits-unconfirmed'],
    ['a reserved bit that was written', [configWrite(0, 5, 2, 1), configRead(0, 5, 2, 1)], 'fixed-bits-unconfirmed'],
    [
      'the same through the other function',
      [configWrite(0, 0x8c, 0x1000_0000), configRead(1, 0x8c, 0x1000_0000)],
      'fixed-bits-unconfirmed',
    ],
    ['a reserved bit beside the interrupt pin', [configRead(0, 0x3d, 0x05, 1)], 'fixed-bits'],
    ['a documented default', [...RESET, configRead(0, 0x90, 0x4066_00c0)], 'reset-value'],
    ['I/O window control after both resets', [...RESET, excaRead(0, 0x07, 0x01)], 'reset-value'],
    ['a page register after both resets', [...RESET, excaRead(0, 0x42, 0x01)], 'reset-value'],
    ['reserved bits of the force register', [socketRead(0, 0x0c, 0x0001_0000)], 'fixed-bits'],
    ['a force bit', [socketRead(0, 0x0c, 0x0000_4000)], 'fixed-bits-unconfirmed'],
    ['the width of a memory window', [excaWrite(0, 0x11, 0x80), excaRead(0, 0x11, 0)], WARNING],
    ['its wait states', [excaWrite(0, 0x13, 0x40), excaRead(0, 0x13, 0)], WARNING],
    ['its address', [excaWrite(0, 0x13, 0x01), excaRead(0, 0x13, 0)], ERROR],
  ])('%s', (_, steps, rule) => expect(broken(steps, QUIET_SERIAL)).toEqual([rule]));
});

describe('fields that govern others', () => {
  const hide = (bit) => configWrite(0, 0x93, 0x60 | (bit << 7), 1);

  it.each([
    ['is not known', [configRead(0, 0, ALL_ONES)], []],
    ['is not known, and half is read', [configRead(0, 2, 0xffff, 2)], []],
    ['is not known, and the ID is wrong', [configRead(0, 0, 0xffff_fffe)], ['fixed-bits fails']],
    ['is set', [hide(1), configRead(1, 0, ALL_ONES)], ['fixed-bits-unconfirmed passes']],
    ['is set, and they show', [hide(1), configRead(0, 0, OUR_ID)], ['fixed-bits-unconfirmed fails']],
    ['is set, and one bit is low', [hide(1), configRead(0, 0, 0x7fff_ffff)], ['fixed-bits-unconfirmed fails']],
    ['is clear', [hide(0), configRead(0, 0, ALL_ONES)], ['fixed-bits fails']],
    ['is clear if it is shared', [hide(0), configRead(1, 0, ALL_ONES)], ['fixed-bits-unconfirmed fails']],
    ['is clear if it is shared, and they show', [hide(0), configRead(1, 0, OUR_ID)], ['fixed-bits passes']],
  ])('the IDs, where TRUE_VAL %s', (_, steps, verdicts) => expect(lastVerdicts(steps)).toEqual(verdicts));

  const tie = (bit) => configWrite(0, 0x83, bit << 5, 1);
  const mode = (code) => configWrite(0, 0x92, 0x60 | (code << 1), 1);
  const [SURE, UNSURE] = ['interrupt-pin', 'interrupt-pin-unconfirmed'];
  /** PRST# is only believed to spare the fields. */
  const DOUBT = (bench) => bench.reset('pci.rst');

  it.each([
    [[tie(1), mode(3)], 1, 1, `${SURE} passes`],
    [[tie(1), mode(3)], 1, 2, `${SURE} fails`],
    [[tie(1)], 0, 2, `${SURE} fails`],
    [[tie(0), mode(2)], 1, 2, `${SURE} passes`],
    [[tie(0), mode(2)], 1, 1, `${SURE} fails`],
    [[tie(0), mode(2)], 0, 2, `${SURE} fails`],
    [[tie(0), mode(3)], 1, 1, `${UNSURE} fails`],
    [[tie(0), mode(3)], 0, 1, `${UNSURE} passes`],
    [[mode(2)], 0, 1, `${SURE} passes`],
    [[], 0, 2, `${UNSURE} fails`],
    [[], 1, 1, undefined],
    [[], 1, 2, undefined],
    [[mode(2)], 1, 3, `${UNSURE} fails`],
    [[tie(1), DOUBT], 1, 2, `${UNSURE} fails`],
    [[mode(2), DOUBT, tie(0)], 1, 1, `${UNSURE} fails`],
    [[configRead(1, 0x83, 0x20, 1)], 1, 2, `${SURE} fails`],
  ])("INTRTIE and INTMODE (%#) judge a function's interrupt pin", (setUp, socket, pin, verdict) => {
    const heard = lastVerdicts([...setUp, configRead(socket, 0x3d, pin, 1)], QUIET_SERIAL);
    expect(heard.filter((text) => text.startsWith(SURE))).toEqual(verdict ? [verdict] : []);
  });

  it.each([
    [0x7e02, []],
    [0x7e12, []],
    [0xfe12, []],
    [0xfe02, ['fixed-bits']],
    [0x7e03, ['fixed-bits']],
  ])('AUX_PWR may follow PME_D3COLD: %i', (value, rules) => {
    expect(broken([configRead(0, 0xa2, value, 2)])).toEqual(rules);
  });

  it('no other word has such a bit', () => expect(broken([configRead(0, 0x48, 0x10_0000)])).toEqual(['fixed-bits']));
});
