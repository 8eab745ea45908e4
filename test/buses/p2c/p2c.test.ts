import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { legalP2cScenario } from '../../../src/synth/arbitraries.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { drawP2c } from '../../../src/synth/p2c.js';
import { drawPci } from '../../../src/synth/pci/draw.js';
import { check, decode, findingsOf, ruleOf } from '../../support/run.js';

const drawn = (scenario, drawing = new Drawing()) => ({ drawing, ...drawP2c(drawing, scenario) });
const switchFor = ({ bits }) => ({ powerSwitch: bits === 9 ? 'tps2206' : 'tps2226' });

/** A CardBus transaction in socket A, before anything on P2C. */
function withCardBus() {
  const drawing = new Drawing();
  drawPci(drawing, { bus: 'cardbus-a', steps: [{ command: 'memory-read' }] });
  return drawing;
}

const OFF = { a: { vcc: '0V', vpp: '0V' }, b: { vcc: '0V', vpp: '0V' } };
const legal = fc.oneof(legalP2cScenario(9), legalP2cScenario(11));
const fraction = fc.nat(999).map((thousandths) => thousandths / 1000);

describe('decoding', () => {
  it('gives back the words that were drawn', () =>
    fc.assert(
      fc.asyncProperty(legal, async (scenario) => {
        const { drawing, words } = drawn(scenario);
        const records = await decode(drawing, switchFor(scenario));
        expect(records).toMatchObject(scenario.steps);
        expect(records.map(({ start, end, word }) => ({ start, end, word: Number(word) }))).toEqual(words);
      }),
    ));

  it.each([
    [0x104, { a: { vcc: '3.3V', vpp: '0V' }, b: OFF.b }],
    [0x30a, { a: { vcc: '5V', vpp: '5V' }, b: OFF.b }],
    [0x1a0, { a: OFF.a, b: { vcc: '3.3V', vpp: '3.3V' } }],
    [0x150, { a: OFF.a, b: { vcc: '5V', vpp: '12V' } }],
    [0x1cc, OFF],
    [0x008, { shutdown: true, a: { vcc: 'hi-z', vpp: 'hi-z' } }],
  ])('reads word %i with the sockets mirrored', async (word, expected) => {
    expect(await decode(drawn({ steps: [{ word }] }).drawing)).toMatchObject([expected]);
  });

  it('truncates a word that began before the capture', async () => {
    const { drawing, words, end } = drawn({ steps: [{ word: 0x104 }] });
    const records = await decode(drawing.cut(words[0].start + 16_000, end));
    expect(records).toMatchObject([{ truncated: true, word: '0xxx4', shutdown: null, a: null }]);
  });

  it('takes either length from a TPS2216', async () => {
    const { drawing } = drawn({ bits: 9, steps: [OFF, { a: { vcc: '5V', vpp: 'vcc' } }] });
    expect((await decode(drawing, { powerSwitch: 'tps2216' }))[1]).toMatchObject({ bits: 9, a: { vpp: 'vcc' } });
  });

  it('sees no traffic while LATCH is held low', async () => {
    const { drawing, words } = drawn({ clock: 'free', steps: [{ word: 0x155 }] });
    expect(await check(drawing.cut(0, words[0].end - 1))).toMatchObject({ verdict: 'error', findings: [] });
  });
});

describe('rules', () => {
  it('are silent on legal traffic, wherever it is cut', () =>
    fc.assert(
      fc.asyncProperty(legal, fraction, fraction, async (scenario, a, b) => {
        const { drawing, end } = drawn(scenario);
        const window = drawing.cut(Math.floor(Math.min(a, b) * end), Math.ceil(Math.max(a, b) * end));
        expect(findingsOf(await check(window, switchFor(scenario)))).toEqual([]);
      }),
    ));

  it('allow for a card swap while the socket is off', async () => {
    const { drawing } = drawn({ steps: [OFF, { a: { vcc: '5V' } }] }, withCardBus());
    expect(findingsOf(await check(drawing))).toEqual([]);
  });

  it('know a CardBus card from the detect pins until it is removed', async () => {
    const steps = [OFF, { at: 2e8, a: { vcc: '5V' } }, OFF, { at: 6e8, a: { vcc: '5V' } }];
    const { drawing, words } = drawn({ steps });
    // CD1 is tied to VS1, which the bridge drives high for a moment to find that out.
    for (const name of ['A_CD1#', 'A_CD2#', 'A_VS1#', 'A_VS2#']) drawing.declare(name, 1, name === 'A_VS1#' ? 0 : 1);
    for (const [name, time, level] of [
      ['A_CD1#', 1e6, 0],
      ['A_CD2#', 1e6, 0],
      ['A_VS1#', 6e7, 1],
      ['A_CD1#', 6e7, 1],
      ['A_VS1#', 6.1e7, 0],
      ['A_CD1#', 6.1e7, 0],
      ['A_CD1#', 4e8, 1],
      ['A_CD2#', 4e8, 1],
    ]) {
      drawing.set(name, time, level);
    }
    const findings = findingsOf(await check(drawing)).filter(({ rule }) => rule.startsWith('p2c/'));
    expect(findings).toEqual([{ rule: 'p2c/5v-on-cardbus', time: words[1].end }]);
  });

  it('take a reset for 0 V', async () => {
    const { drawing } = drawn({ steps: [{ a: { vcc: '5V' } }, { reset: 1000 }, { a: { vcc: '3.3V' } }] });
    expect(ruleOf(await check(drawing), 'p2c/5v-to-3v3').status).toBe('passed');
  });
});

describe('a sampled capture', () => {
  it('never fails legal traffic', () =>
    fc.assert(
      fc.asyncProperty(legal, fc.integer({ min: 2, max: 150 }), fraction, async (scenario, percent, at) => {
        const period = Math.round((scenario.period * percent) / 100);
        const seen = drawn(scenario).drawing.sampled(period, at * period);
        expect(findingsOf(await check(seen, switchFor(scenario)))).toEqual([]);
      }),
      { numRuns: 300 },
    ));

  it('never passes illegal timing', () => {
    const faults = ['clock-period', 'clock-low', 'data-setup', 'data-hold', 'latch-delay', 'clock-delay'];
    const periodOf = (fault) => fc.integer({ min: 1, max: { 'clock-period': 140, 'clock-low': 40 }[fault] ?? 1000 });
    const cases = fc.constantFrom(...faults).chain((fault) => fc.tuple(fc.constant(`p2c/${fault}`), periodOf(fault)));
    return fc.assert(
      fc.asyncProperty(cases, fraction, async ([fault, period], at) => {
        const seen = drawn({ steps: [OFF, { fault }, OFF] }).drawing.sampled(period, at * period);
        expect(['failed', 'inconclusive']).toContain(ruleOf(await check(seen), fault).status);
      }),
    );
  });
});
