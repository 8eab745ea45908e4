import { describe, expect, it } from 'vitest';
import { status } from '../../../src/model/config/header.js';
import { CONFIG } from '../../../src/model/config/space.js';
import { BusErrorFlag } from '../../../src/model/facets/cardbus/flag.js';
import { rig } from '../rig.js';

const FIELD = CONFIG.field(status, 'MABORT');

const access = (write) => (time, bit, more) => (flag) =>
  flag.accessed({
    ...{ space: 'config', socket: 0, word: FIELD.word, lanes: -1, write, time },
    ...{ value: bit ? FIELD.mask : 0, unknown: bit === undefined ? -1 : 0, ...more },
  });
const [read, write] = [access(false), access(true)];
const call =
  (method, ...values) =>
  (flag) =>
    flag[method](...values);
const set = call('set', 5, 10, 'an abort');

function run(steps, observable = true) {
  const board = rig({ board: { idselLine: 20 } });
  const flag = new BusErrorFlag(board.chip, 0, FIELD, observable);
  for (const step of steps) step(flag);
  return board;
}

const [SHOWN, CLEAR] = ['status-flag-missing passes', 'status-flag-without-cause passes'];

describe('a status flag', () => {
  it.each([
    ['is due only after its time', [set, read(10, 0), read(11, 1)], [SHOWN]],
    ['stays due when it is read', [set, read(11, 1), read(12, 0)], [SHOWN, 'status-flag-missing at 12']],
    ['is missed once', [set, read(11, 0), read(12, 0)], ['status-flag-missing at 11', CLEAR]],
    ['is due from its first cause', [set, call('set', 8, 20, 'another'), read(11, 1)], [SHOWN]],
    ['stays clear', [write(1, 1), read(2, 0), read(3)], [CLEAR]],
    ['rises with no cause, once', [write(1, 1), read(2, 1), read(3, 1)], ['status-flag-without-cause at 2']],
    ['is not judged before it was seen clear', [read(2, 1), read(3, 0)], []],
    ['may be set after it is cleared', [call('maySet', 5), call('maySet', 2), write(5, 1), read(6, 1)], []],
    ['is not set by a cause that is over', [call('maySet', 4), write(5, 1), read(6, 0)], [CLEAR]],
    ['may have been cleared after its cause', [write(6, 1), set, read(11, 0)], []],
    ['is set by a cause at the time of the clearing', [write(5, 1), set, read(11, 1)], [SHOWN]],
    ['is no longer due once cleared', [set, write(11, 1), read(12, 0)], [CLEAR]],
    ['is kept by a write of 0', [set, write(11, 0), read(12, 1)], [SHOWN]],
    ['is kept by a write to the other function', [set, write(11, 1, { socket: 1 }), read(12, 1)], [SHOWN]],
    ['is kept by a write to other lanes', [set, write(11, 1, { lanes: 0xffff }), read(12, 1)], [SHOWN]],
    ['may be cleared by an unknown write', [set, write(11), read(12, 0)], []],
    ['may be cleared by a reset', [set, call('mayClear'), read(12, 0)], []],
    ['is not due once forgotten', [set, call('forget'), read(12, 0)], []],
    ['is not clear once forgotten', [write(1, 1), call('forget'), read(12, 1)], []],
  ])('%s', (_, steps, expected) => expect(run(steps).outcome()).toEqual(expected));

  it('may rise if a cause would not be seen', () => {
    expect(run([write(1, 1), read(2, 1)], false).outcome()).toEqual([]);
  });

  it('is named in its findings', () => {
    const name = 'PCI1520 function 0: Status (06h) MABORT (bit 13)';
    expect(run([set, read(11, 0), read(12, 1)]).heard()).toEqual([
      `status-flag-missing at 11: ${name} reads 0, expected 1; it should have been set by an abort`,
      `status-flag-without-cause at 12: ${name} reads 1, expected 0; it was clear at 11 ns, and nothing that sets it has happened since`,
    ]);
  });

  it.each([
    ['its cause', [set], 'is 1, set at 5 ns by an abort'],
    ['a possible cause on top of a sure one', [set, call('maySet', 20)], 'is 1, set at 5 ns by an abort'],
    ['a clearing', [set, write(11, 1)], 'is 0, set at 11 ns by being cleared'],
    ['a clearing that races with the cause', [set, write(10, 1)], 'is not known'],
    ['a possible cause', [write(1, 1), call('maySet', 5)], 'is not known'],
  ])('shows in the register after %s', (_, steps, expected) => {
    expect(run(steps).chip.story(0, FIELD)).toBe(`Status (06h) MABORT (bit 13) ${expected}`);
  });
});
