import { describe, expect, it } from 'vitest';
import { formatListing } from '../../src/index.js';
import { boot } from '../../src/synth/board/driver.js';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';
import { buslint, folder, serialVcd } from '../cli/support.js';
import { decode, inputOf } from '../support/run.js';

const { drawing } = drawScenario({
  pci: {
    steps: [
      { command: 'memory-write', address: 0x90001000, data: [1, 2, 3] },
      { command: 'io-read', address: 0x301, byteEnables: 2 },
      { command: 'memory-read', address: 0x2000, addressHigh: 0xffffff00 },
      { command: 'memory-read', address: 0x5000, termination: 'retry' },
    ],
  },
  pccard: [{ steps: [{ space: 'io', direction: 'read', address: 0x300, lanes: 'word', data: 1 }] }],
});
const [BURST, PORT, HIGH, RETRY, CARD] = ['0x90001000', '0x00000301', '0xffffff0000002000', '0x00005000', '0x0000300'];
const addresses = async (filter) => (await decode(drawing, { filter })).map(({ address }) => address).sort();

it.each([
  [{ address: 0x9000100b }, [BURST]],
  [{ address: '0x9000100c' }, []],
  [{ address: '90000000-90000fff' }, []],
  [{ address: '90000000-90001000,5000h' }, [BURST, RETRY]],
  [{ address: '0x300' }, [CARD]],
  [{ address: '0x301' }, [CARD, PORT]],
  [{ address: '0x2000' }, []],
  [{ address: 0xffffff0000002003n }, [HIGH]],
  [{ address: '0xffffff0000002004' }, []],
  [{ bus: 'pccard' }, [CARD]],
  [{ bus: ['PCI'], command: 'io-read' }, [PORT]],
  [{ command: 'write, io-read' }, [BURST, PORT, CARD]],
])('keeps what matches %o', async (filter, expected) => {
  expect(await addresses(filter)).toEqual(expected.toSorted());
});

it('keeps what overlaps a span of time', async () => {
  const [burst, port] = await decode(drawing, { filter: { bus: 'pci' } });
  expect(await addresses({ bus: 'pci', from: burst.end, to: `${port.start}ns` })).toEqual([PORT, BURST]);
  expect(await addresses({ bus: 'pci', from: burst.end + 1, to: port.start - 1 })).toEqual([]);
});

it('keeps what may match on the address lines captured, and says so', async () => {
  const remarks = [];
  const map = { 'pci.ad[31]': 'none' };
  const options = { map, filter: { address: '0x80005000' }, onRemark: (text) => remarks.push(text) };
  expect(await decode(drawing, options)).toMatchObject([{ termination: 'retry' }]);
  expect(remarks).toContainEqual(expect.stringContaining('1 listed record was not wholly captured'));
});

it('stops reading past the end of the span', async () => {
  const text = Buffer.from(serialVcd({ transfers: 4000 }));
  let read = 0;
  async function* content() {
    for (; read < text.length; read += 16384) yield text.subarray(read, read + 16384);
  }
  expect(await decode(content(), { filter: { to: '1ms' } })).toHaveLength(3);
  expect(read).toBeLessThan(text.length / 2);
});

it("links a posted write to its origin wherever the input's chunks and the span end", async () => {
  const steps = [...boot('cardbus 3.3V'), ...Array(400).fill({ go: 'down', address: 0x90000040, write: [1, 2, 3, 4] })];
  const { drawing: board } = drawScenario({ board: { steps } });
  const text = Buffer.from(toVcd(board));
  async function* content() {
    for (let at = 0; at < text.length; at += 4096) yield text.subarray(at, at + 4096);
  }
  const filter = { bus: 'cardbus', address: 0x90000040, command: 'write' };
  const writes = await decode(content(), { filter });
  expect(writes.filter(({ origin }) => origin)).toHaveLength(400);
  expect(await decode(content(), { filter: { ...filter, to: writes[99].start } })).toEqual(writes.slice(0, 100));
});

describe('the command', () => {
  const run = (...argv) => buslint(['decode', 'traces/pci-clean.vcd', ...argv]);

  it('takes repeated options and lists', async () => {
    const { stdout } = await run('--command', 'io-write', '--command', 'memory-read-line,io-read', '--format', 'jsonl');
    expect(stdout.match(/(?<="command":")[^"]+/g)).toEqual(['memory-read-line', 'memory-read-line', 'io-write']);
  });

  it.each([
    [['--bus', 'pcard-a'], 'Did you mean pccard-a?'],
    [['--command', 'config-wirte'], 'Did you mean config-write?'],
    [['--address', '0x30g'], 'is not an address'],
    [['--address', '20-10'], 'ends before it begins'],
    [['--from', 'soon'], 'is not a time'],
    [['--from', '2us', '--to', '1us'], 'earlier than --from'],
  ])('refuses %j', async (argv, advice) => {
    expect(await run(...argv)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
  });

  it('remarks on a filter that matches nothing', async () => {
    expect(await run('--bus', 'serial')).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('no record matches'),
    });
  });

  it('does not take a time for a sample number', async () => {
    const file = folder({ 'a.csv': 'Sample,FRAME#,IRDY#,TRDY#\n0,1,1,1\n1,0,1,1\n2,1,0,0\n3,1,1,1\n' })('a.csv');
    expect((await buslint(['decode', file, '--row-per-clock', '--to', '1'])).stdout).toContain('sample 1');
    expect((await buslint(['decode', file, '--row-per-clock', '--to', '1us'])).stderr).toContain('counts samples');
  });
});

it.each(['text', 'jsonl', 'csv'])("keeps a card's strings and a channel's name harmless in %s", async (format) => {
  const text = [...Buffer.from('=1+1,=2;\x1b[2J"'), 0];
  const cis = [0x01, 0x03, 0x63, 0x01, 0xff, 0x15, text.length + 3, 4, 1, ...text, 0xff, 0xff];
  const card = drawScenario({ pccard: [{ steps: [{ cis }] }] }).drawing;
  const name = '=cmd';
  card.declare(name, 1, 1);
  card.set(name, 500, 0);
  let listing = '';
  for await (const piece of formatListing(inputOf(card), format, { map: { 'pci.inta': name } })) listing += piece;
  expect(listing).toContain('VERS_1');
  expect(listing).toContain('INTA#');
  expect(listing.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(listing).not.toMatch(/(^|[,;])"?\s*[=+@]/m);
});
