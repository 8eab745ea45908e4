import { describe, expect, it } from 'vitest';
import { isLspci, parseLspci } from '../../../src/model/lspci.js';

const row = (offset, start = '') => `${offset}: ${`${start}${'00 '.repeat(16)}`.slice(0, 47)}\n`;
const OURS = row('00', '4c 10 55 ac ');
const WHOLE = OURS + Array.from({ length: 15 }, (_, index) => row(`${(index + 1).toString(16)}0`)).join('');
const device = (address, rows = OURS) => `${address} CardBus bridge\n${rows}`;
const parse = (text, remarks = []) => parseLspci('dump', text, (remark) => remarks.push(remark));
const lengths = (text) => Array.from(parse(text), (bytes) => bytes?.length);

describe('an lspci dump', () => {
  const other = (id) => device('01:00.0', row('00', `86 80 0${id} 00 `));

  it.each([
    [`${OURS}10: 00 zz`, /^dump, line 2: "zz" is not a byte in hexadecimal/],
    [`${OURS}10: 00 000`, /"000" is not a byte/],
    [`${OURS}10: ${'z'.repeat(21)}`, /"z{20}" is not a byte/],
    [`${OURS}10: 00  00 `, /the row has 2 bytes, not 16.*as root/],
    [`${OURS}10: 00`.replace('\n', '\r\n'), /line 2: the row has 1/],
    [OURS + row(10) + row(10), /line 3.*the row for offset 10 comes twice/],
    [device('02:01.0', row(10)), /no rows of configuration bytes/],
    [row('00', '86 80 34 12 ').repeat(2), /no PCI1520 \(104c:ac55\), only 8086:1234\b(?! and)/],
    [[1, 2, 3, 4, 5, 6, 7, 8, 9].map(other).join(''), /only 8086:0001, .* and 8086:0008\. /],
    [device('02:01.0') + device('0000:03:01.0'), /several PCI1520s, at 02:01 and 0000:03:01.*-s 02:01"/],
    [device('02:01.2'), /line 1.*no function 2.*Keep one dump/],
    [device('02:01.1').repeat(2), /line 3.*function 1 is dumped twice/],
  ])('is refused (%#)', (text, message) => expect(() => parse(text)).toThrow(message));

  it.each([
    ['quoted', device('02:01.1').replace(/^/gm, '> ')],
    ['indented', device('02:01.1').replace(/^/gm, '\t ')],
    ['in capitals', device('0A:1F.1').toUpperCase()],
    ['headed by a bare address', `02:01.1\n${OURS}`],
    ['in a wide domain', device('10000:02:01.1')],
    ['with lines ended by a carriage return', device('02:01.1').replaceAll('\n', '\r')],
    ['with offsets of three digits', device('02:01.1', `0${OURS}`)],
    ['among other devices', other(1) + device('02:01.1') + other(2)],
    ['with -v lines', device('02:01.1', `\tbehind 00:1e.0 bridge\n\tRegion 10: at 0\n02:01.0x\n10:20\n${OURS}`)],
  ])('may be %s', (_, text) => expect(lengths(text)).toEqual([undefined, 16]));

  it('ends at offset FFh', () => {
    const remarks = [];
    expect(parse(device('02:01.0', WHOLE + row(100)), remarks)[0]).toHaveLength(256);
    expect(remarks).toEqual([]);
  });

  it('may hold both functions, and is as short as the shorter', () => {
    const remarks = [];
    expect(parse(device('02:01.0', WHOLE) + device('02:01.1'), remarks)[1].slice(0, 4)).toEqual([
      0x4c, 0x10, 0x55, 0xac,
    ]);
    expect(remarks).toEqual(['the dump stops at 0Fh; "lspci -xxx" gives the rest only to root']);
  });

  it('with no headings goes by the interrupt pin, or else by the order', () => {
    const remarks = [];
    expect(parse(OURS + row(30, `${'00 '.repeat(13)}02 `), remarks)[1][0x3d]).toBe(2);
    expect(parse(WHOLE + WHOLE, remarks)).toHaveLength(2);
    expect(remarks).toEqual([
      'the rows from line 1 have no heading, and are taken for function 1',
      'the dump stops at 3Fh; "lspci -xxx" gives the rest only to root',
      'the rows from line 1 have no heading, and are taken for function 0',
      'the rows from line 17 have no heading, and are taken for function 1',
    ]);
  });

  it.each([
    [`x\n> ${OURS}`, true],
    [OURS, true],
    [`0${OURS}`, true],
    [`x ${OURS}`, false],
    ['00: 4c 10', false],
    ['02:01.0 Card', true],
    ['0000:02:01.0 Card', true],
    ['x 02:01.0 Card', false],
  ])('is known by its first row or its heading: %j', (head, expected) => expect(isLspci(head)).toBe(expected));
});
