import { describe, expect, it } from 'vitest';
import { BUSES } from '../../../src/buses/buses.js';
import { findAnalogPins } from '../../../src/buses/electrical/pins.js';
import { concerns, traitsOf } from '../../../src/buses/electrical/traits.js';
import { channelOf } from '../../../src/capture/channels.js';
import { wire } from '../../../src/wiring/wiring.js';

describe('analog channels get their roles', () => {
  // A name in brackets is a logic channel's. A pin is `bus.role label channel`.
  it.each([
    ['none among logic channels', '(SCL) (SDA)', {}, []],
    ['on a bus that was found', 'SDA SCL', {}, ['serial.scl SCL 1', 'serial.sda SDA 0']],
    ['beside its logic channels', '(SCL) SDA', {}, ['serial.sda SDA 1']],
    ['by a name that only its bus explains', '(FRAME#) (IRDY#) (TRDY#) CLK', {}, ['pci.clk PCLK 3']],
    ['on the second of two buses', '(FRAME#) (IRDY#) (TRDY#) X_SCL (X_SDA)', {}, ['serial.scl SCL 3']],
    ['alone', 'PCLK', {}, ['pci.clk PCLK 0']],
    ['where a logic channel has the same name', '(SCL) (SDA) SCL', {}, ['serial.scl SCL 2']],
    ['as bits of a vector', 'AD3 AD17 C/BE2#', {}, ['pci.ad AD[17] 1', 'pci.ad AD[3] 0', 'pci.cbe C/BE[2]# 2']],
    ['as its first bit', 'AD0', {}, ['pci.ad AD[0] 0']],
    ['as one of several grants', 'GNT0# GNT1#', {}, ['pci.gnt GNT# 0', 'pci.gnt GNT[1]# 1']],
    ['as the one grant', 'GNT#', {}, ['pci.gnt GNT# 0']],
    ['on a socket', 'B_CCLK', {}, ['cardbus-b.clk CCLK 0']],
    [
      'as rails',
      'VCC VIO AVCC BVCC',
      {},
      ['supply.vcc VCC 0', 'supply.vcca VCCA 2', 'supply.vccb VCCB 3', 'supply.vccp VCCP 1'],
    ],
    ["as a rail under the chip's name", 'PCI1520_VCCP', {}, ['supply.vccp VCCP 0']],
    ["but not as another part's", 'CPU_VCC', {}, []],
    ['nor by a name that any board has', 'CLK', {}, []],
    ['nor if two could be meant', 'VCCP VIO', {}, []],
    ['by --map', 'CH1 CH2', { 'pci.frame': 'CH2' }, ['pci.frame FRAME# 1']],
    ['which beats a name', 'VCC CH2', { 'supply.vcc': 'CH2' }, ['supply.vcc VCC 1']],
    ['and gives a channel one role only', 'VCC', { 'supply.vccp': 'VCC' }, ['supply.vccp VCCP 0']],
    ['or none', 'VCC VCCP', { 'supply.vcc': 'none' }, ['supply.vccp VCCP 1']],
    ['but not behind an inverter', 'SCL SDA', { 'serial.scl': '!SCL' }, ['serial.sda SDA 1']],
    ['with the twin of a mapped logic channel', '(D0) (SDA) SCL', { 'serial.scl': 'D0' }, ['serial.scl SCL 2']],
  ])('%s', (_, names, map, expected) => {
    const channels = names
      .split(' ')
      .map((name, net) => channelOf(name.replace(/[()]/g, ''), name.startsWith('(') ? 'logic' : 'analog', 1, net));
    const pinouts = BUSES.map(({ pinout }) => pinout);
    const wiring = wire(channels, pinouts, { file: 'scope', map, remark() {} });
    const pins = findAnalogPins('scope', channels, wiring, map);
    expect(pins.map(({ bus, role, label, channel }) => `${bus.pinout.bus}.${role} ${label} ${channel}`).sort()).toEqual(
      expected,
    );
  });
});

it.each([
  ['pci', 'ad cbe par idsel', 'vccp floats'],
  ['pci', 'serr clkrun inta intb rst', 'vccp pulledUp'],
  ['pci', 'grst pme', 'pulledUp'],
  ['pci', 'req', 'vccp output'],
  ['pci', 'clk', 'vccp clock'],
  ['cardbus', 'int stschg', 'vccb pulledUp', 'b'],
  ['cardbus', 'gnt', 'vcca output', 'a'],
  ['cardbus', 'clk', 'vcca clock output', 'a'],
  ['cardbus', 'rst', 'vcca pulledUp output', 'a'],
  ['pccard', 'd', 'vcca floats pulledUp', 'a'],
  ['pccard', 'a ce1 ce2 reg oe we iord iowr', 'vcca pulledUp output', 'a'],
  ['serial', 'sda', 'pulledUp'],
  ['p2c', 'data latch', 'output'],
  ['irqser', 'line', 'pulledUp'],
  ['sideband', 'suspend', 'pulledUp'],
  ['sideband', 'spkrout', 'pulledUp output'],
])('the pins of %s named %s are: %s', (family, roles, expected, socket?) => {
  for (const role of roles.split(' ')) {
    const { rail = [], settle, ...flags } = traitsOf(family, role, socket);
    expect([rail, Object.keys(flags).filter((flag) => flags[flag])].flat().join(' ')).toBe(expected);
    expect(settle).toBeGreaterThan(0);
  }
});

it('holds clocks, outputs and inputs each to their own rules', () => {
  const rules = ['clock-slew-min', 'output-high', 'transition-max', 'input-high'];
  const [clock, output, input] = [{ clock: true }, { output: true }, {}].map((traits) =>
    rules.filter((rule) => concerns(rule, traits)),
  );
  expect([clock, output, input]).toEqual(rules.slice(0, 3).map((rule) => [rule, 'input-high']));
});
