import { describe, expect, it } from 'vitest';
import { findingsOf, ruleOf } from '../../support/run.js';
import { checkBus, drawn } from '../../synth/pci-support.js';

describe('PERR# that reports a wait state, when the parity comes right before the word moves', () => {
  const [PERIOD, DELAY] = [30, 5];

  /** The word moves on clock 5. PAR is wrong for clocks 1 and 2, so PERR# is low from clock 3. */
  function reportedUntil(lastClock) {
    const { drawing, transactions } = drawn({ steps: [{ command: 'memory-write', data: [0], targetWaits: 3 }] });
    const launch = (clock) => transactions[0].start + (clock - 1) * PERIOD + DELAY;
    drawing.set('PAR', launch(2), 1);
    drawing.set('PAR', launch(4), 0);
    drawing.set('PERR#', launch(3), 0);
    drawing.set('PERR#', launch(lastClock + 1), 1);
    return checkBus(drawing);
  }

  it('is legal up to the second clock after the word', async () => {
    const report = await reportedUntil(7);
    expect(findingsOf(report)).toEqual([]);
    expect(ruleOf(report, 'pci/perr-released-early').status).toBe('passed');
  });

  it.each([
    [6, 'pci/perr-released-early'],
    [8, 'pci/perr-without-error'],
  ])('is wrong up to clock %i', async (lastClock, rule) => {
    expect((await reportedUntil(lastClock)).findings).toMatchObject([{ rule }]);
  });
});

describe('IDSEL with only AD0 to AD15', () => {
  const config = (line, idsel) => ({ command: 'config-write', address: 2 ** line + 0x3c, idsel });

  it.each([
    ['passed', 13, [config(13, true), config(14, false)]],
    ['failed', 13, [config(13, false)]],
    ['passed', 20, [config(20, true)]],
    ['inconclusive', 20, [config(20, true), config(21, false)]],
    ['inconclusive', undefined, [config(13, true), config(13, false)]],
  ])('is %s with its line declared as %s', async (status, idselLine, steps) => {
    const wires = drawn({ steps }).drawing.asWires();
    const lower = wires.only((name) => !(Number(/^AD\D?(\d+)/.exec(name)?.[1]) > 15));
    expect(ruleOf(await checkBus(lower, { idselLine }), 'pci/config-without-idsel').status).toBe(status);
  });
});

it("only warns of an early first transaction on CardBus, where PCI's figure is unconfirmed", async () => {
  const { drawing } = drawn({ bus: 'cardbus-a', steps: [{ fault: 'reset-to-frame' }] });
  expect((await checkBus(drawing)).findings).toMatchObject([{ rule: 'cardbus/reset-to-frame', severity: 'warning' }]);
});
