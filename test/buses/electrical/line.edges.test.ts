import { describe, expect, it } from 'vitest';
import { AnalogLine } from '../../../src/buses/electrical/line.js';
import { through } from '../../../src/synth/analog.js';
import { bench, MAX, MIN } from './bench.js';

const SAYS = { says: '{measured}', unit: 'ns' };
const LIMITS = {
  'transition-max': [MAX, 4, 4, SAYS],
  'transition-min': [MIN, 10, 10, SAYS],
  'rise-time': [MAX, 1, 1, SAYS],
  'fall-time': [MAX, 1, 1, SAYS],
  'clock-slew-min': [MIN, 1, 1, { ...SAYS, unit: 'V/ns' }],
  'clock-slew-max': [MAX, 4, 4, { ...SAYS, unit: 'V/ns' }],
};

/** `story` has the corners of a waveform as `ns:volts`; a `|` ends a window of the capture. */
function play(story, rules, { sample = 0.25, traits = {}, ...context } = {}) {
  const chosen = Object.entries(LIMITS).filter(([name]) => name.startsWith(rules));
  const { heard, gauges } = bench({ 'input-high': [MIN, 2], 'input-low': [MAX, 0.8], ...Object.fromEntries(chosen) });
  const line = new AnalogLine({ label: 'pin', traits: { settle: 5, ...traits }, gauges, supplySeen: true, ...context });
  for (const window of story.split(' | ')) {
    const corners = window.split(' ').map((corner) => corner.split(':').map(Number));
    const wave = through(...corners);
    for (let time = corners[0][0]; time <= corners.at(-1)[0]; time += sample) line.add(time, wave(time));
    line.cut();
  }
  const rounded = heard.map((text) => text.replace(/at (\d+\.\d\d)\d+/, 'at $1'));
  return { line, heard: rounded.filter((text) => !text.startsWith('input')) };
}

describe('the time from 0.8 V to 2 V', () => {
  it.each([
    ['of a quick edge', '0:0 3:3', {}, ['transition-max passes']],
    ['of a slow rise', '0:0 30:3', {}, ['transition-max at 8: 12 ns']],
    ['of a slow fall', '0:3 30:0', {}, ['transition-max at 10: 12 ns']],
    ['is free where a resistor lifts the line', '0:0 30:3', { traits: { pulledUp: true } }, []],
    ['but not for its fall', '0:3 30:0', { traits: { pulledUp: true } }, ['transition-max at 10: 12 ns']],
    ['is undecided on a line that may float', '0:3 30:0', { traits: { floats: true } }, ['transition-max doubts']],
    ['with a sample in each settling time', '0:0 60:3', { sample: 5 }, ['transition-max at 16: 24 ns']],
    ['is undecided with fewer', '0:0 60:3', { sample: 6 }, ['transition-max doubts']],
    ['just short of a drift', '0:0 375:3', {}, ['transition-max at 100: 150 ns']],
    ['of a drift', '0:0 390:3', {}, ['transition-max doubts']],
    ['is not taken across a gap', '0:0 15:1.5 | 16:1.6 30:3', {}, []],
  ])('%s', (_, story, context, expected) => expect(play(story, 'transition-max', context).heard).toEqual(expected));
});

describe('the time from 10% to 90% of the swing', () => {
  const PULSE = '0:0.5 20:0.5 20.1:2.5 40:2.5 40.1:0.5 60:0.5';
  it.each([
    ['needs both levels first', '0:0.5 20:0.5 25:2.5 40:2.5', []],
    ['follows those levels', `${PULSE} 60.1:0.5 60.2:2.5 80:2.5`, [expect.stringContaining('transition-min at 60')]],
    ['forgets them at a gap', `${PULSE} | 70:0.5 75:2.5 90:2.5`, []],
  ])('%s', (_, story, expected) => {
    const late = play(story, 'transition-min').heard.filter((text) => !text.includes('at 40'));
    expect(late).toEqual(expected);
  });

  it('is eight tenths of a straight edge', () => {
    const { heard } = play('0:0.5 200:0.5 200.1:2.5 400:2.5 400.1:0.5 900:0.5 905:2.5 920:2.5', 'transition-min');
    const [, time, ns] = /at (\S+): (\S+) ns/.exec(heard.at(-1)).map(Number);
    expect([time, ns]).toEqual([expect.closeTo(900.5, 1), expect.closeTo(4, 1)]);
  });
});

describe("the serial bus's edges, from 30% to 70% of the high level", () => {
  const timed = (story) => {
    const { heard } = play(story, '');
    const edges = heard.map((text) => /^(rise|fall)-time at (\S+): (\S+) ns/.exec(text)).filter(Boolean);
    return edges.map(([, edge, time, ns]) => `${edge} ${Math.round(time)} ${Math.round(ns)}`);
  };
  it.each([
    ['of a 5 V bus', '0:5 900:5 920:0 1000:0 1050:5', ['fall 906 8', 'rise 1015 20']],
    ['wait for a high level', '0:0 100:0 150:5', []],
    ['which a slope is not', '0:3.2 50:3 70:0', []],
  ])('%s', (_, story, expected) => expect(timed(story)).toEqual(expected));
});

describe("a clock's slew", () => {
  it.each([
    ['within its range', '0:0 1.5:3', {}, ['clock-slew-min passes', 'clock-slew-max passes']],
    ['too slow, from 0.66 V', '0:0 30:3', {}, ['clock-slew-min at 6.6: 0.1 V/ns', 'clock-slew-max passes']],
    ['from 0.4 V with 5 V', '0:0 30:3', { signalling: 5 }, ['clock-slew-min at 4: 0.1 V/ns', 'clock-slew-max passes']],
    ['too fast', '0:3 0.5:0', { sample: 1 / 64 }, ['clock-slew-min passes', 'clock-slew-max at 0.17: 6 V/ns']],
    ['between two samples', '0:3 2:0', { sample: 2 }, ['clock-slew-min doubts', 'clock-slew-max doubts']],
  ])('%s', (_, story, context, expected) => {
    const { heard } = play(story, 'clock', { sample: 1 / 16, ...context });
    expect(heard).toEqual(expected);
  });
});

it.each([
  ['stays low', '0:0 50:0', '', false],
  ['rests at both levels', '0:0 20:0 21:3 40:3', 'none', true],
  ['has an edge and never rests', '0:0 3:3', 'transition-max', true],
])('a line that %s', (_, story, rules, moved) => expect(play(story, rules).line.moved).toBe(moved));
