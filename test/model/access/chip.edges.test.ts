import { describe, expect, it } from 'vitest';
import { SOCKET_LETTERS, socketOf } from '../../../src/model/chip.js';
import { command } from '../../../src/model/config/header.js';
import { CONFIG, PWR_STATE } from '../../../src/model/config/space.js';
import { carried, touches } from '../../../src/model/facet.js';
import { Verdicts } from '../../../src/model/verdicts.js';
import { listener } from '../../buses/listener.js';
import { configWrite } from '../driver.js';
import { rig } from '../rig.js';
import { at, listen, play } from './play.js';

const COMMAND = CONFIG.register(command);
const [MEM_EN, MAST_EN] = [CONFIG.field(command, 'MEM_EN'), CONFIG.field(command, 'MAST_EN')];

describe('what the facets share', () => {
  it('tells the story of a field or register', () => {
    const { chip } = play([at(8940), configWrite(0, 0x04, 2, 1)]);
    expect([MEM_EN, COMMAND, PWR_STATE, CONFIG.words[2].registers[0]].map((item) => chip.story(0, item))).toEqual([
      'Command (04h) MEM_EN (bit 1) is 1, written at 9 µs',
      'Command (04h) is 0x0002, written at 9 µs',
      'PM control/status (A4h) PWR_STATE (bits 1:0) is not known',
      'Revision ID (08h) is 0x01',
    ]);
  });

  it('lets the chip change a field, or make it unknown', () => {
    const { chip } = play([]);
    chip.update(1, MEM_EN, undefined, 5, 'a whim');
    chip.update(0, MEM_EN, 1, 5, 'a whim');
    expect([chip.get(1, MEM_EN), chip.isSure(0, MEM_EN)]).toEqual([undefined, false]);
    expect(chip.story(0, MEM_EN)).toBe('Command (04h) MEM_EN (bit 1) is 1, set at 5 ns by a whim');
  });

  it('is sure of several fields only if it is sure of each', () => {
    const { chip } = play([]);
    expect([chip.isSure(0, MEM_EN), chip.isSure(0, MEM_EN, MAST_EN)]).toEqual([true, false]);
  });

  it.each(['config', 'socket', 'exca'])('counts a change in the %s registers', (space) => {
    const { chip } = rig();
    const { revision } = chip;
    chip.files[space].write({ socket: 0, word: 1, time: 0, value: 0, lanes: -1, unknown: 0 });
    expect(chip.revision).toBeGreaterThan(revision);
  });

  it('knows a line while its level is known', () => {
    const bench = rig();
    const after = (...event) => bench.line('pci.inta', ...event) && bench.chip.asserted('pci.inta');
    expect([after(true), after(false), after(false, { unknown: 'undefined' })]).toEqual([true, false, undefined]);
  });

  it('knows the socket of a bus or role', () => {
    const letters = ['cardbus-a', 'cardbus-b', 'pccard-a.bvd1', 'pccard-b.ready'].map((name) => socketOf(name));
    expect(letters.map((socket) => SOCKET_LETTERS[socket]).join('')).toBe('abab');
  });

  const card = { type: 'cardbus', voltages: ['3.3V'], disputed: false };
  const [SEATED, INSERTION] = [
    { event: 'initial', present: true },
    { event: 'insertion', card },
  ];
  const levels = { cd1: 0, cd2: 0, vs1: 1, vs2: 1 };

  it.each([
    [[{ event: 'initial', present: false }], { present: false, since: 1000 }],
    [[SEATED], { present: true, since: 1000 }],
    [[SEATED, { event: 'identified', card }], { present: true, card, since: 1000 }],
    [[INSERTION, { event: 'levels', levels }], { present: true, card, since: 1000 }],
    [[INSERTION, { event: 'removal' }], { present: false, since: 1100 }],
  ])('follows the card in a socket (%#)', (events, occupancy) => {
    const bench = rig();
    for (const event of events) bench.send({ kind: 'socket', bus: 'socket-b', ...event });
    expect(bench.chip.cards).toEqual([{}, occupancy]);
  });

  it('gives each record and the end of the capture to every facet', () => {
    const bench = rig();
    const told = listen(bench);
    const records = [bench.line('pci.inta', true), bench.step(configWrite(0, 0x0c, 0))];
    bench.cut(7000);
    expect([told.records, told.cuts]).toEqual([records, [7000]]);
  });

  it.each([
    [{}, true, 1],
    [{ value: 0xfd }, true, 0],
    [{ unknown: 0x02 }, true, undefined],
    [{ unknown: 0x01 }, true, 1],
    [{ lanes: 0xff00 }, false, undefined],
    [{ word: 2 }, false, undefined],
    [{ space: 'exca' }, false, undefined],
  ])('says what an access carried in a field: %j', (fields, touched, value) => {
    const access = { space: 'config', word: 1, value: 7, lanes: 0xff, unknown: 0, ...fields };
    expect([touches(access, MEM_EN), carried(access, MEM_EN)]).toEqual([touched, value]);
  });
});

describe('verdicts', () => {
  const ASSUMED = /; the device is taken for a PCI1520 only because IDSEL selected it; .* --rule 'model\/\*=off'$/;

  function holding() {
    const bench = rig();
    bench.chip.verdicts.chipMissing = false;
    const rule = bench.chip.rule('read-back');
    rule.pass(2);
    rule.doubt();
    bench.chip.rule('read-back').pass();
    rule.fail(5, 'wrong', { bus: 'p2c' });
    return [bench, bench.chip.verdicts, rule];
  }
  const ALL = ['read-back at 5: wrong [on p2c]', ...Array(3).fill('read-back passes'), 'read-back doubts'];

  it('are held, and given once when the device proves to be the chip', () => {
    const [bench, verdicts, rule] = holding();
    expect(bench.heard()).toEqual([]);
    verdicts.release();
    expect(bench.heard()).toEqual(ALL);
    rule.pass(2);
    rule.doubt();
    expect(bench.heard()).toEqual(ALL.slice(2));
    expect(bench.cut().heard()).toEqual([]);
  });

  it('are dropped when it proves to be another', () => {
    const [bench, verdicts] = holding();
    verdicts.discard();
    expect(bench.cut().heard()).toEqual([]);
  });

  it('say what was assumed if the capture ends first', () => {
    const [first, ...rest] = holding()[0].cut().heard();
    expect([first.replace(ASSUMED, '!'), rest]).toEqual([`${ALL[0]}!`, ALL.slice(1)]);
  });

  it('are held up to 256 findings', () => {
    const [bench, , rule] = holding();
    for (let count = 2; count < 256; count++) rule.fail(5, 'wrong');
    expect(bench.heard()).toEqual([]);
    rule.fail(5, 'wrong');
    expect(bench.heard().filter((text) => ASSUMED.test(text))).toHaveLength(256);
  });

  it('of a rule that is off take no room', () => {
    const bench = rig({ off: ['fixed-bits'] });
    bench.chip.verdicts.chipMissing = false;
    bench.chip.rule('read-back').fail(5, 'wrong');
    for (let count = 0; count < 256; count++) bench.chip.rule('fixed-bits').fail(5, 'wrong');
    expect(bench.heard()).toEqual([]);
  });

  it("keep a rule's limit, and count no pass that was not", () => {
    const { judge, heard } = listener({ slow: 7 });
    const verdicts = new Verdicts(judge);
    expect(verdicts.rule('slow')).toMatchObject({ active: true, limit: 7 });
    verdicts.flush(true);
    expect(heard).toEqual([]);
  });
});
