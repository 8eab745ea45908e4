import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, expect, test } from 'vitest';
import { checkCapture } from '../../src/check/check.js';
import { formatReports } from '../../src/report/check.js';
import { hostileReports, manyWrites } from '../report/html-samples.js';
import { launch } from './chromium.js';

const detailed = (input, options = {}) => checkCapture(input, { details: true, ...options });

const browser = await launch();
const boot = await detailed('traces/boot-faulty.vcd');
const folder = mkdtempSync(join(tmpdir(), 'buslint-'));
const troubles = [];

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(troubles.splice(0)).toEqual([]);
});
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Any error, breach of the security policy, dialog or request fails the test. */
async function open(reports, options = {}) {
  const file = join(folder, 'report.html');
  writeFileSync(file, formatReports(reports, 'html'));
  const { href } = pathToFileURL(file);
  const page = await browser.newPage(options);
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => troubles.push(message.text()));
  page.on('dialog', (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url() === href || troubles.push(request.url()));
  await page.goto(href);
  return page;
}

async function viewOf(page, section) {
  const { from, to } = await page
    .locator(`${section} .viewport[data-from]`)
    .evaluate(({ dataset }) => ({ ...dataset }));
  return { from: Number(from), length: to - from };
}

test('shows the verdict and every section', async () => {
  const page = await open([boot]);
  expect(await page.textContent('h1')).toBe('FAIL traces/boot-faulty.vcd 4 errors, 1 warning');
  expect(await page.locator('h2').allTextContents()).toEqual([
    'Findings',
    'Timeline',
    'Transactions',
    'Timing',
    'Coverage',
    'Registers',
  ]);
  expect(await page.textContent('.finding .marked')).toContain('0x108');
});

test('a waveform zooms, pans and measures by keyboard and by mouse', async () => {
  const page = await open([boot]);
  const home = await viewOf(page, '#findings');
  await page.focus('.entry[aria-current=true]');
  for (const key of ['ArrowDown', 'Tab', 'Tab', 'Tab', '+']) await page.keyboard.press(key);
  expect(await page.textContent('h3')).toContain('does not accept');
  const zoomed = await viewOf(page, '#findings');
  expect(zoomed.length).toBeCloseTo(home.length / 2);
  await page.keyboard.press('ArrowLeft');
  expect((await viewOf(page, '#findings')).from).toBeLessThan(zoomed.from);
  for (const key of ['0', ',']) await page.keyboard.press(key);
  expect(await viewOf(page, '#findings')).toEqual(home);
  expect(await page.textContent('.waveform .readout')).toContain('625 ns before the finding CLOCK=0');

  const { x, y } = await page.locator('.waveform').boundingBox();
  await page.mouse.move(x + 300, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 400, y + 50);
  await page.mouse.up();
  expect((await viewOf(page, '#findings')).from).toBeLessThan(home.from);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await viewOf(page, '#findings')).length).toBeLessThan(home.length * 0.9);
});

test('the timeline has a lane a bus, and leads from an effect to its cause', async () => {
  const page = await open([boot]);
  await viewOf(page, '#timeline');
  expect(await page.locator('#timeline .name').allTextContents()).toEqual(boot.buses.map(({ bus }) => bus));
  expect(await page.locator('#timeline .cause').count()).toBe(
    boot.details.records.filter(({ origin }) => origin).length,
  );
  await page.click('#transactions >> text=caused by pci at 180.135915 ms');
  expect(await page.textContent('#timeline .record')).toContain('0x55667788');
  await page.keyboard.press('.');
  await page.click('#timeline >> text=model/forwarded-data');
  expect(await page.textContent('h3')).toContain('came out on CardBus A');
  const { x, y, height } = await page
    .locator('#timeline .bar')
    .nth(4)
    .evaluate((bar) => {
      bar.scrollIntoView({ block: 'center' });
      return bar.getBoundingClientRect().toJSON();
    });
  await page.mouse.click(x + 12, y + height / 2);
  expect(await page.textContent('#timeline .record')).toContain('p2c');
});

test('transactions, rules and registers can be searched', async () => {
  const page = await open([boot]);
  await page.fill('#transactions input', 'MEMORY-READ 0x90000040');
  expect(await page.locator('#transactions .record').count()).toBe(3);
  await page.selectOption('#transactions select', 'cardbus-a');
  expect(await page.locator('#transactions .record').count()).toBe(1);
  await page.fill('#coverage input', 'model/read-data');
  expect(await page.innerText('#coverage tbody')).toContain('failed');
  await page.fill('#registers input', 'memory base 0');
  expect(await page.innerText('#registers tbody')).toContain('0x90000000');
});

test('the tightest margin comes first, with the values past the limit marked', async () => {
  const page = await open([await detailed('traces/pci-faulty.vcd')]);
  const row = page.locator('#timing tbody tr').first();
  expect((await row.locator('td').allTextContents()).slice(1, 5)).toEqual(['failed', '4 ns', '≥ 7 ns', '-3 ns']);
  expect(await row.locator('.bad').allTextContents()).toEqual(['4 ns: 1 time']);
});

test('a long capture says what it left out, and still has what surrounds its finding', async () => {
  const page = await open([await detailed(manyWrites(6000, [3500]))]);
  expect(await page.textContent('#transactions .note')).toContain(
    '960 of 6,000 transactions were checked but left out',
  );
  expect(await page.textContent('.finding .records')).toContain('0x000036b0');
  expect(await page.locator('#transactions .record').count()).toBe(50);
  await page.click('#transactions >> text=Last');
  expect(await page.textContent('#transactions tbody')).toContain('0x00005dbc');
  expect(await page.getAttribute('#timeline .density', 'd')).toMatch(/^M/);
});

test('shows unmet requirements, waivers, and a rule that is not in the catalogue', async () => {
  const waivers = [
    { rule: 'pci/setup', reason: 'a long probe lead' },
    { rule: 'serial/*', reason: 'an old board' },
  ];
  const report = await detailed('traces/pci-faulty.vcd', { waivers, require: { buses: ['serial'] } });
  const custom = {
    id: 'custom/pulse',
    bus: 'custom',
    severity: 'error',
    status: 'passed',
    checks: 1,
    failures: 0,
    undecided: 0,
    worst: 8,
    limit: 10,
  };
  const page = await open([{ ...report, rules: [...report.rules, custom] }]);
  const verdict = await page.textContent('#verdict');
  for (const text of [report.unmet[0], 'waived 1 of pci/setup: a long probe lead', 'unused waiver serial/*'])
    expect(verdict).toContain(text);
  expect(await page.textContent('#timing tr:has-text("custom/pulse")')).toContain('≤ 10 ns+2 ns');
});

test('hostile names stay text', async () => {
  const page = await open(await hostileReports());
  expect(await page.textContent('h1')).toContain(`<img/src=x/onerror=alert(1)>"'&amp;\\u202e`);
  await page.click('#captures >> text=odd.vcd');
  expect(await page.textContent('.reasons')).toContain('<img/src=x');
  expect(await page.locator('img').count()).toBe(0);
});

test("a custom rule's waveform shows a hostile channel name as text", async () => {
  const name = '<img/src=x>';
  const content = `$timescale 1ns $end $var wire 1 ! ${name} $end $enddefinitions $end #0 1! #100 0! #105 1! #200 0! #300 1!\n`;
  const customRules = [{ name: 'pulse', pulse: `${name} low`, min: '50 ns' }];
  const page = await open([await detailed({ name: 'odd.vcd', content }, { customRules })]);
  await viewOf(page, '#findings');
  expect(await page.textContent('h3')).toContain(name);
  expect(await page.locator('.waveform .name').allTextContents()).toEqual([name]);
  expect(await page.locator('img').count()).toBe(0);
});

test('every bundled trace is shown, with details and without', async () => {
  const files = readdirSync('traces')
    .filter((name) => name.endsWith('.vcd'))
    .map((name) => `traces/${name}`);
  const reports = await Promise.all([...files.map((file) => detailed(file)), checkCapture('traces/pci-faulty.vcd')]);
  const page = await open(reports);
  for (const link of await page.locator('#captures button').all()) {
    await link.click();
    expect(await page.textContent('h1 .file')).toBe(await link.textContent());
    if (await page.locator('.entry').count()) await viewOf(page, '#findings');
  }
});

test('follows the system between light and dark, has a switch, and fits a phone', async () => {
  const page = await open([boot], { colorScheme: 'dark', viewport: { width: 360, height: 740 } });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(14, 17, 22)');
  await page.click('header button');
  expect(await background()).toBe('rgb(246, 247, 249)');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('without scripts, the text report is shown', async () => {
  const page = await open([boot], { javaScriptEnabled: false });
  expect(await page.innerText('body')).toContain('FAIL  traces/boot-faulty.vcd: 4 errors, 1 warning');
});
