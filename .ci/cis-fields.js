// Compares `buslint cis --format json` with every row of each NAME.fields.tsv in a folder.
// Usage: node .ci/cis-fields.js FOLDER [PROGRAM]
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../package.json' with { type: 'json' };

const built = fileURLToPath(new URL(`../${manifest.bin.buslint}`, import.meta.url));
const [folder, program = built] = process.argv.slice(2);

const hex = (value, digits = 4) => `0x${Number(value).toString(16).padStart(digits, '0')}`;
const span = (base, length) => `${hex(base)}-${hex(Number(base) + length - 1)}`;
const snake = (text) => text?.toLowerCase().replaceAll(' ', '_');
const quoted = (text) => (text === undefined ? undefined : `"${text}"`);

const DEVICE_TYPES = { none: 'NULL', flash: 'FLASH', 'function-specific': 'fn_specific' };
const FLAGS = {
  BVD: 'bvd',
  WP: 'wp',
  READY: 'rdybsy',
  'WAIT#': 'mwait',
  'power-down': 'pwrdown',
  'read-only': 'readonly',
};
const POWER = {
  vnom_mv: 'nominalMv',
  vmin_mv: 'minimumMv',
  vmax_mv: 'maximumMv',
  istatic_ma: 'staticMa',
  iavg_ma: 'averageMa',
  ipeak_ma: 'peakMa',
  idown_ma: 'powerDownMa',
};

function device({ type, speedNs, bytes }) {
  return `${DEVICE_TYPES[type] ?? type} ${speedNs ?? 0}ns ${bytes < 1024 ? `${bytes}b` : `${bytes / 1024}kb`}`;
}

const entryValues = ({ io, irq, timing, memory, signals = [], features = [], ...entry }) => ({
  index: hex(entry.index, 2),
  default: Number(entry.default),
  flag: [...signals, ...features].map((name) => FLAGS[name] ?? name),
  timing_wait: timing && `${timing.waitNs / 1000}us`,
  io_lines: io?.addressLines,
  io_8bit: io && Number(io.widths.includes(8)),
  io_16bit: io && Number(io.widths.includes(16)),
  io_ranges: io && (io.ranges?.map(({ base, length }) => span(base, length)).join() ?? span(0, 2 ** io.addressLines)),
  irq_mask: irq?.mask,
  irq_level: irq && Number(irq.modes.includes('level')),
  memory: memory?.map(({ cardAddress, length, hostAddress = 0 }) => `${span(cardAddress, length)}@${hex(hostAddress)}`),
  ...Object.fromEntries(
    ['vcc', 'vpp1', 'vpp2'].flatMap((supply) =>
      Object.entries(POWER).map(([theirs, ours]) => [`${supply}_${theirs}`, entry[supply]?.[ours]]),
    ),
  ),
});

/** A tuple's fields under the names, and in the notation, of the tables. */
const tupleValues = ({ offset, fields }) => ({
  offset,
  device: fields.devices?.length === 0 ? 'no_info' : fields.devices?.map(device),
  version: fields.version,
  ...Object.fromEntries((fields.strings ?? []).map((text, index) => [`string${index + 1}`, quoted(text)])),
  vendor: quoted(fields.vendor),
  info: quoted(fields.info),
  manufacturer: fields.manufacturer,
  card: fields.card,
  code: fields.functionId,
  post: Number(fields.post),
  rom: Number(fields.rom),
  base: fields.configBase,
  mask: fields.registerMask,
  last_index: hex(fields.lastIndex, 2),
  lan_technology: snake(fields.extension?.technology),
  lan_speed: fields.extension?.bitsPerSecond && `${fields.extension.bitsPerSecond} bits/sec`,
  lan_media: snake(fields.extension?.medium),
  ...(fields.entry && entryValues(fields.entry)),
});

function compare(table) {
  const image = join(folder, table.replace('.fields.tsv', '.cis'));
  const { tuples } = JSON.parse(execFileSync(process.execPath, [program, 'cis', image, '--format', 'json']));
  const rows = readFileSync(join(folder, table), 'utf8').trimEnd().split(/\r?\n/).slice(1);
  const wrong = rows.filter((row) => {
    const [owner, name, entry, field, value] = row.split('\t');
    const named = tuples.filter((tuple) => tuple.name === name && String(tuple.function ?? '-') === owner);
    const meant = entry === '-' ? named : named.slice(Number(entry), Number(entry) + 1);
    const found = meant.flatMap((tuple) => tupleValues(tuple)[field] ?? []).map(String);
    if (!found.includes(value))
      console.log(`${table}: ${row.replaceAll('\t', ' ')}, but found ${found.join(' | ') || 'nothing'}`);
    return !found.includes(value);
  });
  return { rows: rows.length, wrong: wrong.length };
}

const tables = folder ? readdirSync(folder).filter((name) => name.endsWith('.fields.tsv')) : [];
if (tables.length === 0) {
  console.error('Name a folder with NAME.cis and NAME.fields.tsv files: node .ci/cis-fields.js FOLDER [PROGRAM]');
  process.exit(2);
}
const results = tables.map(compare);
const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
console.log(`cis fields: ${total('rows') - total('wrong')} of ${total('rows')} agree, in ${tables.length} images`);
process.exitCode = total('wrong') > 0 ? 1 : 0;
