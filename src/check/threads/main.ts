// What a worker thread runs.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { checkingInTurn } from '../batch.js';
import type { CheckerNews, CheckOrder } from './checker.js';
import { failureOf } from './messages.js';
import { type ReaderNews, type ReadOrder, serveRows } from './reader.js';

const port = parentPort as MessagePort;
const post = (news: ReaderNews | CheckerNews): void => port.postMessage(news);

/** Progress is told in steps of this share, or at every chunk if the size is unknown. */
const PROGRESS_STEP = 0.02;

const check = checkingInTurn(true);

async function serveCheck({ file, options }: CheckOrder): Promise<void> {
  let told = 0;
  const onProgress = (fraction: number): void => {
    if (fraction - told < PROGRESS_STEP) return;
    told = fraction;
    post({ kind: 'progress', fraction });
  };
  const onRemark = (text: string): void => post({ kind: 'remark', text });
  post({ kind: 'report', report: await check(file, { ...options, onRemark, onProgress }) });
}

port.on('message', (order: ReadOrder | CheckOrder) => {
  (order.kind === 'read' ? serveRows(order, post) : serveCheck(order)).catch((error) => post(failureOf(error)));
});
