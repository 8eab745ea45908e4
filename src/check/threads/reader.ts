import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Capture, CaptureInput, Extent, ReadOptions, Rows, TapPlan } from '../../capture/capture.js';
import { openCapture } from '../../capture/open.js';
import type { CaptureOptions } from '../options.js';
import { errorOf, type Failure, plainData } from './messages.js';
import { sizeOf, startThread, threadsExist, WORTH_A_THREAD } from './start.js';

/** How many batches the reader may be ahead. */
const SLOTS = 8;

export interface ReadOrder {
  readonly kind: 'read';
  readonly path: string;
  readonly options: ReadOptions;
  readonly plan: TapPlan;
  /** Its one entry counts the batches that have been used. */
  readonly used: Int32Array;
}

type Slot = Pick<Rows, 'times' | 'values'>;

export type ReaderNews =
  | { readonly kind: 'rows'; readonly rows: Omit<Rows, keyof Slot>; readonly slot?: Slot }
  | { readonly kind: 'remark'; readonly text: string }
  | { readonly kind: 'chunk'; readonly fraction: number }
  | { readonly kind: 'end'; readonly extent: Extent }
  | Failure;

const slotLike = ({ times, values }: Rows): Slot => ({
  times: new Float64Array(new SharedArrayBuffer(times.byteLength)),
  values: new Int32Array(new SharedArrayBuffer(values.byteLength)),
});

/** The reading thread's side. It passes batches through a ring of shared arrays, and waits while the ring is full. */
export async function serveRows(
  { path, options, plan, used }: ReadOrder,
  post: (news: ReaderNews) => void,
): Promise<void> {
  let headerIsRead = false;
  const onRemark = (text: string): void => {
    // The other thread has read the header too, and has made its remarks.
    if (headerIsRead) post({ kind: 'remark', text });
  };
  const capture = await openCapture(path, { ...options, onRemark });
  headerIsRead = true;
  const slots: Slot[] = [];
  let sent = 0;
  const reading = capture.read(plan, (batch) => {
    const { times, values, ...rows } = batch;
    for (let seen = Atomics.load(used, 0); sent - seen >= SLOTS; seen = Atomics.load(used, 0))
      Atomics.wait(used, 0, seen);
    const index = sent++ % SLOTS;
    const fresh = slots[index]?.times.length >= rows.count ? undefined : slotLike(batch);
    slots[index] = fresh ?? slots[index];
    slots[index].times.set(times.subarray(0, rows.count));
    slots[index].values.set(values.subarray(0, rows.count * rows.stride));
    post({ kind: 'rows', rows, slot: fresh });
  });
  let step = await reading.next();
  for (; !step.done; step = await reading.next()) post({ kind: 'chunk', fraction: step.value });
  await capture.close();
  post({ kind: 'end', extent: step.value });
}

/** The same capture, read on another thread while this one decodes. Batches, remarks and errors keep their order. */
function readingAhead(capture: Capture, path: string, options: ReadOptions): Capture {
  const thread = startThread('reader');
  const messages = on(thread, 'message');
  return {
    ...capture,
    async *read(plan: TapPlan, consume: (rows: Rows) => void): AsyncGenerator<number, Extent> {
      const used = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      const slots: Slot[] = [];
      thread.postMessage({ kind: 'read', path, options: plainData(options), plan, used } satisfies ReadOrder);
      for (;;) {
        const [news]: ReaderNews[] = (await messages.next()).value;
        if (news.kind === 'end') return news.extent;
        if (news.kind === 'failure') throw errorOf(news);
        if (news.kind === 'remark') options.onRemark?.(news.text);
        else if (news.kind === 'chunk') {
          // A caller that never asks for more must not keep the process alive.
          thread.unref();
          yield news.fraction;
          thread.ref();
        } else {
          const index = used[0] % SLOTS;
          slots[index] = news.slot ?? slots[index];
          const { count, stride, uncertainty, sampled, gapSince } = news.rows;
          consume({
            count,
            stride,
            times: slots[index].times,
            values: slots[index].values,
            uncertainty,
            sampled,
            gapSince,
          });
          Atomics.add(used, 0, 1);
          Atomics.notify(used, 0);
        }
      }
    },
    async close(): Promise<void> {
      await Promise.all([thread.terminate(), capture.close()]);
    },
  };
}

/** Opens a capture for decoding. A large file is read on a thread of its own, if there is a core for it. */
export async function openForDecoding(input: CaptureInput, options: CaptureOptions): Promise<Capture> {
  const capture = await openCapture(input, options);
  if (typeof input !== 'string' || sizeOf(input) < WORTH_A_THREAD || !threadsExist()) return capture;
  const digital = capture.channels.every(({ kind }) => kind === 'logic');
  if (!digital || (options.jobs ?? availableParallelism()) < 2) return capture;
  const { samplePeriod, resolution, radix, timeUnit, onRemark } = options;
  return readingAhead(capture, input, { samplePeriod, resolution, radix, timeUnit, onRemark });
}
