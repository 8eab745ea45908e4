import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/run.js';

/** A stream that keeps what is written to it. */
export function sink(properties = {}) {
  const stream = new Writable({
    write(chunk, _, done) {
      stream.text += chunk;
      done();
    },
  });
  return Object.assign(stream, { text: '' }, properties);
}

export async function buslint(argv, host = {}) {
  const { stdout = sink(), stderr = sink(), env = {} } = host;
  const status = await run(argv, { stdout, stderr, env });
  return { status, stdout: stdout.text, stderr: stderr.text };
}

/** A folder with these files that lasts for one test. Returns a function from name to path. */
export function folder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'buslint-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
  return (name = '') => join(root, name);
}

/** A VCD of writes of 0x01 to address 0x50, on a 50 kHz serial bus unless SCL's low time is shortened. */
export function serialVcd({ transfers = 1, lowNs = 10_000, names = ['SCL', 'SDA'] } = {}) {
  const lines = [
    '$version Icarus Verilog $end',
    '$timescale 1 ns $end',
    `$var wire 1 c ${names[0]} $end`,
    `$var wire 1 d ${names[1]} $end`,
    '$enddefinitions $end',
    '#0 1c 1d',
  ];
  let time = 0;
  const after = (ns, change) => {
    time += ns;
    lines.push(`#${time} ${change}`);
  };
  for (let transfer = 0; transfer < transfers; transfer++) {
    after(20_000, '0d');
    for (const bit of '101000000' + '000000010' + '0') {
      after(10_000, '0c');
      after(lowNs / 2, `${bit}d`);
      after(lowNs / 2, '1c');
    }
    after(10_000, '1d');
  }
  after(20_000, '');
  return `${lines.join('\n')}\n`;
}
