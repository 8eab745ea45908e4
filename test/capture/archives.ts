import { zipOf } from './support.js';

const packed = (size, write) => (value) => {
  const bytes = Buffer.alloc(size);
  write(bytes, value);
  return bytes;
};
const u32 = packed(4, (bytes, value) => bytes.writeUInt32LE(value));
const u64 = packed(8, (bytes, value) => bytes.writeBigUInt64LE(BigInt(value)));
const f64 = packed(8, (bytes, value) => bytes.writeDoubleLE(value));
export const floats = (volts) => Buffer.from(Float32Array.from(volts).buffer);

/** `logic` has a byte a sample, whose bits are `probes`; `analog` maps names to volts. */
export function sigrokOf({ probes = [], logic = [], analog = {}, split = 1000, stored = false }) {
  const keys = ['[device 1]', 'samplerate=1 MHz', ...probes.map((name, bit) => `probe${bit + 1}=${name}`)];
  const samples = {};
  const add = (stem, bytes) => {
    for (let at = 0; at < bytes.length; at += split)
      samples[`${stem}-${at / split + 1}`] = bytes.subarray(at, at + split);
  };
  if (probes.length > 0) keys.push('capturefile=logic-1', 'unitsize=1');
  add('logic-1', Buffer.from(logic));
  for (const [index, [name, volts]] of Object.entries(analog).entries()) {
    keys.push(`analog${probes.length + index + 1}=${name}`);
    add(`analog-1-${probes.length + index + 1}`, floats(volts));
  }
  return zipOf({ version: '2', metadata: keys.join('\n'), ...samples }, { stored });
}

/** `wires` maps names to levels, a level a sample. `block` is in bytes. */
export function dsviewOf(wires, { oldest = false, block = 64, mode = 0, stored = false, keys = [] } = {}) {
  const levels = Object.values(wires);
  const count = levels[0].length;
  const header = [
    ...(oldest ? ['[header]', 'unitsize = 1'] : ['[version]', 'version = 3', '[header]']),
    `device mode = ${mode}\ncapturefile = data\ntotal samples = ${count}\nsamplerate = 25 MHz`,
    ...Object.keys(wires).map((name, probe) => `probe${probe} = ${name}`),
    ...keys,
  ];
  const members = { header: header.join('\n') };
  if (oldest) members.data = levels[0].map((_, at) => levels.reduce((unit, wire, bit) => unit | (wire[at] << bit), 0));
  for (const [probe, wire] of oldest ? [] : levels.entries()) {
    const bytes = Buffer.alloc(Math.ceil(count / 8));
    for (const [at, level] of wire.entries()) bytes[at >> 3] |= level << (at & 7);
    for (let at = 0; at < bytes.length; at += block)
      members[`L-${probe}/${at / block}`] = bytes.subarray(at, at + block);
  }
  return zipOf(members, { stored });
}

const saleaeOf = (version, type, chunks) =>
  Buffer.concat([
    Buffer.from('<SALEAE>'),
    u32(version),
    u32(type),
    ...(version ? [u64(chunks.length)] : []),
    ...chunks.flat(),
  ]);

/** Times are in seconds. Version 0 has one chunk. */
export const saleaeDigitalOf = (chunks, version = 0) =>
  saleaeOf(
    version,
    0,
    chunks.map(({ level = 0, rate = 1e8, begin = 0, end, times, count = times.length }) => [
      u32(level),
      ...(version ? [f64(rate)] : []),
      ...[f64(begin), f64(end), u64(count), ...times.map(f64)],
    ]),
  );

export const saleaeAnalogOf = (chunks, version = 0) =>
  saleaeOf(
    version,
    1,
    chunks.map(({ begin = 0, rate = 1e6, downsample = 1, volts, count = volts.length }) => [
      f64(begin),
      ...(version ? [f64(0), f64(rate)] : [u64(rate)]),
      ...[u64(downsample), u64(count), floats(volts)],
    ]),
  );

const square = (period) => Array.from({ length: 200 }, (_, at) => Math.floor(at / period) % 2);
const volts = square(7).map((level) => 3.3 * level);
const burst = (begin) => ({ begin, end: begin + 1e-5, times: [1, 2, 4, 7].map((us) => begin + us * 1e-6) });

/** One small, sound file of each kind. */
export const ARCHIVES = {
  'mixed.sr': sigrokOf({ probes: ['SCL', 'SDA'], logic: square(3), analog: { VCC: volts }, split: 128 }),
  'analog.sr': sigrokOf({ analog: { CH1: volts, CH2: volts }, stored: true }),
  'blocks.dsl': dsviewOf({ SCL: square(3), SDA: square(11) }, { block: 16 }),
  'oldest.dsl': dsviewOf({ SCL: square(3), SDA: square(11) }, { oldest: true, stored: true }),
  'digital_0.bin': saleaeDigitalOf([burst(0)]),
  'digital_1.bin': saleaeDigitalOf([burst(0), burst(1e-3)], 1),
  'analog_0.bin': saleaeAnalogOf([{ volts }]),
  'analog_1.bin': saleaeAnalogOf([{ volts }, { begin: 1e-3, volts }], 1),
};
