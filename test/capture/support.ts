import { crc32, deflateRawSync } from 'node:zlib';
import { openCapture } from '../../src/capture/open.js';

/** Taps every logic channel, 32 bits to a word. */
function planFor(channels, only, everyRow) {
  const taps = [];
  for (const [channel, { name, kind, width }] of channels.entries()) {
    if (kind !== 'logic' || (only && !only.includes(name))) continue;
    for (let bit = 0; bit < width; bit += 32) {
      taps.push({ channel, bit, width: Math.min(32, width - bit), word: taps.length, shift: 0, invert: false });
    }
  }
  return { taps, words: taps.length, everyRow };
}

export function bitsOf(level, undefinedBits, width) {
  let text = '';
  for (let bit = 0; bit < width; bit++) text = '01xz'[((level >> bit) & 1) + 2 * ((undefinedBits >> bit) & 1)] + text;
  return text;
}

/** Reads a capture whole. Each row is its time and then the bits of each channel, as text. */
export async function read(content, { only, everyRow = false, plan, path, ...options } = {}) {
  const remarks = [];
  const capture = await openCapture(path ?? { name: 'test', content }, {
    ...options,
    onRemark: (r) => remarks.push(r),
  });
  const { taps, words } = plan ?? planFor(capture.channels, only, everyRow);
  const rows = [];
  const batches = [];
  const reading = capture.read({ taps, words, everyRow }, ({ count, stride, times, values, uncertainty }) => {
    batches.push({ count, uncertainty });
    for (let row = 0; row < count; row++) {
      const text = (word, width) => bitsOf(values[row * stride + 2 * word], values[row * stride + 2 * word + 1], width);
      const cells = [];
      if (plan) for (let word = 0; word < words; word++) cells.push(text(word, 8));
      else for (const { bit, word, width } of taps) cells.push(text(word, width) + (bit > 0 ? cells.pop() : ''));
      rows.push([times[row], ...cells].join(' '));
    }
  });
  let step = await reading.next();
  while (!step.done) step = await reading.next();
  await capture.close();
  const { format, channels, axis, rowsMayBeClocks } = capture;
  return { format, channels, axis, rowsMayBeClocks, rows, batches, remarks, ...step.value };
}

export async function* chunked(content, sizes) {
  const bytes = Buffer.from(content);
  for (let at = 0, index = 0; at < bytes.length; index++) {
    const size = sizes[index % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

export const vcdOf = (body, header = '$timescale 1 ns $end') =>
  `${header}\n$var wire 1 ! a $end\n$var wire 4 " d [3:0] $end\n$enddefinitions $end\n${body}`;

export function zipOf(members, { stored = false } = {}) {
  const files = [];
  const directory = [];
  let offset = 0;
  for (const [name, content] of Object.entries(members)) {
    const plain = Buffer.from(content);
    const data = stored ? plain : deflateRawSync(plain);
    const common = Buffer.alloc(26);
    common.writeUInt16LE(20, 0);
    common.writeUInt16LE(stored ? 0 : 8, 4);
    common.writeUInt32LE(crc32(plain), 10);
    common.writeUInt32LE(data.length, 14);
    common.writeUInt32LE(plain.length, 18);
    common.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    files.push(Buffer.from('PK\x03\x04'), common, Buffer.from(name), data);
    directory.push(Buffer.from('PK\x01\x02\x14\0'), common, place, Buffer.from(name));
    offset += 30 + name.length + data.length;
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt16LE(Object.keys(members).length, 8);
  end.writeUInt16LE(Object.keys(members).length, 10);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...files, ...directory, end]);
}
