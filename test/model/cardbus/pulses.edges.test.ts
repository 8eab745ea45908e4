import { describe, expect, it } from 'vitest';
import { ErrorLine } from '../../../src/model/facets/cardbus/pulses.js';
import { rig } from '../rig.js';

/**
 * `H0^` is a first level, high at 0 ns; `L5` a fall and `X5` a loss, when low. `!` demands a pulse from 100 to 200 ns and
 * `-` forbids one. A bare number is the time passing.
 */
function run(story) {
  const board = rig({ roles: ['pci.perr'], board: { idselLine: 20 } });
  const line = new ErrorLine(board.chip, 'pci', 'pci.perr');
  const met = [];
  const demand = { rule: 'perr-response', from: 100, to: 200, message: 'wrong', notes: ['why'] };
  for (const step of story.split(' ')) {
    if (step === '!') line.expect({ ...demand, met: (time) => met.push(time) });
    else if (step === '-') line.expect({ ...demand, forbidden: true });
    else if (step === 'forget') line.forget();
    else if (/^\d/.test(step)) line.advance(Number(step));
    else {
      const [start, unknown] = [Number.parseInt(step.slice(1), 10), step[0] === 'X' ? 'undefined' : undefined];
      line.changed({ start, asserted: step[0] !== 'H', unknown, initial: step.endsWith('^') });
    }
  }
  return { board, line, met };
}

const verdictsOf = ({ board }) => board.verdicts().map(({ verdict }) => verdict);

describe('a pulse that is owed', () => {
  it.each([
    ['falls in its span', 'H0^ ! L150', 150],
    ['falls as the span begins', 'H0^ ! L100', 100],
    ['falls as the span ends', 'H0^ ! 200 L200', 200],
    ['falls early and lasts', 'H0^ ! L50 100', 100],
    ['falls early and rises as the span begins', 'H0^ ! L50 H100', 100],
    ['is under way, and lasts', 'H0^ L50 ! H120', 100],
    ['was over before it was asked for', 'H0^ L120 H150 !', 120],
    ['rose as the span began, before it was asked for', 'H0^ L50 H100 !', 100],
    ['follows an earlier one', 'H0^ L10 H40 ! L150 H180 300', 150],
    ['comes on a line first seen as the span begins', 'H100^ ! L150', 150],
  ])('is given if it %s', (_, story, time) => {
    const result = run(story);
    expect([verdictsOf(result), result.met]).toEqual([['passes'], [time]]);
  });

  it.each([
    ['never comes', 'H0^ ! 201 300'],
    ['falls too late', 'H0^ ! L201'],
    ['is over too soon', 'H0^ ! L50 H99 201'],
    ['is only a level that is told again', 'H0^ L10 H20 ! H150 201'],
    ['is due on a line that was lost and is seen again', 'H0^ X10 H50^ ! 201'],
  ])('is missed if it %s', (_, story) => {
    expect(run(story).board.heard()).toEqual(['perr-response at 100: wrong [pci.clk, pci.perr]; why']);
  });

  it.each([
    ['its span is not over', 'H0^ ! 200'],
    ['the line is low, but the span has not begun', 'H0^ ! L50 99'],
    ['the line was never seen', '! 300'],
    ['no first level was told', 'H0 ! 300'],
    ['the line was first seen inside the span', 'H101^ ! 300'],
    ['the line is lost', 'H0^ X50 ! 300'],
    ['the line is lost meanwhile', 'H0^ ! X150 H160^ 300'],
    ['it is forgotten', 'H0^ ! forget 300'],
  ])('is not judged if %s', (_, story) => expect(verdictsOf(run(story))).toEqual([]));

  it('is one of 16 at most', () => {
    expect(verdictsOf(run(`H0^ ${'! '.repeat(17)}300`))).toEqual(Array(16).fill('fails'));
  });
});

describe('a pulse that is forbidden', () => {
  it.each([
    ['stays away', 'H0^ - 201', ['passes']],
    ['comes after the span', 'H0^ - L201', ['passes']],
    ['comes', 'H0^ - L150', ['fails']],
    ["is another's, under way already", 'H0^ L50 - H150 300', []],
    ['is over already', 'H0^ L120 H150 - 300', []],
  ])('%s', (_, story, expected) => expect(verdictsOf(run(story))).toEqual(expected));
});

it('an error line tells its latest fall, if that lies in a span', () => {
  const { line } = run('H0^ L10 H20 L50 X60');
  const spans = [
    [50, 50],
    [0, 49],
    [51, 99],
  ];
  expect(spans.map(([from, to]) => line.fallIn(from, to))).toEqual([50, undefined, undefined]);
});
