import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Stryker } from '@stryker-mutator/core';
import picomatch from 'picomatch';
import { AREAS } from './areas.js';
import { summary, survivors } from './summary.js';

const USAGE = `Usage: npm run mutate -- AREA... [--only GLOB] [--sample PERCENT] [--seed N] [--resume] [--vitest] [--concurrency N]
Areas: ${Object.keys(AREAS).join(', ')}`;

function filesMatching(folder, patterns) {
  const ignore = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
  const matches = picomatch(
    patterns.filter((pattern) => !pattern.startsWith('!')),
    { ignore },
  );
  const paths = readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path.replaceAll('\\', '/')}`);
  return paths.filter((path) => matches(path)).sort();
}

/** A line is drawn by its text, so that edits elsewhere leave the sample as it was. */
function sampledLines(file, percent, seed) {
  const draw = (line) => createHash('sha256').update(`${seed} ${file} ${line}`).digest().readUInt32BE() / 2 ** 32;
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.flatMap((line, index) => (draw(line) < percent / 100 ? [`${file}:${index + 1}-${index + 1}`] : []));
}

async function mutate(area, { only = '*', sample, seed, resume, vitest, concurrency }) {
  const isChosen = picomatch(`**/${only}.ts`);
  const sources = filesMatching('src', AREAS[area].sources).filter((path) => isChosen(path));
  if (sources.length === 0) throw new Error(`No source of ${area} is named ${only}.ts.`);
  const tests = filesMatching('test', AREAS[area].tests);
  const name = [
    area,
    only !== '*' && only.replace(/\W+/g, '_'),
    sample && `${sample}-percent-seed-${seed}`,
    vitest && 'vitest',
  ]
    .filter(Boolean)
    .join('-');
  const stem = `coverage/mutation/${name}`;
  if (!resume) rmSync(`${stem}.json`, { force: true });
  process.env.MUTATION_TESTS = JSON.stringify(tests);
  const mutants = await new Stryker({
    configFile: 'stryker.config.js',
    mutate: sample ? sources.flatMap((file) => sampledLines(file, Number(sample), seed)) : sources,
    ...(vitest ? { testRunner: 'vitest', testFiles: tests } : { testRunner: 'warm' }),
    concurrency: Number(concurrency),
    incremental: true,
    incrementalFile: `${stem}.json`,
    htmlReporter: { fileName: `${stem}.html` },
  }).runMutationTest();
  console.log([...survivors(mutants), summary(name, mutants)].join('\n'));
}

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: 'string' },
      sample: { type: 'string' },
      seed: { type: 'string', default: '1' },
      resume: { type: 'boolean' },
      vitest: { type: 'boolean' },
      concurrency: { type: 'string', default: '1' },
    },
  });
  const unknown = positionals.find((area) => !Object.hasOwn(AREAS, area));
  if (unknown) throw new Error(`There is no area "${unknown}".`);
  if (positionals.length === 0) throw new Error('Name an area.');
  const { sample = 100, concurrency } = values;
  if (!(sample > 0 && sample <= 100)) throw new Error('--sample takes a number above 0, up to 100.');
  if (!/^[1-9]\d*$/.test(concurrency)) throw new Error('--concurrency takes a count of processes.');
  return { areas: positionals, options: values };
}

// A survivor runs every property test that reaches it.
process.env.FC_RUNS ??= '10';

let request;
try {
  request = readArguments();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
for (const area of request.areas) await mutate(area, request.options);
