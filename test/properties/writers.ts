/** Writers that can say the same thing in many ways. Times are BigInt femtoseconds, so that any shift stays exact. */

export const FS_PER_NS = 1_000_000n;

const femtoseconds = (ns) => BigInt(Math.round(ns * 1000)) * 1000n;

/** Each time at which something changes, and the drawing's end, with the changes as [signal's index, value]. */
function momentsOf(drawing, signals) {
  const byTime = new Map([[drawing.end, []]]);
  for (const [index, { changes }] of signals.entries()) {
    for (const [time, value] of changes) {
      if (!byTime.has(time)) byTime.set(time, []);
      byTime.get(time).push([index, value]);
    }
  }
  return [...byTime].sort(([a], [b]) => a - b).map(([time, changes]) => [femtoseconds(time), changes]);
}

/** The timescales, as powers of ten of a femtosecond, that hold every time of a drawing. */
export function exactPowers(drawing) {
  const moments = momentsOf(drawing, drawing.signals());
  return [0, 1, 2, 3, 4, 5, 6, 7, 8].filter((power) => moments.every(([time]) => time % 10n ** BigInt(power) === 0n));
}

/** Times are rounded to the timescale. With no `origin`, the file says nothing of its resolution. */
export function vcdOf(drawing, { signals = drawing.signals(), power = 3, shift = 0n, origin = 'buslint synth' } = {}) {
  const tick = 10n ** BigInt(power);
  const lines = [
    `$version ${origin} $end`,
    `$timescale ${10 ** (power % 3)} ${['fs', 'ps', 'ns', 'us'][Math.floor(power / 3)]} $end`,
    '$scope module board $end',
    ...signals.map(
      ({ name, width }, id) => `$var wire ${width} n${id} ${name}${width > 1 ? ` [${width - 1}:0]` : ''} $end`,
    ),
    '$upscope $end',
    '$enddefinitions $end',
  ];
  for (const [time, changes] of momentsOf(drawing, signals)) {
    lines.push(`#${(time + shift + tick / 2n) / tick}`);
    for (const [id, value] of changes) {
      lines.push(signals[id].width > 1 ? `b${value.toString(2)} n${id}` : `${value}n${id}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

function seconds(time) {
  const digits = String((time < 0n ? -time : time) / 1000n).padStart(13, '0');
  return `${time < 0n ? '-' : ''}${digits.slice(0, -12)}.${digits.slice(-12)}`;
}

/** A row for each change, with a column for each wire. */
export function csvOf(drawing, { shift = 0n, lineEnd = '\n' } = {}) {
  const signals = drawing.asWires().signals();
  const cells = [];
  const rows = momentsOf(drawing, signals).map(([time, changes]) => {
    for (const [index, value] of changes) cells[index] = value;
    return `${seconds(time + shift)},${cells}`;
  });
  return [`Time [s],${signals.map(({ name }) => name)}`, ...rows, ''].join(lineEnd);
}

/** Delivers bytes in pieces of these sizes, in turn. */
export async function* inChunks(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}
