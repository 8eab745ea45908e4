import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { mergeOptions } from '../../src/config/merge.js';
import { checkCapture, initConfig, loadConfig, optionsFor } from '../../src/index.js';
import { buslint, folder, serialVcd } from '../cli/support.js';

function enter(files) {
  const [at, before] = [folder(files), process.cwd()];
  process.chdir(at());
  onTestFinished(() => process.chdir(before));
}
const statusOf = async (...argv) => (await buslint(argv)).status;

test('buslint.yaml is found, the command line wins, and --config none ignores it', async () => {
  enter({ 'a.vcd': serialVcd({ lowNs: 2000 }), 'buslint.yaml': 'version: 1\nextends: i2c-fast-mode' });
  expect(await statusOf('check', 'a.vcd')).toBe(0);
  expect(await statusOf('check', 'a.vcd', '--config', 'none')).toBe(1);
  expect(await statusOf('check', 'a.vcd', '--limit', 'serial/scl-low=3us')).toBe(1);
  expect(await statusOf('check', 'a.vcd', '--require', 'serial', '--require', 'serial/scl-low')).toBe(0);
  expect(await statusOf('check', 'a.vcd', '--require', 'pci')).toBe(1);
  expect((await buslint(['check', 'a.vcd', '--require', 'serail'])).stderr).toContain('Did you mean serial?');
  const warned = ['check', 'a.vcd', '--config', 'none', '--rule', 'serial/*=warning', '--max-warnings'];
  expect([await statusOf(...warned, '999'), await statusOf(...warned, '0'), await statusOf(...warned, 'x')]).toEqual([
    0, 1, 2,
  ]);
  for (const command of ['check', 'info', 'regs', 'cis'])
    expect((await buslint([command, 'a.vcd', '--output', 'buslint.yaml'])).stderr).toContain('would overwrite');
});

test('a configuration under a near name is not passed over', async () => {
  enter({ 'a.vcd': serialVcd(), 'buslint.yml': 'version: 1' });
  expect(await buslint(['check', 'a.vcd'])).toMatchObject({ status: 2, stderr: expect.stringContaining('Rename it') });
  expect(await statusOf('check', 'a.vcd', '--config', 'buslint.yml')).toBe(0);
});

test('a later pattern comes last, and a whole role replaces its bits', () => {
  const { rules, map } = mergeOptions(
    { rules: { 'pci/*': 'off', 'pci/setup': 'error' }, map: { 'pci.ad[3]': 'A', 'PCI.clk': 'B', 'pci.rst': 'R' } },
    { rules: { 'pci/*': 'warning' }, map: { 'pci.ad': 'C', 'pci.clk': 'D' } },
  );
  expect(Object.keys(rules)).toEqual(['pci/setup', 'pci/*']);
  expect(map).toEqual({ 'pci.rst': 'R', 'pci.ad': 'C', 'pci.clk': 'D' });
});

test('rules lists and explains custom rules', async () => {
  enter({
    'buslint.yaml': 'version: 1\ncustomRules: [{ name: strobe, pulse: A low, min: 1 us, why: The latch is slow }]',
  });
  expect((await buslint(['rules'])).stdout).toContain('custom/strobe');
  expect((await buslint(['rules', 'custom/strobe'])).stdout).toContain('The latch is slow');
  expect((await buslint(['rules', 'custom/strob'])).stderr).toContain('Did you mean custom/strobe?');
});

test.each(['pci-faulty', 'boot-pccard', 'serial-clean'])('what init writes for %s changes no result', async (name) => {
  const [capture, path] = [`traces/${name}.vcd`, folder()('buslint.yaml')];
  await initConfig(capture, {}, path);
  const options = optionsFor(await loadConfig(path), capture);
  expect(Object.keys(options.map).length).toBeGreaterThan(1);
  expect(options.require.buses).toContain(name.startsWith('serial') ? 'serial' : 'pci');
  const [plain, configured] = [await checkCapture(capture), await checkCapture(capture, options)];
  expect(configured).toMatchObject(plain);
});

test('init keeps its options and odd channel names, and its examples are valid', async () => {
  const names = ['*a:#"\'{', 'null'];
  const odd = 'b\nallGrants: true\u001b\u009b.vcd';
  enter({ 'a.vcd': serialVcd({ names }), [odd]: serialVcd({ names }) });
  const hints = (await buslint(['init', odd, '--output', '-'])).stdout;
  expect(hints).toContain('# BUS.ROLE: "null"');
  expect(hints.split('\n')[0]).toContain(String.raw`"b\nallGrants: true\u001b\u009b.vcd"`);
  const map = ['--map', `serial.scl=${names[0]}`, '--map', 'serial.sda=null'];
  expect(await statusOf('init', 'a.vcd', ...map, '--resolution', '1ps', '--signalling', '5')).toBe(0);
  expect(optionsFor(await loadConfig(), 'a.vcd')).toEqual({
    map: { 'serial.scl': names[0], 'serial.sda': 'null' },
    resolution: 0.001,
    signalling: 5,
    require: { buses: ['serial'] },
  });
  const uncommented = readFileSync('buslint.yaml', 'utf8').replace(/^( *)# (?=[a-z ])/gm, '$1');
  const full = await loadConfig(folder({ c: uncommented, 'lspci.txt': '' })('c'));
  expect(optionsFor(full, 'a.vcd')).toMatchObject({ idselLine: 20, maxWarnings: 0, waivers: [{ time: { to: 1e6 } }] });
});

test('init never overwrites, even in a race, and leaves nothing behind', async () => {
  enter({ 'a.vcd': serialVcd() });
  expect((await Promise.all([statusOf('init', 'a.vcd'), statusOf('init', 'a.vcd')])).sort()).toEqual([0, 2]);
  const first = readFileSync('buslint.yaml', 'utf8');
  expect((await buslint(['init', 'a.vcd', '--signalling', '5'])).stderr).toContain('never overwrites');
  expect(await statusOf('init', 'gone.vcd', '--output', 'b.yaml')).toBe(2);
  expect(readFileSync('buslint.yaml', 'utf8')).toBe(first);
  expect(readdirSync('.').sort()).toEqual(['a.vcd', 'buslint.yaml']);
});
