import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Drawing } from '../../../src/synth/drawing.js';
import { CARDS, drawSocket } from '../../../src/synth/socket.js';
import { check, decode } from '../../support/run.js';

function drawn(scenario) {
  const drawing = new Drawing();
  drawSocket(drawing, scenario);
  return drawing;
}

const visit = (insert, bounces = 0) =>
  drawn({
    steps: [
      { insert, at: 1e6, bounces },
      { remove: true, at: 2e9, bounces },
    ],
  });

function cardNamed(name) {
  const [card, ...voltages] = name.split(' ');
  return { card, voltages: voltages.length > 0 ? voltages : null };
}

describe('card detection', () => {
  it.each(Object.keys(CARDS))('lists a %s card once, however its contacts bounce', async (name) => {
    for (const bounces of [0, 3]) {
      expect(await decode(visit(name, bounces))).toMatchObject([
        { bus: 'socket-a', event: 'insertion', start: 1e6, ...cardNamed(name) },
        { bus: 'socket-a', event: 'removal', start: 2e9 },
      ]);
    }
  });

  it('marks the voltages on which sources disagree', async () => {
    expect((await decode(visit('16-bit X.XV')))[0].disputed).toBe(true);
    expect((await decode(visit('16-bit 5V')))[0].disputed).toBeUndefined();
  });

  it('lists only the removal of a card that was there from the start', async () => {
    const drawing = drawn({ socket: 'b', seated: true, steps: [{ remove: true, at: 5000 }] });
    expect(await decode(drawing)).toEqual([{ bus: 'socket-b', event: 'removal', start: 5000, end: 5000 }]);
  });

  it('does not take an interrogation for a removal when the VS pins were not captured', async () => {
    expect(await decode(visit('cardbus 3.3V').only((name) => name.includes('CD')))).toMatchObject([
      { event: 'insertion', card: null, voltages: null },
      { event: 'removal', start: 2e9 },
    ]);
  });

  it('gives no pass for detection alone', async () => {
    expect((await check(visit('16-bit 5V'))).verdict).toBe('error');
  });

  it('never names a wrong type or voltage, wherever the capture is cut', async () => {
    const from = fc.integer({ min: 990_000, max: 1_050_000 });
    const length = fc.oneof(fc.integer({ min: 1, max: 60_000 }), fc.constant(3e9));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.keys(CARDS)), from, length, async (name, start, span) => {
        const { card, voltages } = cardNamed(name);
        for (const record of await decode(visit(name).cut(start, start + span))) {
          if (record.card && card !== 'reserved') expect(record.card).toBe(card);
          if (record.voltages) expect(record.voltages).toEqual(voltages);
          if (record.event === 'removal') expect(record.start).toBe(2e9);
        }
      }),
      { numRuns: 300 },
    );
  });
});
