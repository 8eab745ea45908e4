import { describe, expect, it } from 'vitest';
import { OUR_ID, rig } from '../rig.js';
import { findings, GRST, go, held, REGISTER_RULES } from './play.js';

const [AD16, AD17] = [1 << 16, 1 << 17];
const [OTHER_ID, REVISION, WRONG_REVISION] = [0x1229_8086, 0x0607_0001, 0x0607_0003];
const NO_IDSEL = { without: ['pci.idsel'], roles: ['pci.grst'] };
const DECLARED = { board: { idselLine: 16 }, roles: ['pci.grst'] };
const IDSEL = { roles: ['pci.grst'] };

/** Where IDSEL is captured, it is wired to AD16. */
const cycle =
  (command) =>
  (address, value, fields = {}) =>
  (bench) => {
    const idsel = bench.chip.context.captured('pci.idsel') ? (address & AD16) !== 0 : null;
    bench.transaction(command, address, [value], { idsel, ...fields });
  };
const [read, write] = [cycle('config-read'), cycle('config-write')];
const story = (options, ...steps) => go(rig(options), steps);
const rulesOf = (bench) => findings(bench).map(({ rule }) => rule);
const unlike = (name, what) =>
  `The device selected by ${name} does not look like a PCI1520, so its registers are not checked: ${what}.`;

describe('the chip is found', () => {
  it.each([
    ['by the AD line of its ID', AD16, AD17],
    ['by that line, whatever others do', AD16, AD17, AD16 | AD17],
    ['by a whole address', AD16 | AD17, AD16],
    ['by an address with no line', 0, AD17],
  ])('%s', (_, ours, other, later = ours) => {
    const bench = story(NO_IDSEL, read(ours, OUR_ID), read(other | 8, 0x0200_0008));
    expect([rulesOf(bench), bench.model.whyIdle()]).toEqual([[], undefined]);
    expect(rulesOf(go(bench, read(later | 8, WRONG_REVISION)))).toEqual(['fixed-bits']);
  });

  it.each([
    ['the device ID alone', { value: 0xac55_0000, byteEnables: 12 }, {}, true],
    ['the vendor ID alone', { value: 0x104c, byteEnables: 3 }, {}, false],
    ['an ID with an undefined bit', { value: OUR_ID, unknown: 0x2_0000 }, {}, false],
    ["another vendor's AC55", 0xac55_104d, {}, false],
    ['another offset', 0, { address: AD16 | 0x48 }, false],
    ['a write', OUR_ID, { command: 'config-write' }, false],
    ['an address that shows no line', OUR_ID, { address: 0, addressUnknown: AD16 }, false],
  ])('or not by %s', (_, word, fields, found) => {
    expect(story(NO_IDSEL, read(AD16, word, fields)).model.whyIdle() === undefined).toBe(found);
  });

  it('by a declared line rather than by IDSEL, and is judged at once', () => {
    const bench = story(DECLARED, read(AD17 | 8, 0, { idsel: true }), read(AD16 | 8, WRONG_REVISION, { idsel: false }));
    expect(bench.outcome(REGISTER_RULES)).toEqual(['fixed-bits at 1220']);
  });

  it("although IDSEL is another device's", () => {
    const bench = story(IDSEL, read(AD16 | 4, 0x0280_0000), write(AD16 | 0x1c, 0x1000), read(AD17, OUR_ID));
    expect(held(bench, 'config', 0, 0x1c)).toBe('xxxxx000');
    go(bench, read(AD17 | 8, WRONG_REVISION));
    expect(findings(bench).map(({ message }) => message)).toEqual([expect.stringContaining('Revision ID')]);
  });

  it('although the declared line is wrong, once that has shown', () => {
    const bench = story(DECLARED, read(AD16, OTHER_ID), read(AD17, OUR_ID), read(AD17 | 8, WRONG_REVISION));
    expect(bench.remarks).toEqual([unlike('AD[16]', 'its ID reads 0x12298086 at 1.06 µs')]);
    expect(bench.outcome(/^fixed/)).toEqual(['fixed-bits passes', 'fixed-bits at 1380']);
  });

  it.each([
    [NO_IDSEL, [], "the PCI1520 was not found: capture its IDSEL or a read of its ID, or name its IDSEL's AD line"],
    [IDSEL, [], 'no configuration access to the PCI1520 was seen (selected by IDSEL)'],
    [IDSEL, [read(AD16, 0, { data: [] })], 'no configuration access to the PCI1520 was seen (selected by IDSEL)'],
    [DECLARED, [], 'no configuration access to the PCI1520 was seen (selected by AD[16])'],
    [DECLARED, [read(AD16 | 8, REVISION), read(AD16, OTHER_ID)], 'the device selected by AD[16] is not a PCI1520'],
    [NO_IDSEL, [read(0, OUR_ID), read(0, OTHER_ID)], 'the device selected by address 0x00000000 is not a PCI1520'],
  ])('or the model says why not (%#)', (options, steps, why) => {
    expect(story(options, ...steps).model.whyIdle()).toBe(why);
  });
});

describe('a write before the chip is found', () => {
  it.each([
    ['there was none', [], AD16, true],
    ['it was on another line', [write(AD17 | 0x1c, 0)], AD16, true],
    ['it was on its line', [write(AD16 | 0x1c, 0), write(AD17 | 0x1c, 0)], AD16, false],
    ['it may have been on its line', [write(0x1c, 0, { addressUnknown: AD16 })], AD16, false],
    ['nobody claimed it', [write(AD16 | 0x1c, 0, { termination: 'master-abort' })], AD16, true],
    ['no line selects the chip', [write(AD17 | 0x1c, 0)], 0, false],
    ['no line selects the chip, and there was none', [], 0, true],
  ])('leaves the defaults known or not where %s', (_, writes, ours, kept) => {
    const bench = story(NO_IDSEL, GRST, ...writes, read(ours, OUR_ID));
    expect(held(bench, 'config', 0, 0x1c)).toBe(kept ? '00000000' : 'xxxxx000');
  });

  const verdict = (bench) => bench.chip.rule('read-back').fail(5, 'wrong');

  it.each([
    ['never found', NO_IDSEL, []],
    ['never selected', IDSEL, []],
    ['declared on the wrong line', DECLARED, [read(AD16, OTHER_ID)]],
  ])('draws no finding from stale defaults if the chip is %s', (_, options, steps) => {
    expect(rulesOf(story(options, ...steps, GRST, write(AD17 | 4, 7), verdict))).toEqual([]);
  });

  it('to another device does not hush a chip that turns up', () => {
    expect(rulesOf(story(IDSEL, GRST, write(AD17 | 4, 7), verdict, read(AD16, OUR_ID)))).toEqual(['read-back']);
  });
});

describe('a select line that cannot be read', () => {
  it.each([
    [AD17, { addressUnknown: AD16 }, 'xxxxx000'],
    [AD17, { addressUnknown: 1 << 18 }, '00001000'],
    [AD17, { badAddressParity: true }, 'xxxxx000'],
  ])('may be high (%#)', (address, flaw, value) => {
    const bench = story(DECLARED, write(AD16 | 0x1c, 0x1000), write(address | 0x0c, 0, flaw));
    expect(held(bench, 'config', 0, 0x1c)).toBe(value);
  });
});

describe('a device that only IDSEL makes a PCI1520', () => {
  it('is reported at the end, with what was assumed', () => {
    const bench = story(IDSEL, read(AD16 | 8, WRONG_REVISION));
    expect(bench.verdicts()).toEqual([]);
    expect(findings(bench)[0].notes.at(-1)).toContain('only because IDSEL');
  });

  it('is reported as soon as it gives its ID', () => {
    const [finding] = story(IDSEL, read(AD16 | 8, WRONG_REVISION), read(AD16, OUR_ID)).verdicts(REGISTER_RULES);
    expect(finding.notes).toEqual(['these bits are read-only, and the same in every PCI1520']);
  });

  it.each([
    [0x00, OTHER_ID, 'its ID reads 0x12298086'],
    [0x00, 0xac56_104c, 'its ID reads 0xac56104c'],
    [0x00, 0xac15_104c, 'its ID reads 0xac15104c'],
    [0x00, 0xac51_104c, 'its ID reads 0xac51104c'],
    [0x00, { value: 0xac54_0000, byteEnables: 12 }, 'its ID reads 0xac54xxxx'],
    [0x08, 0x0200_0001, 'offset 0x08 reads 0x02000001'],
    [0x0c, 0x0001_0000, 'offset 0x0c reads 0x00010000'],
    [0x14, 0x0200_0000, 'offset 0x14 reads 0x02000000'],
  ])('is dropped when offset %i reads %j', (offset, value, what) => {
    const bench = story(IDSEL, read(AD16 | 0x48, 0), read(AD16 | offset, value), read(AD16 | 0x4c, 1));
    expect([bench.cut().verdicts(), bench.remarks]).toEqual([[], [unlike('IDSEL', `${what} at 1.22 µs`)]]);
  });

  it.each([
    ['one wrong bit of its class', [read(AD16 | 8, 0x0606_0001)], false],
    ['a wrong revision', [read(AD16 | 8, 0x0607_00f0)], false],
    ['one odd word', [read(AD16 | 0x48, -1), read(AD16 | 0x48, -1), read(AD16 | 0x4c, 0)], false],
    ['two odd words', [read(AD16 | 0x48, 1), read(AD16 | 0x4c, 1)], true],
    ['an odd word and a flipped ID bit', [read(AD16 | 0x48, 1), read(AD16, OUR_ID ^ 1)], false],
    ['an ID of all ones', [read(AD16, -1)], false],
    ['a vendor ID that its neighbours share', [read(AD16, { value: 0x104c, byteEnables: 3 })], false],
    ["another device's ID on another line", [read(AD17, OTHER_ID)], false],
  ])('is dropped or not for %s', (_, steps, dropped) => {
    expect(story(IDSEL, ...steps).remarks).toHaveLength(Number(dropped));
  });

  it.each(Array.from({ length: 32 }, (_, bit) => bit))("has a fault if bit %i flips in one function's ID", (bit) => {
    const bench = story(IDSEL, read(AD16, OUR_ID ^ (1 << bit)), read(AD16 | 0x100, OUR_ID), read(AD16, OUR_ID));
    expect(findings(bench).map(({ rule, time }) => [rule, time])).toEqual([['fixed-bits', 1060]]);
  });

  it('that was dropped wrongly has missed writes, and is judged only on fixed bits of the odd read', () => {
    const odd = read(AD16 | 0x0c, 0x0001_0040);
    const bench = story(IDSEL, GRST, odd, odd, GRST, read(AD16, OUR_ID));
    expect(findings(bench).map(({ time, notes }) => [time, notes.length])).toEqual([[1260, 1]]);
    expect(held(bench, 'config', 0, 0x1c)).toBe('xxxxx000');
  });

  it("does not hide the chip's stuck bit behind its own", () => {
    const steps = [read(AD16 | 8, WRONG_REVISION), read(AD17, OUR_ID), read(AD17 | 8, WRONG_REVISION)];
    expect(findings(story(IDSEL, ...steps)).map(({ time }) => time)).toEqual([1380]);
  });

  it('leaves the defaults to the chip if it was never written', () => {
    expect(held(story(IDSEL, GRST, read(AD16, OTHER_ID), read(AD17, OUR_ID)), 'config', 0, 0x1c)).toBe('00000000');
  });
});

describe('a chip that is beyond doubt', () => {
  it.each([
    ['identified by IDSEL', IDSEL, [read(AD16, OUR_ID), read(AD16, OTHER_ID)]],
    ['identified by a line', NO_IDSEL, [read(AD16, OUR_ID), read(AD16, OTHER_ID)]],
    ['declared', DECLARED, [read(AD16 | 8, 0x0200_0001)]],
  ])('has a fault where another would be dropped: %s', (_, options, steps) => {
    const bench = story(options, ...steps);
    expect([rulesOf(bench), bench.remarks]).toEqual([['fixed-bits'], []]);
  });

  it('shares its address with other devices if no line selects it', () => {
    const others = [read(0, OTHER_ID), read(8, 0x0200_0008), read(0, OTHER_ID)];
    const bench = story(NO_IDSEL, read(0, OUR_ID), ...others, read(0, OUR_ID), ...others);
    expect([rulesOf(bench), bench.remarks.length]).toEqual([[], 1]);
  });

  const alone = (name) => `The PCI1520 selected by ${name} is left alone: the model follows one chip.`;

  it.each([
    [IDSEL, [read(AD16, OUR_ID), read(AD17, OUR_ID), read(AD17, OUR_ID), read(AD17 | 8, 0)], [alone('AD[17]')]],
    [IDSEL, [read(AD17, OUR_ID), read(AD16, OUR_ID)], [alone('IDSEL')]],
    [DECLARED, [read(0x1800, OUR_ID)], [alone('address 0x00001800')]],
    [DECLARED, [read(AD17, OUR_ID, { addressUnknown: AD16 })], []],
  ])('is the only one followed (%#)', (options, steps, remarks) => {
    const bench = story(options, ...steps);
    expect([rulesOf(bench), bench.remarks]).toEqual([[], remarks]);
  });

  it('draws a bounded number of remarks', () => {
    const others = Array.from({ length: 40 }, (_, index) => read((index + 1) << 20, OUR_ID));
    expect(story(DECLARED, ...others).remarks).toHaveLength(22);
  });
});

describe('an initial state', () => {
  const dump = Array(0x24).fill(0);
  const given = (options) => ({ ...options, initialState: [dump] });
  const pages = (bench) => [0x1c, 0x20].map((offset) => held(bench, 'config', 0, offset)[4]).join('');

  it.each([
    ['stands until something happens', NO_IDSEL, [], '00'],
    ['outlasts the finding of the chip', NO_IDSEL, [read(AD16, OUR_ID)], '00'],
    ["loses a word that may be the chip's", NO_IDSEL, [write(AD17 | 0x1c, 0x1000)], 'x0'],
    ['loses all to an unclear write', NO_IDSEL, [write(AD17 | 0x1c, 0, { addressUnknown: 4 })], 'xx'],
    ["keeps a word that is another device's", IDSEL, [write(AD17 | 0x1c, 0x1000)], '00'],
    ["unless IDSEL is another device's", IDSEL, [read(AD16, OTHER_ID), write(AD17 | 0x1c, 0x1000)], 'x0'],
  ])('%s', (_, options, steps, state) => {
    const bench = story(given(options), ...steps);
    expect([pages(bench), bench.model.whyIdle()]).toEqual([state, undefined]);
  });

  it.each([
    ['no device is selected', [], false],
    ['the device may be another', [read(AD16 | 8, REVISION)], true],
    ['it has proved to be another', [read(AD16 | 8, REVISION), read(AD16, OTHER_ID)], false],
  ])('holds verdicts back or not while %s', (_, steps, holding) => {
    expect(story(given(IDSEL), ...steps).chip.verdicts.holding).toBe(holding);
  });
});
