import fc from 'fast-check';
import parser from 'vcd-parser';
import { describe, expect, it } from 'vitest';
import { read, vcdOf } from './support.js';

const rowsOf = async (body, options) => (await read(vcdOf(body), options)).rows;

describe('values', () => {
  it('reads tokens, not lines', async () => {
    expect(await rowsOf('#0 1! b10 " #5 0!\r\n#9\tb1111\n"')).toEqual(['0 1 0010', '5 0 0010', '9 0 1111']);
  });

  it.each([
    ['b1', '0001'],
    ['bx1', 'xxx1'],
    ['bZ0', 'zzz0'],
    ['B0z', '000z'],
    ['bHLUW', '10xx'],
    ['b-', 'xxxx'],
    ['b11110101', '0101'],
    ['0b110', '0110'],
    ['b0b110', '0110'],
  ])('takes %s as %s', async (value, bits) => {
    expect(await rowsOf(`#0 bz ! ${value} "\n`)).toEqual([`0 z ${bits}`]);
  });

  it('applies the changes of one time together, and drops rows that change nothing', async () => {
    expect(await rowsOf('#0 #1 1! #2 0! #2 1! #3 b1 " #4\n', { only: ['a'] })).toEqual(['0 x', '1 1']);
  });

  it('puts values before the first timestamp at 0, and otherwise starts late', async () => {
    expect(await rowsOf('$dumpvars 1! $end #7 0!\n', { only: ['a'] })).toEqual(['0 1', '7 0']);
    expect(await read(vcdOf('#700 1! #900\n'))).toMatchObject({ start: 700, end: 900 });
  });

  it('skips comments, and says that a recording was paused', async () => {
    const { rows, remarks } = await read(vcdOf('#0 1! $comment #9 0! $end $end #3 $dumpoff x! $end\n'), {
      only: ['a'],
    });
    expect(rows).toEqual(['0 1']);
    expect(remarks).toEqual([expect.stringContaining('$dumpoff')]);
  });

  it('rounds a time past 2^53 once, and owns up to it', async () => {
    const time = '123456789012345678901';
    const { end, batches } = await read(vcdOf(`#0 1! #${time} 0!\n`, '$version GHDL $end $timescale 1 fs $end'));
    expect(end).toBe(Number(time));
    expect(batches[0].uncertainty).toBeGreaterThan(0);
  });

  it('places, inverts and leaves out bits as the plan says', async () => {
    const taps = [
      { channel: 1, bit: 1, width: 3, word: 0, shift: 4, invert: true },
      { channel: 0, bit: 0, width: 1, word: 0, shift: 0, invert: false },
    ];
    expect(await rowsOf('#0 b1z00 " #1 0!\n', { plan: { taps, words: 1 } })).toEqual(['0 z0z1zzzx', '1 z0z1zzz0']);
  });
});

describe('declarations', () => {
  it('tells identifiers from names by position, and reads every form of range', async () => {
    const { channels, rows } = await read(`$var wire 1 $ top $end $scope module $unit $end $scope module $end
      $var wire 4 # b[5:2] $end $var reg 2 b up [0:1] $end $var wire 1 0 AD [3] $end $var wire 1 $ alias $end
      $upscope $end $upscope $end $var real 64 r v $end $var string 0 s text $end $enddefinitions $end
      #0 1$ b101 # b10 b 00 r1.5 r sa\\040b s\n`);
    expect(channels.map(({ name, kind, left, right, net }) => [name, kind, left, right, net].join(' '))).toEqual([
      'top logic 0 0 0',
      '$unit.b logic 5 2 1',
      '$unit.up logic 0 1 2',
      '$unit.AD[3] logic 3 3 3',
      '$unit.alias logic 0 0 0',
      'v analog 0 0 4',
    ]);
    expect(rows).toEqual(['0 1 0101 10 0 1']);
  });

  it.each([
    ['1ns', 1],
    ['\n100\nps\n', 0.1],
    ['6666ps', 6.666],
    ['0.01fs', 1e-8],
    ['1 s', 1e9],
  ])('reads the timescale %j', async (text, ns) => {
    const { axis } = await read(vcdOf('#0\n', `$timescale ${text} $end`));
    expect(axis.ns / axis.per).toBe(ns);
  });

  it('does without $timescale and $enddefinitions', async () => {
    const capture = await read('$var wire 1 ! a $end\n#0\n0!\n#3.0\n1!\n');
    expect(capture).toMatchObject({ rows: ['0 0', '3 1'], axis: { base: 'samples' }, rowsMayBeClocks: false });
  });

  it("counts samples in an ILA's dump, a row for each if asked", async () => {
    const dump = vcdOf('#0 1! #2 0! #3\n', '$version Vivado v2017.2 $end $timescale 1ps $end');
    expect(await read(dump, { only: ['a'], everyRow: true })).toMatchObject({
      rows: ['0 1', '1 1', '2 0', '3 0'],
      resolution: { ns: null },
    });
    expect(await read(dump, { samplePeriod: 30 })).toMatchObject({
      axis: { base: 'time', ns: 30, per: 1 },
      rowsMayBeClocks: true,
    });
  });
});

describe('damage', () => {
  it.each([
    ['#0 1!\n#9\n#5\n0!\n', /line 7: time runs backwards, from #9 to #5/],
    ['#0\n1%\n', /line 6: no \$var declares the identifier "%"/],
    ['#0\nb12 "\n', /line 6: "12" is not a value/],
    ['#0\n#1x\n', /line 6: "#1x" is not a timestamp/],
  ])('refuses %j', (body, message) => expect(read(vcdOf(body))).rejects.toThrow(message));

  it.each(['#1', '#1\n', '#', 'b10', 'b10 ', '1', '$comment so'])(
    'uses what comes before a cut at %j',
    async (stump) => {
      const { rows, remarks } = await read(vcdOf(`#0 1! b0 "\n#10 0!\n${stump}`));
      expect(rows).toEqual(['0 1 0000', '10 0 0000']);
      expect(remarks).toEqual([expect.stringMatching(/line \d+: .*cut short/)]);
    },
  );

  it('does not mistake the stump of an identifier for another', async () => {
    const { rows, remarks } = await read('$var wire 1 a one $end $var wire 1 ab two $end #0 0a 0ab #1 1a');
    expect([rows, remarks.length]).toEqual([['0 0 0'], 1]);
  });
});

describe('against vcd-parser', () => {
  const CODES = ['!', '%', 'ab', 'xyz'];
  const dumps = fc.array(fc.constantFrom(1, 1, 4, 32, 40), { minLength: 1, maxLength: 4 }).chain((widths) => {
    // vcd-parser reduces a vector with any undefined bit to one letter, so only single bits are left undefined here.
    const digit = (width) => fc.constantFrom(...(width === 1 ? '01xz' : '01'));
    const value = (width) => fc.string({ unit: digit(width), minLength: width, maxLength: width });
    const step = fc.tuple(...widths.map((width) => fc.option(value(width), { freq: 3 })));
    return fc.tuple(fc.constant(widths), fc.array(step, { minLength: 1, maxLength: 6 }));
  });

  it('finds the same value of every signal at every time', () =>
    fc.assert(
      fc.asyncProperty(dumps, async ([widths, steps]) => {
        const change = (value, net) => (widths[net] === 1 ? `${value}${CODES[net]}` : `b${value} ${CODES[net]}`);
        const text = [
          '$date\n today\n$end\n$version\n Icarus Verilog\n$end\n$timescale\n 1ns\n$end\n$scope module top $end',
          ...widths.map((width, net) => `$var wire ${width} ${CODES[net]} s${net} $end`),
          '$upscope $end\n$enddefinitions $end\n#0\n$dumpvars',
          ...widths.map((width, net) => change('0'.repeat(width), net)),
          '$end',
          ...steps.flatMap((step, at) => [`#${10 * at + 10}`, ...step.flatMap((v, net) => (v ? change(v, net) : []))]),
          '#100\n',
        ].join('\n');
        const { signal } = await parser.parse(text);
        const theirs = (time) => signal.map(({ wave }) => wave.findLast(([at]) => Number(at) <= time)[1]).join(' ');
        const times = Array.from({ length: steps.length + 1 }, (_, at) => 10 * at);
        const changes = times.filter((time) => time === 0 || theirs(time) !== theirs(time - 10));
        expect((await read(text)).rows).toEqual(changes.map((time) => `${time} ${theirs(time)}`));
      }),
      { numRuns: 40 },
    ));
});
