import { closeSync, openSync, writeSync } from 'node:fs';
import { drawScenario } from '../../src/synth/scenario.js';
import { toVcd } from '../../src/synth/vcd.js';

const PERIOD = 30;

function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
}

/** Random data in bursts of 1 to 8, reads and writes, with wait states. */
export function saturatedPci() {
  const random = seededRandom(1520);
  const word = () => ({ value: random(2 ** 32), targetWaits: random(8) === 0 ? 1 + random(2) : 0 });
  const steps = Array.from({ length: 2000 }, () => ({
    command: random(2) ? 'memory-read' : 'memory-write',
    address: random(2 ** 30) * 4,
    data: Array.from({ length: 1 + random(8) }, word),
  }));
  return drawScenario({ pci: { steps } }).drawing;
}

/** Writes a drawing that begins and ends idle over and over, each time later, until the file has the given size. */
export function writeRepeated(file, drawing, bytes) {
  const [header, ...moments] = toVcd(drawing).split(/^#(?=\d)/m);
  const changes = moments.map((text) => [Number.parseInt(text, 10), text.slice(text.indexOf('\n'))]);
  const length = Math.ceil(drawing.end / PERIOD) * PERIOD;
  const handle = openSync(file, 'w');
  let written = writeSync(handle, header);
  for (let shift = 0; written < bytes; shift += length) {
    written += writeSync(handle, changes.map(([time, rest]) => `#${time + shift}${rest}`).join(''));
  }
  closeSync(handle);
}
