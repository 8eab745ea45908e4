import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { bundle } from '../../src/tooling/bundle.js';

/** Builds the command for one test file. */
export function builtCommand() {
  const built = { folder: '', command: '' };
  beforeAll(async () => {
    // Under node_modules, the bundle finds its dependencies.
    mkdirSync('node_modules/.cache', { recursive: true });
    built.folder = mkdtempSync(resolve('node_modules/.cache/cli-test-'));
    built.command = await bundle(built.folder);
  });
  afterAll(() => rmSync(built.folder, { recursive: true }));
  return built;
}
