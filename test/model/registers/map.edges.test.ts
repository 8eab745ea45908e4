import { describe, expect, it } from 'vitest';
import { CONFIG, SIGNATURE } from '../../../src/model/config/space.js';
import { EXCA } from '../../../src/model/exca/registers.js';
import { extract } from '../../../src/model/registers/space.js';
import { SOCKET } from '../../../src/model/socket/registers.js';

const named = (space) => space.words.flatMap(({ registers }) => registers).filter(({ name }) => name !== 'Reserved');
const fieldsOf = (space) => named(space).flatMap(({ fields }) => fields);
const hex = (value) => value.toString(16).toUpperCase();

/** A row is the offsets of like registers, then a mask for each column. Trailing zeros are left out. */
function parse(table) {
  const rows = table.trim().split('\n');
  const entries = rows.flatMap((row) => {
    const [offsets, ...cells] = row.trim().split(/ +/);
    return offsets.split(',').map((offset) => [hex(Number.parseInt(offset, 16)), cells.join(' ')]);
  });
  return Object.fromEntries(entries);
}

/** The same of a space's tables, without the registers whose masks are all 0. */
function tabulate(space, columns) {
  const entries = named(space).map((item) => {
    const cells = columns(space.words[item.word], item).map((mask) => hex(extract(item, mask)));
    return [hex(item.offset), cells.join(' ').replace(/( ?\b0)+$/, '')];
  });
  return Object.fromEntries(entries.filter(([, cells]) => cells));
}

describe('the register map', () => {
  const columns = ({ defaults, writable, clearable, live, shared, fixed, pme, global, eeprom }) => [
    ...[defaults, writable, clearable, live & ~clearable],
    ...[shared & ~fixed, pme, global, eeprom],
  ];

  // Offset           default  writable clears   hardware shared   PME  GRST#    EEPROM
  it('of configuration space', () => {
    expect(tabulate(CONFIG, columns)).toEqual(
      parse(`
      00              104C
      02              AC55
      04              0        167      0        0        0        0    0        167
      06              210      0        F900     0        0        0    F900
      08,A0           1
      09              60700
      0C,0D           0        FF
      0E              82
      10,1C,20,24,28  0        FFFFF000
      14              A0
      16              200      0        F900     0        0        0    F900
      18,19,1A,1B     0        FF
      2C,34           0        FFFFFFFC
      30,38           0        FFFC
      3C              FF       FF
      3D              1        0        0        3        0        0    3
      3E              340      7EF      0        0        23       40
      40,42           0        FFFF     0        0        FFFF     0    FFFF     FFFF
      44              1        FFFFFFFE 0        0        FFFFFFFE 0    FFFFFFFE FFFFFFFE
      80              449060   ED7FC07F 2000000  2F00     ED00CE3B 700  EF7FE87F ED7FC07F
      8C              1000     FFFFFFF  0        0        FFFFFFF  0    FFFFFFF  FFFFFFF
      90              C0       C0       2A       0        EA       0    EA       C0
      91              0        E6       1        0        80       0    E7       A0
      92              66       EF       0        0        EF       0    EF       4F
      93              60       BF       0        0        9E       0    BF       9F
      A2              FE12     8000     0        0        0        0    8000     8000
      A4              0        103      8000     0        0        8100
      A6              C0
      A8              0        0        C91F     0        C91F     0    C91F
      AA              0        C91F     0        0        C91F     0    C91F
      AC              0        0        0        1F       1F       0    1F
      AE              0        1F       0        0        1F       0    1F
      B0              0        FF       0        FF       FF       0    FF
      B1,B2           0        FF       0        0        FF       0    FF
      B3              0        84       B        30       BF       0    BF`),
    );
  });

  it('of the ExCA registers', () => {
    expect(tabulate(EXCA, columns)).toEqual(
      parse(`
      00              84       3F       0        0        0        0    3F       3F
      01              0        0        0        7F
      02              0        BB       0        3B       0        BB
      03              0        FF       0        0        0        60
      04              0        0        0        F        0        F
      05              0        FF       0        0        0        F
      06              0        DF
      07              0        FF
      08,0A,0C,0E     0        FFFF
      10,18,20,28,30  0        FFFF
      12,1A,22,2A,32  0        CFFF
      14,1C,24,2C,34  0        FFFF
      16              0        12       0        C0
      1E              0        1F       0        0        1F       0    7
      36,38           0        FFFE
      40,41,42,43,44  0        FF`),
    );
  });

  it('of the socket registers', () => {
    expect(tabulate(SOCKET, columns)).toEqual(
      parse(`
      00              0        0        F        0        0        F
      04              0        F        0        0        0        F
      08              30000006 0        0        28003FFF 0        3FBE 20000000
      10              400      2F7      0        E77      0        77
      20              0        10001    0        3000000  0        0    3000000`),
    );
  });

  it('has the constant registers that read 0', () => {
    expect(named(CONFIG).map(({ offset }) => offset)).toEqual(expect.arrayContaining([0x0f, 0xa1, 0xa7]));
  });

  it("disputes only the lowest bit of MFUNC3's default", () => {
    expect(tabulate(CONFIG, (word) => [word.disputedDefault])).toEqual({ '8C': '1000' });
  });

  it('tells a CardBus bridge by its class code, header type and capability pointer', () => {
    expect(SIGNATURE.map(({ offset }) => offset)).toEqual([0x09, 0x0e, 0x14]);
  });
});

describe('what is confirmed, and so may draw an error,', () => {
  const columns = (word) => [word.valueConfirmed, word.accessConfirmed, word.scopeConfirmed];

  // Offset                 value    access   scope
  it('in configuration space', () => {
    expect(tabulate(CONFIG, columns)).toEqual(
      parse(`
      00,02                 FFFF     FFFF     FFFF
      04                    FE98     3        FFFF
      06                    6FF      610      610
      08,0E,0F,14           FF       FF       FF
      09                    FFFFFF   FFFFFF   FFFFFF
      0D,19,1A              0        FF       FF
      10,1C,20,24,28        FFF      FFFFFFFF FFFFFFFF
      16                    6FF      600      600
      18,1B,B0,B1,B2        0        FF
      2C,34                 3        0        FFFFFFFF
      30,38                 FFFF0003 0        FFFFFFFF
      3D                    FC
      3E                    F810
      44                    1        FFFFFFFE
      80                    10001080 E5004020 C5000000
      8C                    F0000000 FFFFFFF  FFFFFFF
      90                    15
      91                    FF       FF       80
      92                    10       6        6
      93,B3                 FF       FF
      A0,A1,A6,A7           FF       FF       FF
      A2                    7FFF     7E07     7E07
      A4                    7EFC     100      FFFF
      A8,AA                 36E0
      AC,AE                 FFE0`),
    );
  });

  it('in the ExCA registers', () => {
    expect(tabulate(EXCA, columns)).toEqual(
      parse(`
      02,03                 0        80       80
      05                    0        F        F
      06                    0        FF       FF
      07,40,41,42,43,44     FF       FF       FF
      08,0A,0C,0E           0        FFFF     FFFF
      10,18,20,28,30        0        FFF      CFFF
      12,1A,22,2A,32        0        3FFF     FFFF
      14,1C,24,2C,34        0        FFFF     FFFF
      16                    0        10       10
      1E                    0        0        FF
      36,38                 1        FFFF     FFFF`),
    );
  });

  it('in the socket registers', () => {
    expect(tabulate(SOCKET, columns)).toEqual(
      parse(`
      00                    0        FFFFFFFF FFFFFFFF
      04                    0        FFFFFFF9 FFFFFFF9
      08                    D0000000
      0C                    F7FF8000 F7FF8000 F7FF8000
      10                    0        77       77`),
    );
  });
});

describe('fields', () => {
  const all = [CONFIG, EXCA, SOCKET].flatMap(fieldsOf);

  it('have names for their codes', () => {
    const coded = all.filter(({ codes }) => codes).map(({ name, codes }) => `${name}: ${codes.join(' | ')}`);
    expect([...new Set(coded)]).toEqual([
      'SPEED: fast | medium | slow',
      'PIN: none | INTA# | INTB# | INTC#',
      'INTMODE: parallel PCI | parallel IRQ and PCI | serial IRQ, parallel PCI | all serial',
      'PWR_STATE: D0 | D1 | D2 | D3hot',
      'IFTYPE: I/O | memory | memory and I/O',
      'EXCAVCC: off | reserved | 5 V | 3.3 V',
      'EXCAVPP: off | Vcc | 12 V | reserved',
      'VCCCTRL: off | reserved | 5 V | 3.3 V | X.X V | Y.Y V',
      'VPPCTRL: off | 12 V | 5 V | 3.3 V | X.X V | Y.Y V',
    ]);
  });

  it('are shown unshifted if they hold an address', () => {
    expect(all.filter(({ address }) => address).map(({ register }) => hex(register.offset))).toEqual(
      '10 1C 20 24 28 2C 30 34 38 44 36 38'.split(' '),
    );
  });

  it('of the general-purpose registers stand for MFUNC5, 4, 2, 1 and 0', () => {
    const pins = all.filter(({ name }) => /^GPI\d/.test(name)).map(({ meaning }) => meaning.split(' ').at(-1));
    expect(pins).toEqual(['MFUNC5', 'MFUNC4', 'MFUNC2', 'MFUNC1', 'MFUNC0']);
  });

  it("of an I/O window's control are in that window's half", () => {
    expect(named(EXCA)[7].fields.map(({ name }) => name)).toEqual(
      [1, 0].flatMap((w) => ['WAITSTATE', 'ZEROWS', 'IOSIS16W', 'DATASIZE'].map((name) => name + w)),
    );
  });
});
