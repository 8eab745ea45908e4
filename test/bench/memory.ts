// Peak memory of `check` on a large capture, beside that of a small one. Run with `npm run bench`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { saturatedPci, writeRepeated } from './workloads.js';

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const folder = mkdtempSync(join(tmpdir(), 'buslint-bench-'));
try {
  const block = saturatedPci().asWires();
  for (const megabytes of [10, 100]) {
    const file = join(folder, 'pci.vcd');
    writeRepeated(file, block, megabytes * 1e6);
    const run = spawnSync(process.execPath, ['--import', REPORT_PEAK, 'dist/buslint.js', 'check', file], {
      encoding: 'utf8',
    });
    if (run.status !== 0) throw new Error(`check failed:\n${run.stdout}${run.stderr}`);
    console.log(`${megabytes} MB of PCI, one wire a pin: peak memory ${Math.round(Number(run.stderr) / 1024)} MB`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
