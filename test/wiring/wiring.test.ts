import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pciPinout } from '../../src/buses/pci/signals.js';
import { serialPinout } from '../../src/buses/serial/signals.js';
import { InputError } from '../../src/common/errors.js';
import { wire } from '../../src/wiring/wiring.js';

const pin = (shift, more) => ({ label: '', word: 0, shift, ...more });
const socket = (letter) => ({
  bus: `card-${letter}`,
  prefixes: [letter, 'card'],
  foundBy: [['frame']],
  pins: {
    frame: pin(0, { names: ['cframe'] }),
    clk: pin(1, { names: ['cclk'] }),
    d: pin(2, { width: 16, commonNames: ['d'] }),
  },
});
const power = {
  bus: 'power',
  prefixes: ['p2c'],
  foundBy: [['clock', 'data', 'latch']],
  pins: {
    clock: pin(0, { commonNames: ['clock'] }),
    data: pin(1, { commonNames: ['data'] }),
    latch: pin(2, { names: ['latch'] }),
  },
};
const irq = {
  bus: 'irq',
  prefixes: [],
  foundBy: [['line']],
  pins: { line: pin(0, { names: ['irqser'] }), clk: pin(1, { borrows: 'pci.clk' }) },
};
const PINOUTS = [pciPinout, serialPinout, socket('a'), socket('b'), power, irq];

/** Channels are written `scope.leaf[left:right]=net`, with commas between. */
function wired(list, map = {}) {
  const channels = list.split(', ').map((text, index) => {
    const [, name, left = 0, right = 0, net = 1000 + index] = /^(.*?)(?:\[(\d+):(\d+)\])?(?:=(\d+))?$/.exec(text);
    const dot = name.lastIndexOf('.');
    const place = { name, scope: name.slice(0, Math.max(dot, 0)), leaf: name.slice(dot + 1) };
    return { ...place, kind: 'logic', width: Math.abs(left - right) + 1, left: +left, right: +right, net: +net };
  });
  const remarks = [];
  const wiring = wire(channels, PINOUTS, { file: 'f.vcd', map, remark: (text) => remarks.push(text) });
  const feeding = (word, shift) => {
    const tap = wiring.taps.find((t) => t.word === word && shift >= t.shift && shift < t.shift + t.width);
    return tap && `${tap.invert ? '!' : ''}${channels[tap.channel].name}:${tap.bit + shift - tap.shift}`;
  };
  return { ...wiring, remarks, feeding, found: wiring.buses.map((bus) => bus.pinout.bus) };
}

describe('recognising names', () => {
  it.each(
    'FRAME FRAME# frame_n PCI_FRAMEn nFRAME /FRAME ~FRAME frame_b FRAME_L pciFrameN frame_n_i io_pci_frame u0/core/frame_n top|pci:u0|frame'.split(
      ' ',
    ),
  )('takes %s as FRAME#', (name) => {
    expect(wired(`${name}, IRDY`).roles['pci.frame']).toBe(name);
  });

  it.each(['frame_oe', 'oe_frame', 'frame_en_o', 'FRAME_COUNT', 'CFRAME#', 'frames', 'frame[7:0]'])(
    'does not take %s as FRAME#',
    (name) => expect(wired(`${name}, IRDY`).found).not.toContain('pci'),
  );

  it.each(['wb_clk', 'CCLK', 'pll_lock', 'A_D[15:0]', 'PAR64', 'REQ64#', 'cpu.stop', 'apb.pclk'])(
    'gives %s no role beside a PCI bus',
    (name) => expect(Object.keys(wired(`FRAME, IRDY, ${name}`).roles)).toEqual(['pci.frame', 'pci.irdy']),
  );

  it.each([
    ['i2c_scl', 'i2c_sda'],
    ['PB2/SCL', 'PB1/SDA'],
    ['SCL/PB2', 'SDA/PB1'],
    ['SCL1', 'SDA1'],
    ['I2C1_SCL', 'I2C1_SDA'],
    ['SMBCLK', 'SMBDAT'],
  ])('finds a serial bus in %s and %s', (scl, sda) => {
    expect(wired(`${sda}, ${scl}`).roles).toEqual({ 'serial.scl': scl, 'serial.sda': sda });
  });

  it.each(['C/BE2#', 'CBE_n[2]', 'cbe_2', 'CBE2n', 'nCBE2', 'pci_c_be2_n', 'CBE<2>'])('takes %s as a bit', (name) => {
    expect(wired(`FRAME, IRDY, ${name}`).buses[0].captured('cbe')).toBe(4);
  });

  it('places bits by their declared numbers', () => {
    expect(wired('FRAME, IRDY, AD[31:2]').feeding(1, 2)).toBe('AD:0');
    expect(wired('FRAME, IRDY, AD[31:2]').buses[0].captured('ad')).toBe(0xfffffffc);
    expect(wired('FRAME, IRDY, AD[0:31]').feeding(1, 0)).toBe('AD:31');
    expect(wired('FRAME, IRDY, AD[15:0], AD[31:16]').buses[0].hasAll('ad')).toBe(true);
    expect(wired('FRAME, IRDY, AD[31:0]').taps.filter((tap) => tap.word === 1)).toHaveLength(1);
    expect(wired('FRAME, IRDY, AD[63:0]').remarks).toEqual([expect.stringContaining('only its bits 0 to 31')]);
  });

  it("prefers plain names, the anchor's scope and its prefix, in any order of channels", () => {
    const wanted = ['tb.pci_frame', 'tb.pci_irdy', 'tb.pci_clock', 'tb.pci_stop', 'tb.pci_rst'];
    const all = [...wanted, 'tb.clk', 'tb.stop', 'tb.pci_frame_o', 'tb.u.pci_irdy', 'tb.u.frame', 'tb.dma_req', 'rst'];
    fc.assert(
      fc.property(fc.shuffledSubarray(all, { minLength: all.length }), (names) => {
        expect(Object.values(wired(names.join(', ')).roles).sort()).toEqual([...wanted].sort());
      }),
    );
  });

  it('prefers an input to an output', () => {
    expect(wired('scl_o, sda_o, scl_i, sda_i').roles).toEqual({ 'serial.scl': 'scl_i', 'serial.sda': 'sda_i' });
  });

  it('counts one net under several scopes once', () => {
    expect(wired('a.scl=1, a.sda=2, b.scl=1, b.sda=2')).toMatchObject({ found: ['serial'], remarks: [] });
  });

  it('leaves a tied optional role empty, with a remark', () => {
    const { roles, remarks } = wired('FRAME, IRDY, TAR0_IDSEL, MAS0_REQ, MAS1_REQ');
    expect(roles).toEqual({ 'pci.frame': 'FRAME', 'pci.irdy': 'IRDY', 'pci.idsel': 'TAR0_IDSEL' });
    expect(remarks).toEqual([expect.stringMatching(/MAS0_REQ and MAS1_REQ .* --map pci.req=MAS0_REQ/)]);
  });

  it('asks which of two buses is meant, and needs only one answer', () => {
    const two = 'i2c0_scl, i2c0_sda, i2c1_scl, i2c1_sda';
    expect(wired(two)).toMatchObject({ found: [], remarks: [expect.stringContaining('--map serial.scl=i2c0_scl')] });
    expect(wired(two, { 'serial.scl': 'i2c1_scl' }).roles['serial.sda']).toBe('i2c1_sda');
    expect(wired('i2c0_scl, i2c1_sda').found).toEqual([]);
  });

  it('keeps sockets apart, and lays buses one after another', () => {
    const { roles, buses, words } = wired('B_CFRAME#, B_CCLK, B_D3, CFRAME#, FRAME#, IRDY#');
    expect(roles).toMatchObject({ 'card-a.frame': 'CFRAME#', 'card-b.clk': 'B_CCLK', 'card-b.d': 'B_D3' });
    expect(roles['card-a.clk']).toBeUndefined();
    expect([buses.map((bus) => bus.firstWord), words]).toEqual([[0, 3, 4], 5]);
  });

  it("counts common names only beside the bus's other channels", () => {
    expect(wired('CLOCK, DATA').found).toEqual([]);
    expect(wired('FRAME, IRDY, CLOCK').roles['pci.clk']).toBe('CLOCK');
    expect(wired('FRAME, IRDY, CLOCK, DATA, LATCH').roles['pci.clk']).toBeUndefined();
  });

  it('lends a pin, whether or not its own bus is there', () => {
    expect(wired('FRAME, IRDY, PCLK, IRQSER').feeding(3, 1)).toBe('PCLK:0');
    expect(wired('PCLK, IRQSER').roles).toEqual({ 'irq.line': 'IRQSER', 'pci.clk': 'PCLK' });
    const mapped = wired('LCLK, IRQSER', { 'pci.clk': 'LCLK' });
    expect([mapped.feeding(0, 1), mapped.remarks]).toEqual(['LCLK:0', []]);
  });
});

describe('--map', () => {
  it('takes a full name before an ending, and inverts', () => {
    const { feeding, roles } = wired('0, 10, la.Channel 7', { 'serial.scl': '0', 'serial.sda': '!7' });
    expect([feeding(0, 0), feeding(0, 1), roles['serial.sda']]).toEqual(['0:0', '!la.Channel 7:0', '!la.Channel 7']);
  });

  it('takes stems, single bits and slices', () => {
    const map = { 'pci.ad': 'X', 'pci.ad[3]': 'p[9]', 'pci.ad[0]': 'none', 'pci.cbe': 'p[7:4]', 'pci.req[1]': 'R' };
    const { feeding, buses } = wired('FRAME, IRDY, REQ, R, X0, X[1], X_2, MUX, p[15:0]', map);
    expect([0, 1, 2, 3].map((bit) => feeding(1, bit))).toEqual([undefined, 'X[1]:0', 'X_2:0', 'p:9']);
    expect([feeding(0, 0), feeding(0, 3), buses[0].captured('req')]).toEqual(['p:4', 'p:7', 3]);
  });

  it('leaves a role empty, and recognises no mapped channel again', () => {
    expect(wired('FRAME, IRDY, STOP', { 'pci.stop': 'none' }).buses[0].has('stop')).toBe(false);
    expect(wired('SCL, SDA', { 'serial.scl': 'none' })).toMatchObject({ found: [], remarks: [] });
    expect(wired('a.FRAME=1, b.FRAME=1, IRDY', { 'card-b.frame': 'a.FRAME' }).found).toEqual(['card-b']);
  });

  it('says what a mapped bus still lacks', () => {
    expect(wired('D0, D1', { 'serial.scl': 'D0' }).remarks).toEqual([expect.stringContaining('--map serial.sda=')]);
  });

  it.each([
    ['pci.frme', 'a.X', 'Did you mean pci.frame?'],
    ['pci.clock', 'a.X', 'Did you mean pci.clk?'],
    ['scl', 'a.X', 'Did you mean serial.scl?'],
    ['pci.frame', 'STROB', 'Did you mean STROBE?'],
    ['pci.frame', 'X', 'any of a.X and b.X'],
    ['pci.frame', 'V', "Pick one, as in 'V[0]'"],
    ['pci.frame', 'V[8]', 'Its bits are 0 to 7'],
    ['pci.frame', '!', 'no channel is given'],
    ['pci.frame[0]', 'a.X', 'single wire'],
    ['pci.ad[32]', 'a.X', 'Its bits are 0 to 31'],
    ['pci.ad', 'STROBE', 'is one wire'],
    ['pci.cbe', 'V[7:2]', 'Select 4 bits'],
    ['irq.clk', 'a.X', 'Map pci.clk instead'],
  ])('refuses %s=%s', (role, channel, advice) => {
    const attempt = () => wired('a.X, b.X, STROBE, V[7:0]', { [role]: channel });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(advice);
  });
});
