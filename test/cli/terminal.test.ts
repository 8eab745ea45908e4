import { expect, it } from 'vitest';
import { Terminal } from '../../src/cli/terminal.js';
import { sink } from './support.js';

function following(isTTY) {
  const stderr = sink({ isTTY });
  const clock = { ms: 0 };
  return { stderr, clock, ...new Terminal({ stdout: sink(), stderr, env: {} }, () => clock.ms).follow('a.vcd') };
}

it('shows progress only once a job has proved long, and erases it before a remark', () => {
  const { stderr, clock, onProgress, onRemark } = following(true);
  onProgress(0.1);
  expect(stderr.text).toBe('');
  clock.ms = 600;
  onProgress(0.5);
  expect(stderr.text).toMatch(/█{12}░{12} +50% +a\.vcd$/);
  onRemark('odd\x1b[2J');
  expect(stderr.text.endsWith('\r\x1b[Kremark: a.vcd: odd\\u001b[2J\n')).toBe(true);
});

it('shows the time taken where the size is unknown', () => {
  const { stderr, clock, onProgress } = following(true);
  clock.ms = 3000;
  onProgress(Number.NaN);
  expect(stderr.text).toContain('reading for 3 s');
});

it('draws no bar into a log', () => {
  const { stderr, clock, onProgress } = following(false);
  clock.ms = 600;
  onProgress(0.5);
  expect(stderr.text).toBe('');
});
