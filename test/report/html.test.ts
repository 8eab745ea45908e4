import { beforeAll, describe, expect, test } from 'vitest';
import { checkCapture } from '../../src/check/check.js';
import { RecordKeeper } from '../../src/check/details/records.js';
import { readRegisters } from '../../src/check/registers.js';
import { formatReports } from '../../src/report/check.js';
import { hostileReports, manyWrites } from './html-samples.js';

const BOOT = 'traces/boot-faulty.vcd';
const dataIn = (page) => JSON.parse(/type="application\/json">(.*?)<\/script>/s.exec(page)[1]);

describe('details', () => {
  test.each([BOOT, 'traces/boot-pccard.vcd', 'traces/serial-faulty.vcd'])(
    'change no other format: %s',
    async (file) => {
      const [plain, detailed] = [await checkCapture(file), await checkCapture(file, { details: true })];
      expect(plain.details).toBeUndefined();
      expect(structuredClone(detailed.details)).toStrictEqual(detailed.details);
      for (const format of ['text', 'json', 'junit'])
        expect(formatReports([detailed], format)).toBe(formatReports([plain], format));
    },
  );

  test('hold all of a short capture, with causes, longer waveforms and the final registers', async () => {
    const { details, findings } = await checkCapture(BOOT, { details: true });
    expect(details.records).toHaveLength(details.total);
    expect(details.records.find(({ bus }) => bus === 'cardbus-a').origin).toEqual({ bus: 'pci', start: 180135915 });
    expect(details.registers).toEqual((await readRegisters(BOOT)).functions);
    findings.forEach(({ waveform }, at) => {
      const wide = details.waveforms[at];
      expect(wide.to - wide.from).toBeGreaterThan(waveform.to - waveform.from);
      expect(wide.traces.slice(0, wide.concerned).map(({ label }) => label)).toEqual(
        waveform.traces.map(({ label }) => label),
      );
    });
  });

  test('of a long capture keep its start, its end and what surrounds a finding, and count the rest', async () => {
    const { details } = await checkCapture(manyWrites(6000, [3500]), { details: true });
    const middle = details.records.filter(({ index }) => index >= 3000 && index < 4000);
    expect(middle.map(({ index }) => index)).toEqual(Array.from({ length: 40 }, (_, at) => 3481 + at));
    expect(middle[19].lines[0]).toContain('0x000036b0');
    expect([details.total, details.records.length, details.records.at(-1).index]).toEqual([6000, 5040, 5999]);
    expect(details.density.lanes[0].counts.reduce((a, b) => a + b)).toBe(6000);
  });

  test('hold back few records when each is a long transfer', () => {
    const keeper = new RecordKeeper({ base: 'samples', nsPerTick: 1 }, () => false);
    const data = new Array(65536);
    let settled = 0;
    for (let start = 0; start < 100; start++)
      keeper.add({ bus: 'pci', start, end: start, data }, { summarize: () => `${settled++}` });
    expect(settled).toBeGreaterThan(90);
    expect(keeper.finish()).toHaveLength(100);
  });
});

describe('the document', () => {
  let page = '';
  beforeAll(async () => {
    page = formatReports(await hostileReports(), 'html');
  });

  test('keeps hostile names as text', () => {
    const tags = page.replace(/<script>.*<\/script>/s, '').match(/<[a-z!]+/g);
    expect(tags.join('')).toBe('<!doctype<html<head<meta<meta<meta<link<title<style<body<pre<script');
    expect(page.match(/<\/script/g)).toHaveLength(2);
    expect(page).not.toMatch(/\u202e/);
    expect(page).not.toContain('\u001b');
    const [named, unreadable] = dataIn(page).captures;
    for (const text of [named.file, unreadable.error]) expect(text).toContain('</script></title>');
  });

  test('of many captures has details for twenty, the failed ones first', async () => {
    const failed = await checkCapture(manyWrites(3, [1]), { details: true });
    const passed = await checkCapture(manyWrites(3), { details: true });
    const { captures } = dataIn(formatReports([...new Array(24).fill(passed), failed], 'html'));
    expect(captures.filter(({ details }) => details)).toHaveLength(20);
    expect([captures[0].verdict, captures[0].abridged, captures[24].abridged]).toEqual(['fail', false, true]);
  });

  test('forbids the network', () => {
    expect(page).toContain(`content="default-src 'none'; script-src 'sha256-`);
    expect(page.match(/https?:\/\/[^"'`]*/g)).toEqual(['http://www.w3.org/2000/svg']);
  });

  test('gives the text report where scripts do not run', () => {
    expect(/<pre id="plain">(.*?)<\/pre>/s.exec(page)[1]).toContain(
      '2 captures: 0 passed, 1 failed, 1 could not be checked',
    );
  });
});
