import { expect, test } from 'vitest';
import { drawBoard } from '../../../src/synth/board/board.js';
import { boot, restart } from '../../../src/synth/board/driver.js';
import { check } from '../../support/run.js';
import { OPTIONS } from './cases.js';

const draw = (steps) => drawBoard({ steps }).drawing;
const rulesBroken = async (drawing) => (await check(drawing, OPTIONS)).findings.map(({ rule }) => rule);

test.each(['cardbus 3.3V', '16-bit 5V'])('an unprobed reset of a running %s card is no fault', async (card) => {
  const drawing = draw([...boot(card), { wait: 1e6 }, ...restart('prst'), { config: 0x04 }]);
  expect(await rulesBroken(drawing.only((name) => !/^[PG]RST#/.test(name)))).toEqual([]);
});

test('a posted write is not lost where a target abort cannot be told from a retry', async () => {
  const up = { go: 'up', address: 0x20_0000 };
  const drawing = draw([...boot('cardbus 3.3V'), { ...up, write: [1, 2], abort: 'target' }, up]);
  expect(await rulesBroken(drawing.only((name) => name !== 'DEVSEL#'))).toEqual([]);
});

test('SMISTATUS may be set by a power write to registers whose place is unknown', async () => {
  const before = [...boot('16-bit 5V'), { wait: 1e6 }];
  const after = [
    { config: 0x00 },
    { config: 0x83, write: 0x03, bytes: 1 },
    { register: 0x10, write: 0 },
    { config: 0x80 },
  ];
  const drawing = draw([...before, ...after]);
  expect(await rulesBroken(drawing.cut(draw(before).end - 1000, drawing.end))).toEqual([]);
});

test('flags are not missed after a silence that may have hidden a reset', async () => {
  const abort = { go: 'down', address: 0x9000_0000, abort: 'master' };
  const after = [{ config: 0x00 }, { config: 0x14 }, { config: 0x04 }];
  const drawing = draw([...boot('cardbus 3.3V'), abort, { wait: 1e6 }, ...restart('grst'), ...after]);
  expect(await rulesBroken(drawing.only((name) => !/^[PG]RST#/.test(name)))).toEqual([]);
});
