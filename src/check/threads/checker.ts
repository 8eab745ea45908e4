import type { Worker } from 'node:worker_threads';
import type { CheckOptions } from '../options.js';
import type { CaptureReport } from '../results.js';
import { errorOf, type Failure, plainData } from './messages.js';
import { startThread } from './start.js';

export interface CheckOrder {
  readonly kind: 'check';
  readonly file: string;
  readonly options: CheckOptions;
}

export type CheckerNews =
  | { readonly kind: 'remark'; readonly text: string }
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'report'; readonly report: CaptureReport }
  | Failure;

/** A thread that checks one file after another. */
export class Checker {
  private readonly thread: Worker = startThread('checker');

  check(file: string, options: CheckOptions): Promise<CaptureReport> {
    const { thread } = this;
    return new Promise<CaptureReport>((resolve, reject) => {
      thread.on('error', reject).on('message', (news: CheckerNews) => {
        if (news.kind === 'remark') options.onRemark?.(news.text);
        else if (news.kind === 'progress') options.onProgress?.(news.fraction);
        else if (news.kind === 'report') resolve(news.report);
        else reject(errorOf(news));
      });
      thread.postMessage({ kind: 'check', file, options: plainData(options) } satisfies CheckOrder);
    }).finally(() => thread.removeAllListeners('error').removeAllListeners('message'));
  }

  async close(): Promise<void> {
    await this.thread.terminate();
  }
}
