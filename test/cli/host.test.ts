import { closeSync, openSync, readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { expect, it } from 'vitest';
import { openedLate } from '../../src/cli/host.js';
import { folder } from './support.js';

/** What went straight to the file, and what to the stream. */
async function written(texts, flags = 'w', failure = undefined) {
  const file = folder({ out: '' })('out');
  const fd = openSync(file, flags);
  let streamed: string | undefined;
  const output = openedLate(fd, () => {
    streamed = '';
    return new Writable({
      write(chunk, _, done) {
        streamed += chunk;
        done(failure);
      },
    });
  });
  const errors = [];
  for (const text of texts) errors.push(await new Promise((done) => output.write(text, done)));
  closeSync(fd);
  return { direct: readFileSync(file, 'utf8'), streamed, errors: errors.filter(Boolean) };
}

it('writes one short text without opening the stream', async () => {
  expect(await written(['5 µs\n'])).toEqual({ direct: '5 µs\n', streamed: undefined, errors: [] });
});

it('leaves later texts, and long ones, to the stream', async () => {
  expect(await written(['a', 'b', 'c'])).toMatchObject({ direct: 'a', streamed: 'bc' });
  const long = 'x'.repeat(10_000);
  expect(await written([long, 'y'])).toMatchObject({ direct: '', streamed: `${long}y` });
});

it('lets the stream try what could not be written, and tell why', async () => {
  const failure = new Error('EPIPE');
  expect(await written(['a'], 'r', failure)).toEqual({ direct: '', streamed: 'a', errors: [failure] });
});
