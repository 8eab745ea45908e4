// npm run bench [-- [--runs N] WORKLOAD...]
import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buslint, node, race, withMemory } from './measure.js';
import { inflate, sigrok, vcd2fst, vcdStream } from './peers.js';
import { forwarding, MB, saturatedPci, serialCsv } from './workloads.js';

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const runs = Number(values.runs);
const SESSION = '../shared/corpus/serial/trekstor_ebr30_a_i2c_120s.sr';

function report(title, { buslint: own, ...others }) {
  console.log(`${title}: ${own.seconds.toFixed(3)} s`);
  for (const [name, { seconds }] of Object.entries(others)) {
    const ratio =
      seconds >= own.seconds
        ? `${(seconds / own.seconds).toFixed(2)} times as fast`
        : `${(own.seconds / seconds).toFixed(2)} times as long`;
    console.log(`  ${name}: ${seconds.toFixed(3)} s; buslint ${seconds >= own.seconds ? 'is' : 'takes'} ${ratio}`);
  }
}

async function pci(title, options, file) {
  saturatedPci(options)(file, 100 * MB);
  const commands = { buslint: buslint('check', file), 'buslint --jobs 1': buslint('check', '--jobs', '1', file) };
  report(title, await race({ ...commands, 'vcd-stream': vcdStream(file), vcd2fst: vcd2fst(file) }, runs));
}

async function growth(title, write, statuses, file) {
  const sizes = [];
  for (const megabytes of [100, 1000]) {
    write(file, megabytes * MB);
    sizes.push({
      check: await withMemory(buslint('check', file), { statuses }),
      'decode into a slow pipe': await withMemory(buslint('decode', file), { slowReader: true }),
    });
  }
  for (const job of Object.keys(sizes[0])) {
    const [small, large] = sizes.map((size) => size[job]);
    const figures = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB`;
    console.log(
      `${title}, ${job}: 100 MB in ${figures(small)}; 1 GB in ${figures(large)}, ${(large.seconds / small.seconds).toFixed(1)} times as long`,
    );
  }
}

/** Two processes that share nothing show how much of a shortfall is the machine's and V8's. */
function twoProcesses(files) {
  const quoted = (words) => words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
  const half = (part) => quoted(buslint('check', '--format', 'json', '--jobs', '1', '--shard', `${part}/2`, ...files));
  return ['sh', '-c', `${half(1)} & ${half(2)}; wait`];
}

async function jobs(title, write, file, count, megabytes) {
  write(file, megabytes * MB);
  const files = Array.from({ length: count }, (_, index) => `${file}-${index}`);
  for (const copy of files) copyFileSync(file, copy);
  const withJobs = (most) => buslint('check', '--format', 'json', '--jobs', most, ...files);
  const commands = { buslint: withJobs('2'), '--jobs 1': withJobs('1'), 'two processes': twoProcesses(files) };
  const results = await race(commands, runs);
  if (results.buslint.output !== results['--jobs 1'].output) throw new Error('the outputs differ');
  report(`${count} captures of ${megabytes} MB of ${title}, check --jobs 2, same output`, results);
}

const WORKLOADS = {
  wires: (file) => pci('100 MB of PCI, one wire a pin, check', { wires: true }, file),
  vectors: (file) => pci('100 MB of PCI, vectors, check', {}, file),
  async session() {
    if (!existsSync(SESSION)) return console.log(`${SESSION}, from sigrok-dumps, is missing and is left out.`);
    const commands = {
      buslint: buslint('decode', SESSION),
      'sigrok-cli': sigrok(SESSION, 'scl=SCL:sda=SDA'),
      inflating: inflate(SESSION),
    };
    report('480 million samples of I²C in a session, decode', await race(commands, runs));
  },
  async csv(file) {
    serialCsv()(file, 100 * MB);
    const peer = sigrok(file, 'scl=0:sda=1', '-I', 'csv:start_line=5:header=no:samplerate=1000000');
    report(
      '100 MB of I²C as sigrok CSV, decode',
      await race({ buslint: buslint('decode', file), 'sigrok-cli': peer }, runs),
    );
  },
  async start() {
    for (const name of ['serial-clean', 'pccard-clean', 'cardbus-clean', 'pci-clean']) {
      const commands = { buslint: buslint('check', `traces/${name}.vcd`), 'node -e 0': node('-e', '0') };
      report(`traces/${name}.vcd, check`, await race(commands, 7 * runs));
    }
  },
  async jobs(file) {
    await jobs('PCI', saturatedPci({ wires: true }), file, 16, 20);
    await jobs('PCI and CardBus', forwarding(), file, 16, 20);
    await jobs('PCI', saturatedPci({ wires: true }), file, 16, 60);
  },
  forwarding: (file) => growth('PCI and CardBus with forwarding', forwarding(), [0], file),
  faults: (file) =>
    growth('PCI with a fault in every transaction', saturatedPci({ wires: true, faulty: true }), [1], file),
};

const unknown = positionals.find((name) => !(name in WORKLOADS));
if (unknown) throw new Error(`There is no workload ${unknown}; use ${Object.keys(WORKLOADS).join(', ')}.`);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}; medians of ${runs} runs`);
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  const folder = mkdtempSync(join(tmpdir(), 'buslint-bench-'));
  try {
    await WORKLOADS[name](join(folder, 'capture'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
