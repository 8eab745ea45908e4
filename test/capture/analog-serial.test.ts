import { describe, expect, it } from 'vitest';
import { captureInfo, formatInfo } from '../../src/index.js';
import { check, decode, findingsOf, inputOf, ruleOf } from '../support/run.js';

const STEP_NS = 50;
/** An RC edge takes this many time constants from 30% to 70%. */
const RISE_CONSTANTS = Math.log(7 / 3);

/** One write as an oscilloscope sees it: pulled down hard, and up through a resistor. Times are nanoseconds. */
function scopeCsv({ rise, high = 5000, low = 5000, hold = 400 }) {
  const bits = [...('101000000' + '010110100' + '0')].map(Number);
  const phases = [
    [20_000, 1, 1],
    [5000, 1, 0],
  ];
  for (const bit of bits) phases.push([hold, 0, phases.at(-1)[2]], [low - hold, 0, bit], [high, 1, bit]);
  phases.push([3000, 1, 0], [20_000, 1, 1]);
  const volts = [3.3, 3.3];
  const lines = ['Time [ns],SCL,SDA'];
  for (const [length, ...driven] of phases) {
    for (let time = 0; time < length; time += STEP_NS) {
      for (const [line, level] of driven.entries()) {
        volts[line] += (3.3 * level - volts[line]) * (1 - Math.exp((-STEP_NS * RISE_CONSTANTS) / (level ? rise : 30)));
      }
      const cells = volts.map((value, line) => (value + 0.06 * Math.sin(lines.length ** 2 + line)).toFixed(3));
      lines.push(`${lines.length * STEP_NS},${cells}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

describe('a serial bus on an oscilloscope', () => {
  it.each([30, 300, 900])('is decoded with no finding at a rise time of %d ns', async (rise) => {
    const csv = scopeCsv({ rise, high: 5600, low: 4800 });
    expect(await decode(csv)).toMatchObject([{ address: '0x50', direction: 'write' }]);
    expect(findingsOf(await check(csv)).filter(({ rule }) => rule.startsWith('serial/'))).toEqual([]);
  });

  it('does not pass a high time that is long enough only at the threshold', async () => {
    expect(ruleOf(await check(scopeCsv({ rise: 900, high: 5000 })), 'serial/scl-high').status).toBe('inconclusive');
  });

  it('fails one that is short at any level', async () => {
    const report = await check(scopeCsv({ rise: 300, high: 3300, low: 7000 }));
    expect(ruleOf(report, 'serial/scl-high').failures).toBe(18);
  });

  it('is described with its range, threshold and edges', async () => {
    const info = await captureInfo(inputOf(scopeCsv({ rise: 100 })));
    expect(info.channels[0]).toMatchObject({ kind: 'analog', edges: 38, min: -0.06, max: 3.36 });
    expect(info.channels[0].threshold).toBeCloseTo(1.65, 1);
    expect(formatInfo(info, 'text')).toMatch(/SCL +analog +38 +-0.06 to 3.36 V +1.6\d* V +serial.scl/);
  });
});
