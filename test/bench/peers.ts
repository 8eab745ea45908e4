import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { node } from './measure.js';

const isOnPath = (program) => !spawnSync(program, ['--help']).error;

function vcdStreamPath() {
  try {
    const require = createRequire(resolve('package.json'));
    require('vcd-stream');
    return require.resolve('vcd-stream');
  } catch {
    return undefined;
  }
}

function peer(name, found, howToInstall, command) {
  if (!found) console.log(`${name} is missing, and is left out. To install it: ${howToInstall}`);
  return found ? command : () => undefined;
}

const parser = vcdStreamPath();

export const vcdStream = peer('vcd-stream', parser, 'npm install --no-save vcd-stream', (file) =>
  node('-e', 'fs.createReadStream(process.argv[2]).pipe(require(process.argv[1]).parser())', parser, file),
);

export const vcd2fst = peer('vcd2fst', isOnPath('vcd2fst'), 'apt-get install gtkwave', (file) => [
  'vcd2fst',
  file,
  `${file}.fst`,
]);

export const sigrok = peer(
  'sigrok-cli',
  isOnPath('sigrok-cli'),
  'apt-get install sigrok-cli',
  (file, channels, ...more) => [
    ...['sigrok-cli', '-i', file, ...more],
    ...['-P', `i2c:${channels}`, '-A', 'i2c=addr-data'],
  ],
);

/** Inflates every member of a zip, as a stream, and looks at none of it. */
export const inflate = (file) =>
  node(
    '-e',
    `require('yauzl').open(process.argv[1], { lazyEntries: true, decodeStrings: true }, (_, zip) => {
      zip.on('entry', (entry) => zip.openReadStream(entry, entry.isCompressed() ? { decompress: false } : {}, (_, raw) =>
        (entry.isCompressed() ? raw.pipe(zlib.createInflateRaw({ chunkSize: 1 << 20 })) : raw).on('end', () => zip.readEntry()).resume()));
      zip.readEntry();
    })`,
    file,
  );
