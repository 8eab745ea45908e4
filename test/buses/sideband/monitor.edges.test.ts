import { describe, expect, it } from 'vitest';
import { sidebandBus } from '../../../src/buses/sideband/bus.js';
import { SAMPLES } from '../listener.js';
import { MS, monitorOf, told } from './bench.js';

const eventsOf = ({ records }, role) => records.filter((record) => record.role === role).map(told);

describe('the lines of a row', () => {
  it.each([
    ['irq2', 'sideband.irq2'],
    ['irq15', 'sideband.irq15'],
    ['leda1', 'sideband.leda1'],
  ])('%s is followed through every level', (pin, role) => {
    const board = monitorOf(`gpe ${pin}`).scan('0:1x 1:10 2:10 3:11 4:1z 5:11 | 6:11 7:10 8:1x');
    expect(eventsOf(board, role)).toEqual([
      '1 0 initial unlisted',
      '3 1',
      '4 1 floating',
      '5 1 initial resumed',
      '7 0',
      '8 0 undefined',
    ]);
  });

  it('are told causes first, whichever words they are in', () => {
    const { records } = monitorOf('serr irq15 prst suspend').scan('0:1011 5:0100');
    expect(records.filter(({ start }) => start === 5)).toMatchObject(
      ['SUSPEND#', 'PRST#', 'IRQ15', 'SERR#'].map((label) => ({
        kind: 'line',
        bus: 'sideband',
        label,
        asserted: true,
      })),
    );
  });

  it('may be the only thing that changes in the last word', () => {
    expect(eventsOf(monitorOf('serr').scan('0:1 1:0 2:x'), 'pci.serr')).toEqual([
      '0 1 initial unlisted',
      '1 0 unlisted',
      '2 0 undefined unlisted',
    ]);
  });

  it('do not include the PCI pins that are only looked at', () => {
    expect(monitorOf('frame irdy gnt').scan('0:111 1:000').cut(2).records).toEqual([]);
  });
});

describe('a pin whose edges wait to become a burst', () => {
  const ROLE = 'sideband.mfunc0';
  const busy = () => monitorOf('mfunc0').scan('0:0 10:1 20:0 30:1 40:0');
  const burstOf = ({ records }) => records.filter(({ kind }) => kind === 'burst').map(told);

  it('holds the other buses back until it has been still for 20 µs', () => {
    const board = busy();
    expect(board.scan('20040:0').monitor.openSince()).toBe(10);
    expect(board.scan('20041:0').monitor.openSince()).toBe(Number.POSITIVE_INFINITY);
    expect(burstOf(board)).toEqual(['10-40 4 edges']);
  });

  it('is told in parts on request', () => {
    const board = busy();
    board.monitor.split();
    expect(burstOf(board)).toEqual(['10-40 4 edges continued']);
  });

  it.each([
    [20_040, '10-40 4 edges truncated'],
    [20_041, '10-40 4 edges'],
  ])('with the end at %d is %s', (end, expected) => expect(burstOf(busy().cut(end))).toEqual([expected]));

  it.each([
    [100 * MS + 39, ' routine'],
    [100 * MS + 40, ''],
  ])('is routine for 100 ms after a burst (%d)', (start, mark) => {
    const again = [1, 0, 1, 0].map((level, index) => `${start + index}:${level}`).join(' ');
    const [, second] = burstOf(
      busy()
        .scan(again)
        .cut(200 * MS),
    );
    expect(second).toBe(`${start}-${start + 3} 4 edges${mark}`);
  });

  it('ranks after the lines that are told at once and after PCLK, in the order of the pins', () => {
    const { records } = monitorOf('mfunc1 mfunc0 inta pclk').scan('0:0010 5:1101').cut(6);
    const ordered = records.filter(({ start }) => start === 5).sort((a, b) => a.rank - b.rank);
    expect(ordered.map(({ label }) => label)).toEqual(['PCLK', 'INTA#', 'MFUNC0', 'MFUNC1']);
  });

  it('shows no first level in the listing, since it is never asserted', () => {
    expect(eventsOf(monitorOf('mfunc0').scan('0:1'), ROLE)).toEqual(['0 1 initial unlisted']);
  });

  it.each([
    ['mfunc0', 16, ['10-28 4 edges']],
    ['mfunc0', 17, []],
    ['spkrout', 4096, ['10-4108 4 edges']],
    ['spkrout', 4097, []],
  ])('%s, in a file without time, pauses for %d samples', (pin, pause, expected) => {
    const board = monitorOf(pin, { axis: SAMPLES }).scan(`0:0 10:1 11:0 12:1 ${12 + pause}:0`);
    expect(burstOf(board.cut(MS))).toEqual(expected);
  });

  it('is never routine as a tone', () => {
    const tone = (start) => [1, 0, 1, 0].map((level, index) => `${start + index * MS}:${level}`).join(' ');
    const board = monitorOf('spkrout').scan(`0:0 ${tone(MS)} ${tone(30 * MS)}`);
    expect(board.cut(99 * MS).records.filter(({ kind }) => kind === 'burst')).toMatchObject([
      { hertz: 500, routine: false },
      { hertz: 500, routine: false },
    ]);
  });
});

describe('PCLK', () => {
  it.each([
    ['before its period is known', '0:0 10:1', Number.POSITIVE_INFINITY],
    ['while it runs, since a stop is dated at the last edge', '0:0 10:1 15:0 20:1 | 100:1', 20],
    ['once it has stopped', '0:0 10:1 15:0 20:1 | 101:1', Number.POSITIVE_INFINITY],
    ['once it is lost', '0:0 10:1 15:0 20:1 25:x', Number.POSITIVE_INFINITY],
  ])('holds records back or not %s', (_, rows, expected) => {
    expect(monitorOf('pclk').scan(rows).monitor.openSince()).toBe(expected);
  });

  it.each([
    [100, [true]],
    [101, [true, false]],
  ])('is followed across batches, to an end at %d', (end, running) => {
    const { records } = monitorOf('pclk').scan('0:0 | 10:1 | 15:0 | 20:1').cut(end);
    expect(records).toMatchObject(running.map((asserted) => ({ kind: 'line', role: 'pci.clk', asserted })));
  });

  it('may stop before it is lost', () => {
    expect(eventsOf(monitorOf('pclk').scan('0:0 10:1 15:0 20:1 200:x'), 'pci.clk')).toEqual([
      '10 1 initial unlisted',
      '20 0 unlisted',
      '200 0 undefined unlisted',
    ]);
  });
});

describe('SUSPEND#', () => {
  const [IDLE, UNSURE] = ['passes', 'doubts'].map((verdict) => [`suspend-while-busy ${verdict}`]);
  const BUSY = ['suspend-while-busy at 9: {suspend} fell during a PCI transaction'];

  // SUSPEND#, FRAME#, IRDY#, PRST# and GRST#.
  it.each([
    ['falls on an idle bus', '0:10011 5:11111 9:01111 10:00011', IDLE],
    ['falls on one that is only pulled up', '0:zzz11 9:0zz11', IDLE],
    ['falls during a transaction', '0:11111 5:10111 9:00111', BUSY],
    ['does so in the first row of a batch', '0:11111 5:11011 | 9:01011', BUSY],
    ['falls there on an idle bus', '0:10011 5:11111 | 9:01111', IDLE],
    ['falls as a transaction starts', '0:11111 9:00111', UNSURE],
    ['falls as one ends', '0:11011 9:01111', UNSURE],
    ['falls with FRAME# undefined', '0:1x111 9:0x111', UNSURE],
    ['falls during PRST#', '0:10001 9:00001', []],
    ['falls during GRST#', '0:10010 9:00010', []],
    ['is low from the start', '0:00011 9:00010 10:00011', []],
    ['is low after being undefined', '0:x0011 9:00011', []],
    ['stays high', '0:10001 9:10011', []],
  ])('%s', (_, rows, expected) => {
    expect(monitorOf('suspend frame irdy prst grst').scan(rows).heard(/busy/)).toEqual(expected);
  });

  it('is not judged by a line that was not captured', () => {
    expect(
      monitorOf('suspend')
        .scan('0:1 9:0')
        .heard(/granted/),
    ).toEqual(['suspend-while-granted doubts']);
  });
});

describe('both zoomed-video selects low', () => {
  const PINS = 'zvsel0 zvsel1 suspend prst grst inta';
  const PASS = 'zv-both-selected passes';
  const FAULT = 'zv-both-selected at 10: {zvsel0} and {zvsel1} were both low for more than 100 ns';

  it.each([
    ['is reported as soon as it has lasted', '0:011111 10:001111 111:001111', [PASS, FAULT]],
    ['is not reported before', '0:011111 10:001111 110:001111', [PASS]],
    ['is not counted again for other lines', '0:011111 10:011110', [PASS]],
    ['is over when one floats', '0:011111 10:001111 20:0z1111 200:0z1111', [PASS]],
    ['is excused by SUSPEND#', '0:011111 10:001111 20:000111 200:000111', [PASS]],
    ['is excused by PRST#', '0:011111 10:001111 20:001011 200:001011', [PASS]],
    ['is excused by GRST#', '0:011111 10:001111 20:001101 200:001101', [PASS]],
    ['is not excused by a reset that comes too late', '0:011111 10:001111 111:001011', [PASS, FAULT]],
    ['is in doubt after a reset', '0:011111 10:001011 20:001111 200:001111', [PASS, 'zv-both-selected doubts']],
  ])('%s', (_, rows, expected) => expect(monitorOf(PINS).scan(rows).heard(/both/)).toEqual(expected));

  it.each([
    [0, [PASS, FAULT]],
    [2, [PASS]],
  ])('until the end is judged at a resolution of %d', (uncertainty, expected) => {
    expect(monitorOf(PINS, { uncertainty }).scan('0:011111 10:001111').cut(111).heard(/both/)).toEqual(expected);
  });
});

it('holds ZVSTAT against the selects', () => {
  expect(
    monitorOf('zvsel0 zvsel1 zvstat')
      .scan('0:101 10:100 200:100')
      .heard(/status/),
  ).toEqual(['zv-status passes', 'zv-status at 10: {zvstat} and {zvsel1} were low for more than 100 ns']);
});

describe('an output during GRST#', () => {
  const PINS = 'spkrout grst suspend prst irq5';
  const [PASS, DOUBT] = ['passes', 'doubts'].map((verdict) => [`driven-in-reset ${verdict}`]);
  const driven = (time) => [
    `driven-in-reset at ${time}: {spkrout} was driven during {grst} for more than 1 µs [spkrout]`,
  ];

  it.each([
    ['floats at the limit', '0:0111z 10:0011z 1010:z011z', PASS],
    ['floats after it', '0:0111z 10:0011z 1011:z011z', driven(10)],
    ['is reported while it is still driven', '0:z111z 5:0111z 10:0011z 1011:0011z', driven(10)],
    ['is not reported if it has never floated', '0:0111z 10:0011z 5000:0011z', []],
    ['may be driven while SUSPEND# blocks the reset', '0:z111z 5:0101z 10:0001z 5000:0001z', []],
    ['but not once that ends', '0:z111z 5:0001z 10:0011z 5000:0011z', driven(10)],
    ['may be driven during PRST#', '0:z111z 10:0110z 5000:0110z', []],
    ['is not judged if others may drive it', '0:z111z 10:z0111 5000:z0111', PASS],
  ])('%s', (_, rows, expected) =>
    expect(
      monitorOf(PINS)
        .scan(rows)
        .heard(/driven/),
    ).toEqual(expected),
  );

  it.each([
    ['z', driven(10)],
    ['0', DOUBT],
  ])('that began as %s is judged at the end', (first, expected) => {
    expect(
      monitorOf(PINS)
        .scan(`0:${first}111z 10:0011z`)
        .cut(1011)
        .heard(/driven/),
    ).toEqual(expected);
  });
});

describe('the rules that follow the ordered records', () => {
  function replayed(board, ...others) {
    for (const record of [...board.records, ...others].sort((a, b) => a.start - b.start)) board.monitor.observe(record);
    return board;
  }

  it.each(['a', 'b'])("time the pulses of socket %s's card", (socket) => {
    const board = monitorOf(`${socket}_ready ${socket}_crst ${socket}_cstschg gpe`);
    board.scan('0:1001 10:0001 20:1011 30:1001');
    const ioCycle = { kind: 'pccard', bus: `pccard-${socket}`, space: 'io', start: 5 };
    expect(replayed(board, ioCycle).heard(/ireq|wake/)).toEqual([
      'ireq-start at 10',
      'ireq-end at 20',
      'wake-start at 20',
      'wake-end at 30',
    ]);
  });

  it('learn of the end, by which an LED is overdue', () => {
    const board = monitorOf('leda2').scan('0:0 10:1 20:0');
    const traffic = { kind: 'pci', bus: 'cardbus-b', start: 30 };
    expect(replayed(board.cut(2 * MS), traffic).heard(/dark/)).toEqual([
      'led-dark at 30: {leda2} stayed low after a transaction on cardbus-b [leda2]',
    ]);
  });

  it('learn of it last, and unlisted', () => {
    const { records } = monitorOf('leda1 mfunc6').scan('0:00 9:01').cut(9);
    const [edge, end] = records.slice(-2);
    expect(end).toMatchObject({ kind: 'capture-end', start: 9, unlisted: true });
    expect(end.rank).toBeGreaterThan(edge.rank);
  });
});

it('side signals are no traffic, and none is expected to move', () => {
  expect(sidebandBus).toMatchObject({ family: 'sideband', auxiliary: true });
  expect(monitorOf('inta').scan('0:1').monitor.expectedToMove()).toEqual([]);
});
