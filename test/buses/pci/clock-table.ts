import { expect, it } from 'vitest';
import { oddParity } from '../../../src/common/bits.js';
import { Drawing } from '../../../src/synth/drawing.js';
import { checkBus } from '../../synth/pci-support.js';
import { talliesLike } from '../tallies.js';

const HANDSHAKE = { F: 'FRAME#', I: 'IRDY#', T: 'TRDY#', S: 'STOP#', D: 'DEVSEL#' };
const OPTIONAL = { P: 'PERR#', E: 'SERR#', L: 'LOCK#', C: 'CLKRUN#', X: 'PRST#' };
const ARBITRATION = { R0: 'REQ0#', G0: 'GNT0#', R1: 'REQ1#', G1: 'GNT1#' };
const PERIOD = 30;
const LEAD = 2;

const valueFrom = (text) => (text === 'x' || text === 'z' ? text : Number.parseInt(text, 16));

/**
 * Draws a bus from a comma for each clock, after two idle ones. A letter is a line that is low, and `T=x` one that is
 * undefined. `ad=` and `cbe=` hold until changed. `bad` and `par=x` spoil the PAR that follows, `sel` raises IDSEL,
 * and `*3` repeats the clock.
 */
export function drawClocks(table) {
  const clocks = `*${LEAD},${table},*3`.split(',').flatMap((clock) => {
    const tokens = clock.trim().split(/\s+/);
    const times = Number(tokens.find((token) => token.startsWith('*'))?.slice(1) ?? 1);
    return Array(times).fill(Object.fromEntries(tokens.map((token) => [...token.split('='), '0'])));
  });
  const isUsed = (letter) => clocks.some((clock) => letter in clock);
  const lines = Object.entries({ ...HANDSHAKE, ...OPTIONAL, ...ARBITRATION }).filter(
    ([letter]) => letter in HANDSHAKE || isUsed(letter),
  );
  const drawing = new Drawing();
  let [ad, cbe, par] = [0, 0, 0];
  for (const [index, clock] of clocks.entries()) {
    const put = (name, value, width = 1) => {
      drawing.declare(name, width, value);
      drawing.set(name, index * PERIOD, value);
    };
    ad = clock.ad ? valueFrom(clock.ad) : ad;
    cbe = clock.cbe ? valueFrom(clock.cbe) : cbe;
    put('PCLK', 0);
    drawing.set('PCLK', (index + 0.5) * PERIOD, 1);
    for (const [letter, name] of lines) put(name, valueFrom(clock[letter] ?? '1'));
    put('AD', ad, 32);
    put('C/BE#', cbe, 4);
    put('PAR', par);
    if (isUsed('sel')) put('IDSEL', clock.sel === 'x' ? 'x' : Number('sel' in clock));
    par = clock.par ? 'x' : oddParity(ad ^ cbe) ^ Number('bad' in clock);
  }
  drawing.extendTo(clocks.length * PERIOD);
  return drawing;
}

/**
 * A case is its name, its clocks, and what must come of them: `passes failures undecided` for some rules, and all the
 * findings, as `clock rule: message`.
 */
export function testClocks(cases, shared = {}) {
  it.each(cases)('%s', async (_, table, tallies, findings = [], { without = [], ...options } = {}) => {
    const drawing = drawClocks(table).only((name) => !without.includes(name));
    const report = await checkBus(drawing, { ...shared, ...options });
    const clockAt = (time) => Math.floor(time / PERIOD) - LEAD;
    expect({
      findings: report.findings.map(({ time, rule, message }) => `${clockAt(time)} ${rule.slice(4)}: ${message}`),
      tallies: talliesLike(tallies, report, 'pci'),
    }).toEqual({ findings, tallies });
  });
}
