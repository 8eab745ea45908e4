import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AddressCounter } from '../../src/check/stats/counters.js';
import { captureStats, formatStats } from '../../src/index.js';
import { pulses, steady, toAnalogCsv } from '../../src/synth/analog.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { buslint, folder, serialVcd } from '../cli/support.js';
import { ANSWER, ASK, board, HELD } from '../model/interrupts/examples.js';
import { decode, inputOf } from '../support/run.js';

const draw = (scenario) => drawScenario(scenario).drawing;
const stats = (capture, options) => captureStats(inputOf(capture), options);
const busOf = (result, name) => result.buses.find(({ bus }) => bus === name);
const marginOf = (result, id) => result.margins.find(({ rule }) => rule === id);

// Medium decode costs one clock. Clocks: 1+1+4, 1+1+2+1, two retries of 1+2, and 1+1+1+3+1.
const CLOCKS = 6 + 5 + 3 + 3 + 7;
const retry = { command: 'memory-read', address: 0x2000, termination: 'retry' };
const TRAFFIC = [
  { command: 'memory-write', address: 0x1000, data: [1, 2, 3, 4] },
  { command: 'io-write', address: 0x80, data: [5], byteEnables: 1, targetWaits: 2 },
  retry,
  retry,
  { command: 'memory-read', address: 0x2000, data: [6, { value: 7, masterWaits: 3 }] },
];
const traffic = () => draw({ pci: { delay: 6, steps: TRAFFIC } });

describe('margins', () => {
  it('are measured against a minimum', async () => {
    const result = await stats(traffic());
    expect(marginOf(result, 'pci/setup')).toMatchObject({ worst: 30 - 6, limit: 7, margin: 17, status: 'passed' });
    expect(marginOf(result, 'pci/hold')).toMatchObject({ worst: 6, margin: 6, status: 'measured' });
    expect(marginOf(result, 'pci/req-setup')).toMatchObject({ worst: null, limit: 12, margin: null });
  });

  it('are negative past a minimum or a maximum', async () => {
    const result = await stats(serialVcd({ lowNs: 4000 }), { limits: { 'serial/data-hold-max': '1.5us' } });
    expect(marginOf(result, 'serial/scl-low')).toMatchObject({ bound: 'min', margin: -700, status: 'failed' });
    expect(marginOf(result, 'serial/data-hold-max')).toMatchObject({ bound: 'max', worst: 2000, margin: -500 });
  });

  it('come with the resolution that leaves them undecided', async () => {
    const result = await stats(serialVcd({ lowNs: 4800 }), { resolution: 200 });
    expect(result.resolution).toBe(200);
    expect(marginOf(result, 'serial/scl-low')).toMatchObject({ margin: 100, status: 'inconclusive' });
  });

  it("include a custom rule's, at its nearer bound", async () => {
    const customRules = [{ name: 'low', pulse: 'SCL low', min: '2us', max: '11us' }];
    const result = await stats(serialVcd(), { customRules });
    expect(marginOf(result, 'custom/low')).toMatchObject({ bound: 'max', worst: 10_000, margin: 1000 });
  });

  it('are given in volts for a rail', async () => {
    const clock = pulses({ period: 100, low: 0, high: 3.3, rise: 2, fall: 2 });
    const result = await stats(toAnalogCsv({ VCC: steady(3.2), PCLK: clock }, 1, 3000));
    const margins = result.margins.filter(({ bus, worst }) => bus === 'supply' && worst === 3.2);
    expect(margins).toContainEqual(expect.objectContaining({ unit: 'V', bound: 'min', limit: 3, margin: 0.2 }));
  });
});

describe('load', () => {
  it('counts what a PCI bus moved and waited', async () => {
    const drawing = traffic();
    const result = await stats(drawing);
    const pci = busOf(result, 'pci');
    const bytes = 16 + 1 + 8;
    expect(pci).toMatchObject({
      transactions: 5,
      bytes,
      terminations: { normal: 3, retry: 2 },
      bursts: { count: 3, min: 1, max: 4 },
      waitStates: { master: 3, target: 1 + 3 + 1, firstWord: { min: 2, max: 4 } },
      retries: { count: 2, longestRun: 2 },
    });
    expect(pci.bursts.lengths.map(Object.values)).toEqual([
      [1, 1, 1],
      [2, 2, 1],
      [3, 4, 1],
    ]);
    expect(pci.utilisation).toBeCloseTo((CLOCKS * 30) / drawing.end);
    expect(pci.bytesPerSecond).toBeCloseTo((bytes * 1e9) / drawing.end, 3);
    expect(pci.bytesPerBusySecond).toBeCloseTo((bytes * 1e9) / (CLOCKS * 30), 3);
    expect(pci.busiest.top[0]).toEqual({ space: 'memory', address: '0x00002000', count: 3, atMost: 3 });
    const records = (await decode(drawing)).filter(({ bus }) => bus === 'pci');
    expect(pci.retries.delay).toMatchObject({ count: 1, max: records[4].end - records[2].start });
  });

  it.each([
    ['TRDY#', ['bytes', 'bytesPerSecond', 'bursts', 'waitStates', 'retries']],
    ['STOP#', ['retries']],
    ['C/BE#', ['bytes', 'bytesPerSecond']],
    ['AD', ['busiest']],
  ])('is unknown, and not 0, without %s', async (pin, names) => {
    const result = await stats(traffic().only((name) => name.replace('/', '') !== pin.replace('/', '')));
    const pci = busOf(result, 'pci');
    expect(Object.keys(pci.unknown).sort()).toEqual(names.toSorted());
    for (const name of names) expect(pci[name]).toBeNull();
    expect(formatStats(result, 'text')).toContain(`unknown: ${pci.unknown[names[0]]}`);
    expect(result.bridgeLatency).toBeNull();
  });

  it('counts serial bytes and 16-bit cycles', async () => {
    const serial = busOf(await stats(serialVcd({ transfers: 3 })), 'serial');
    expect(serial).toMatchObject({ transactions: 3, bytes: 3, unacknowledged: 0 });
    expect(serial.utilisation).toBeCloseTo((3 * (19 * 20 + 10)) / (3 * (20 + 19 * 20 + 10) + 20));
    const cycle = { space: 'common', direction: 'read', address: 2, data: 1 };
    const card = await stats(draw({ pccard: [{ steps: [cycle, { ...cycle, lanes: 'word', wait: 500 }] }] }));
    expect(busOf(card, 'pccard-a')).toMatchObject({ transactions: 2, bytes: 3, waits: { count: 1, max: 500 } });
  });

  it('has a share but no rate in a file that counts samples', async () => {
    const rows = ['1,1,1', '0,1,1', '1,0,1', '1,0,0', '1,1,1', '1,1,1', '1,1,1'].map((row, index) => `${index},${row}`);
    const result = await stats(['Sample,FRAME#,IRDY#,TRDY#', ...rows, ''].join('\n'), { rowPerClock: true });
    expect(result).toMatchObject({ timeBase: 'samples', resolution: null });
    expect(busOf(result, 'pci')).toMatchObject({
      utilisation: expect.closeTo(3 / result.duration),
      bytesPerSecond: null,
    });
    expect(result.margins.every(({ worst }) => worst === null)).toBe(true);
    expect(formatStats(result, 'text')).toContain(`${result.duration} samples`);
  });

  it('leaves a gap out of the time captured, and pairs no retry across it', async () => {
    const drawing = draw({ pci: { steps: [retry, { idle: 200 }, { ...retry, termination: 'normal' }] } });
    const [, time, values] = /\$enddefinitions \$end\s+(#\d+)\s+(?:\$dumpvars)?(.*)/s.exec(
      toVcd(drawing.cut(5000, drawing.end)),
    );
    const result = await stats(`${toVcd(drawing.cut(0, 1000))}$dumpoff $end\n${time}\n$dumpon\n${values}`);
    expect(result).toMatchObject({ windows: 2, duration: drawing.end - 4000 });
    expect(busOf(result, 'pci')).toMatchObject({
      transactions: 2,
      retries: { count: 1, delay: { count: 0, max: null } },
    });
  });
});

it('keeps few addresses, and the true counts within the bounds that it gives', () => {
  const addresses = fc.array(fc.oneof(fc.nat(3), fc.nat(200)), { maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(addresses, (seen) => {
      const counter = new AddressCounter(16);
      for (const address of seen) counter.add('io', `${address}`);
      const { top, othersAtMost, approximate } = counter.result();
      expect(counter.entries.size).toBeLessThanOrEqual(16);
      expect(approximate).toBe(new Set(seen).size > 16);
      for (const address of new Set(seen)) {
        const { count = 0, atMost = othersAtMost } = top.find((item) => item.address === `${address}`) ?? {};
        const truth = seen.filter((other) => other === address).length;
        expect(count <= truth && truth <= atMost).toBe(true);
      }
    }),
    { numRuns: 40 },
  );
});

describe('latency', () => {
  it('is taken once for each transaction that crosses the bridge, in both directions', async () => {
    const { bridgeLatency } = await captureStats('traces/boot-cardbus.vcd');
    // The scenario reads the card's header 7 times, its memory and its I/O; it writes 3, 1 and 2 times.
    expect(bridgeLatency.map(({ from, kind, count }) => [from, kind, count])).toEqual([
      ['cardbus-a', 'read', 1],
      ['cardbus-a', 'write', 1],
      ['pci', 'read', 7 + 1 + 1],
      ['pci', 'write', 3 + 1 + 2],
    ]);
    // A retried write takes three clocks, and the bridge starts after an idle one.
    expect(bridgeLatency[3].min).toBe(4 * 30);
  });

  it("follows an interrupt by the model's routing", async () => {
    const result = await stats(draw(board({ lines: { 'A_CINT#': HELD, 'INTA#': ANSWER } })));
    expect(result.interruptLatency).toMatchObject([
      { to: 'INTA#', kind: 'functional', count: 1, max: ANSWER[0] - ASK },
    ]);
    expect(result.interruptService).toContainEqual(
      expect.objectContaining({ signal: 'INTA#', max: ANSWER[1] - ANSWER[0] }),
    );
  });

  it('presumes a cause from the pins alone only if one card was asking', async () => {
    const pins = async (asking) => {
      const steps = [
        { at: 1000, set: asking },
        { at: 1090, set: { 'INTA#': 0 } },
        { at: 3000, set: { 'INTA#': 1 } },
      ];
      return (await stats(draw({ pci: { steps: [{ idle: 120 }] }, sideband: { steps } }))).interruptLatency;
    };
    expect(await pins({ 'A_CINT#': 0 })).toMatchObject([{ from: 'socket-a', kind: 'presumed', max: 90 }]);
    expect(await pins({ 'A_CINT#': 0, 'B_CINT#': 0 })).toBeNull();
  });
});

describe('the command', () => {
  it("prints the library's result, and exits 0 even past a limit", async () => {
    const file = folder({ 'a.vcd': serialVcd({ lowNs: 4000 }) })('a.vcd');
    const { status, stdout } = await buslint(['stats', file, '--format', 'json']);
    expect([status, JSON.parse(stdout)]).toEqual([0, await captureStats(file)]);
    expect((await buslint(['stats', file])).stdout).toMatch(/serial\/scl-low +4 µs +≥ 4.7 µs +-700 ns +failed/);
    expect((await buslint(['stats', file, '--output', file])).status).toBe(2);
  });

  it.each(['text', 'json'])('lets no control character into %s', async (format) => {
    const name = 'a\x1b[2J\x9b\u202e.vcd';
    const { stdout } = await buslint(['stats', folder({ [name]: serialVcd() })(name), '--format', format]);
    expect(stdout).toContain('a\\u001b[2J\\u009b\\u202e.vcd');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}|\u202e/u);
  });
});
