import { describe, expect, it } from 'vitest';
import { BUSES } from '../../../src/buses/buses.js';
import { ElectricalMonitor } from '../../../src/buses/electrical/monitor.js';
import { bench, MAX, MIN, MS, RAIL_LIMITS } from './bench.js';

const PIN_LIMITS = {
  'input-high': [MIN, 1.5, 2, { ofRail: 0.5 }],
  'input-low': [MAX, 0.8],
  'output-high': [MIN, 2.4],
};

/** Each step of `story` is a number of samples and then each role's volts, or `gap`. A tick is `ns` nanoseconds. */
function play(roles, story, { board = {}, ns = 5 } = {}) {
  const { heard, gauges } = bench({ ...RAIL_LIMITS, ...PIN_LIMITS });
  const pins = roles.split(' ').map((name, channel) => {
    const [bus, role] = name.split('.');
    return { bus: BUSES.find(({ pinout }) => pinout.bus === bus), role, label: role, channel };
  });
  const monitor = new ElectricalMonitor(pins, { base: 'time', ns: 4 * ns, per: 4 }, board, () => gauges);
  let [now, afterGap] = [0, false];
  for (const step of story.split(', ')) {
    const [count, ...levels] = step.split(' ').map(Number);
    if (step !== 'gap') {
      const times = Array.from({ length: count }, () => now++);
      monitor.scan({ count, times, volts: times.flatMap(() => levels), afterGap });
    }
    afterGap = step === 'gap';
  }
  monitor.cut();
  return { monitor, heard };
}

// A level is dated at its second sample, since the first could be a spike.
const highs = ({ heard }) => heard.filter((text) => text.startsWith('input-high')).map((text) => text.slice(11));

describe('a pulse to 1.7 V', () => {
  const pulse = (rails) => [`40 0 ${rails}`, `10 1.7 ${rails}`, `10 0 ${rails}`].join(', ');
  const [MEETS, BREAKS] = [['passes'], ['at 205: frame']];

  it.each([
    ['meets the more lenient limit', 'pci.frame supply.vcc', '3.3', {}, MEETS],
    ['breaks that of 5 V signalling', 'pci.frame supply.vcc', '3.3', { signalling: 5 }, BREAKS],
    ["which is not the cards'", 'pci.frame supply.vcc', '3.3', { cardSignalling: 5 }, MEETS],
    ['on a card', 'cardbus-a.frame supply.vcc', '3.3', { cardSignalling: 5 }, BREAKS],
    ["which is not PCI's", 'cardbus-a.frame supply.vcc', '3.3', { signalling: 5 }, MEETS],
    ['with a clamp rail at 5 V', 'pci.frame supply.vcc supply.vccp', '3.3 5', {}, BREAKS],
    ['which the option overrides', 'pci.frame supply.vcc supply.vccp', '3.3 5', { signalling: 3.3 }, MEETS],
    ['is over half of a 3.3 V rail', 'pci.frame supply.vcc supply.vccp', '3.3 3.3', {}, MEETS],
    ['and under half of 3.6 V', 'pci.frame supply.vcc supply.vccp', '3.3 3.6', {}, BREAKS],
    ["follows no other socket's rail", 'cardbus-a.frame supply.vcc supply.vccb', '3.3 5', {}, MEETS],
    ['is not judged while VCC is low', 'pci.frame supply.vcc', '2.9', {}, []],
    ['or its clamp rail', 'pci.frame supply.vcc supply.vccp', '3.3 2.9', {}, []],
    ['may be a ramp if VCC is unseen', 'pci.frame supply.vccp', '5', {}, ['doubts']],
    ['is not judged on a card-detect pin', 'socket-a.cd1 supply.vcc', '3.3', {}, []],
  ])('%s', (_, roles, rails, board, expected) => expect(highs(play(roles, pulse(rails), { board }))).toEqual(expected));
});

describe('a level that falls short', () => {
  it.each([
    ['is found', '10 1.2 3.3', ['at 205: frame']],
    ['also around a missing sample', '5 1.2 3.3, 1 NaN 3.3, 5 1.2 3.3', ['at 205: frame']],
    ['while VCC is still at 2.7 V', '9 1.2 3.3, 1 1.2 2.7', ['at 205: frame']],
    ['but not once a sample of it is lower', '9 1.2 3.3, 1 1.2 2.6', []],
    ['nor across a gap', '10 1.2 3.3, gap', []],
  ])('%s', (_, middle, expected) => {
    expect(highs(play('pci.frame supply.vcc', `40 0 3.3, ${middle}, 10 0 3.3`))).toEqual(expected);
  });
});

it.each([
  ['pci.req', ['output-high passes']],
  ['pci.frame', []],
])('holds %s to the rules that concern it', (role, expected) => {
  expect(play(role, '10 0, 10 3, 10 0').heard.filter((text) => text.startsWith('output'))).toEqual(expected);
});

it.each([
  ['pci.grst supply.vcc', ['power-up-reset at 3000000: VCC']],
  ['supply.vcc pci.grst', ['power-up-reset at 3000000: VCC']],
  ['pci.rst supply.vcc', ['power-up-reset passes', 'power-to-reset at 3000000: PRST#']],
  ['supply.vcc pci.rst', ['power-up-reset passes', 'power-to-reset at 3000000: PRST#']],
  ['cardbus-a.rst supply.vcc', ['power-up-reset passes']],
])('finds the resets among %s', (roles, expected) => {
  const { heard } = play(roles, '3 0 0, 3 3.3 3.3', { ns: MS });
  expect(heard.filter((text) => text.startsWith('power'))).toEqual(expected);
});

it.each([
  ['rails that are off', 'supply.vcc supply.vccp', '40 0 0', false],
  ['one rail that was on', 'supply.vcc supply.vccp', '40 0 5, 40 0 0', true],
  ['still lines', 'pci.frame pci.irdy', '40 0 3', false],
  ['one line that moves', 'pci.frame pci.irdy', '20 0 3, 20 3 3', true],
])('sees life or none in %s', (_, roles, story, life) => expect(play(roles, story).monitor.sawLife).toBe(life));
