import type { Capture, Extent, ReadOptions, Rows, Tap, TapPlan } from '../capture.js';
import { Digitiser, floatsOf, voltsAt } from './digitiser.js';
import { FULL_SWING } from './levels.js';

type Consume = (rows: Rows) => void;

/** Hands on the samples that lie in the given words of a reader's rows. */
function voltageFeed(wanted: NonNullable<TapPlan['voltages']>, words: readonly number[]): Consume {
  let volts = new Float32Array(0);
  return ({ count, stride, times, values, gapSince }: Rows): void => {
    if (volts.length < count * words.length) volts = new Float32Array(count * words.length);
    const floats = floatsOf(values);
    for (let row = 0, to = 0; row < count; row++) {
      for (let index = 0; index < words.length; index++) {
        volts[to++] = voltsAt(values, floats, row * stride + 2 * words[index]);
      }
    }
    wanted.consume({ count, times, volts, afterGap: gapSince !== undefined });
  };
}

async function* readAnalog(
  capture: Capture,
  options: ReadOptions,
  plan: TapPlan,
  consume: Consume,
): AsyncGenerator<number, Extent> {
  const { channels, format, axis } = capture;
  const taps = plan.taps.filter(({ channel }) => channels[channel].kind === 'logic');
  const wordOfNet = new Map<number, number>();
  const floatWord = (channel: number): number => {
    const word = wordOfNet.get(channels[channel].net) ?? plan.words + wordOfNet.size;
    if (!wordOfNet.has(channels[channel].net)) taps.push({ channel, bit: 0, width: 32, word, shift: 0, invert: false });
    wordOfNet.set(channels[channel].net, word);
    return word;
  };
  const sliced: Tap[][] = [];
  for (const tap of plan.taps.filter(({ channel }) => channels[channel].kind === 'analog')) {
    const index = floatWord(tap.channel) - plan.words;
    sliced[index] = [...(sliced[index] ?? []), tap];
  }
  const feed = plan.voltages?.channels.length
    ? voltageFeed(plan.voltages, plan.voltages.channels.map(floatWord))
    : null;
  const sampling = { held: format === 'vcd', timed: axis.base === 'time' };
  const digitiser = new Digitiser(plan, sliced, sampling, options, consume);
  const extent = yield* capture.read({ taps, words: plan.words + wordOfNet.size, everyRow: true }, (rows) => {
    feed?.(rows);
    digitiser.scan(rows);
  });
  digitiser.close();
  const thresholds = new Map<number, number>();
  for (const [index, [{ channel }]] of sliced.entries()) {
    const { known, volts, range } = digitiser.thresholds[index];
    const { net, name } = channels[channel];
    if (known) thresholds.set(net, volts);
    else if (range >= FULL_SWING) {
      options.onRemark?.(
        `${capture.file}: ${name} moves by ${Number(range.toPrecision(2))} V, but not between ground and a high level, ` +
          'so it has no edges. If it is a logic signal, give --threshold.',
      );
    }
  }
  return { ...extent, thresholds };
}

/** Makes each analog channel of a capture one logic bit to its users, and gives them the voltages if they ask. */
export function digitised(capture: Capture, options: ReadOptions): Capture {
  const { file, format, channels, axis, rowsMayBeClocks } = capture;
  const needsVolts = ({ taps, voltages }: TapPlan): boolean =>
    Boolean(voltages?.channels.length) || taps.some(({ channel }) => channels[channel].kind === 'analog');
  return {
    ...capture,
    file,
    format,
    channels,
    axis,
    rowsMayBeClocks,
    read: (plan, consume) =>
      needsVolts(plan) ? readAnalog(capture, options, plan, consume) : capture.read(plan, consume),
    close: () => capture.close(),
  };
}
