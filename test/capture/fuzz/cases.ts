import { gzipSync, inflateRawSync } from 'node:zlib';
import { checkCapture } from '../../../src/check/check.js';
import { captureInfo } from '../../../src/check/info.js';
import type { CaptureOptions } from '../../../src/check/options.js';
import { InputError } from '../../../src/common/errors.js';
import { drawScenario } from '../../../src/synth/scenario.js';
import { ARCHIVES } from '../archives.js';
import { canHold, optionsFor, save, takeSamples, WRITERS } from '../dialects/writers.js';
import { vcdOf, zipOf } from '../support.js';
import { mutated, pick, type Random, randomOf } from './mutate.js';

export interface Sample {
  readonly name: string;
  readonly content: Uint8Array;
  readonly options?: CaptureOptions;
}

/** A small sound file for every reader and dialect. */
export function builtSamples(): Sample[] {
  const serial = drawScenario({ serial: { transfers: [{ address: 0x50, data: [] }] } }).drawing;
  const pci = drawScenario({ pci: { steps: [{ command: 'memory-write', address: 0x1000, data: [1] }] } }).drawing;
  const captures = [
    { bus: 'serial', samples: takeSamples(serial, 1000), roles: ['serial.scl', 'serial.sda'] },
    { bus: 'PCI', samples: takeSamples(pci, 5), roles: [] },
    {
      bus: 'PCI with no clock',
      samples: takeSamples(
        pci.only((name) => !/CLK$/.test(name)),
        30,
      ),
      roles: [],
    },
  ];
  const texts = captures.flatMap(({ bus, samples, roles }) =>
    WRITERS.filter((writer) => canHold(writer, samples)).map((writer) => ({
      name: `${bus} as ${writer.name}`,
      content: save(writer.write(samples)),
      options: optionsFor(writer, samples, roles),
    })),
  );
  const reals = vcdOf(
    '#0 r3.3 c r3.3 s #900 r0 s #1800 r0.1 c #2000 $dumpoff rNaN c rNaN s $end #5000 $dumpon r0 c r0 s $end #6000 r3.3 c\n',
    '$timescale 1 ns $end $var real 64 c SCL $end $var real 64 s SDA $end',
  );
  const binaries = Object.entries(ARCHIVES).map(([name, content]) => ({ name, content }));
  // Thrice, because the text dialects are so many.
  return [...texts, { name: 'VCD of reals', content: Buffer.from(reals) }, ...binaries, ...binaries, ...binaries];
}

/** Damage to a zip's bytes seldom gets past its checksums, so this damages a member and packs it again. */
function withMutatedMember(zip: Buffer, random: Random): Buffer {
  const members: Record<string, Buffer> = {};
  let entry = zip.readUInt32LE(zip.lastIndexOf('PK\x05\x06') + 16);
  for (; zip.toString('latin1', entry, entry + 4) === 'PK\x01\x02'; ) {
    const [nameLength, extra, comment] = [28, 30, 32].map((at) => zip.readUInt16LE(entry + at));
    const local = zip.readUInt32LE(entry + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const data = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
    const name = zip.toString('latin1', entry + 46, entry + 46 + nameLength);
    members[name] = zip.readUInt16LE(entry + 10) === 0 ? data : inflateRawSync(data);
    entry += 46 + nameLength + extra + comment;
  }
  const names = Object.keys(members);
  const name = pick(random, random(2) ? names : names.filter((member) => /^(?:metadata|header)$/.test(member)));
  const { [name]: chosen, ...others } = members;
  if (random(6) === 0) return zipOf({ ...others, [mutated(Buffer.from(name), random).toString('latin1')]: chosen });
  return zipOf({ ...others, [name]: mutated(chosen, random) });
}

const WRAPPINGS: readonly ((bytes: Buffer) => Buffer)[] = [
  (bytes) => gzipSync(bytes),
  (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 99)), gzipSync(bytes.subarray(99))]),
  (bytes) => Buffer.from(`\ufeff${bytes}`, 'utf16le'),
  (bytes) => Buffer.from(`${bytes}`, 'utf16le').swap16(),
  (bytes) => Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, '\r'), 'latin1'),
];

/** The same seed, index and samples always give the same case. */
export function caseOf(samples: readonly Sample[], seed: number, index: number): Sample {
  const random = randomOf(seed, index);
  const sample = samples[index % samples.length];
  const sound = Buffer.from(sample.content);
  const way = random(8);
  if (sound.toString('latin1', 0, 4) === 'PK\x03\x04') {
    return { ...sample, content: way < 2 ? mutated(sound, random) : withMutatedMember(sound, random) };
  }
  const wrap = pick(random, WRAPPINGS);
  if (way === 0) return { ...sample, content: mutated(wrap(sound), random) };
  return { ...sample, content: way === 1 ? wrap(mutated(sound, random)) : mutated(sound, random) };
}

/** Runs `info` and `check`, and says whether the file was read. Any error but an InputError is thrown. */
export async function attempt({ name, content, options }: Sample): Promise<'read' | 'refused'> {
  const refused = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
  };
  const input = { name, content };
  const info = await captureInfo(input, { samplePeriod: options?.samplePeriod }).catch(refused);
  if (info && !(Number.isFinite(info.duration) && info.duration >= 0)) {
    throw new Error(`the capture runs from ${info.start} to ${info.end}`);
  }
  // Where no names give a bus away, any two wires will do to drive a decoder and its rules.
  const wires = info?.channels.filter(({ width }) => width === 1) ?? [];
  const nameless = wires.length > 1 && Object.keys(info?.roles ?? {}).length === 0;
  const map = nameless ? { 'serial.scl': wires[0].name, 'serial.sda': wires[1].name } : undefined;
  await checkCapture(input, { map, ...options }).catch(refused);
  return info ? 'read' : 'refused';
}
