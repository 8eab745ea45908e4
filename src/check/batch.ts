import { availableParallelism } from 'node:os';
import { nameOfInput } from '../capture/source.js';
import { InputError } from '../common/errors.js';
import { explainFailure } from '../common/failure.js';
import { checkCapture } from './check.js';
import { limitWarnings } from './gate/warnings.js';
import type { CheckOptions } from './options.js';
import { rehearse } from './rehearsal.js';
import type { CaptureReport } from './results.js';
import { Checker } from './threads/checker.js';
import { sizeOf, threadsExist, WORTH_A_THREAD } from './threads/start.js';
import { Turns } from './threads/turns.js';

/** Each thread has a heap of its own, so more are used only if asked for. */
const MOST_THREADS = 8;
/** Even the smallest capture takes about as long as reading this many bytes. */
const BYTES_OF_SETTING_UP = 500e3;

export interface BatchOptions {
  /** Called as each capture's report is ready, in the order of the files. */
  readonly onReport?: (report: CaptureReport) => void;
}

/** A file that cannot be read gets a report too, so that it does not stop the rest. */
async function checkOrExplain(file: string, options: CheckOptions): Promise<CaptureReport> {
  try {
    return await checkCapture(file, options);
  } catch (failure) {
    // A mistake that is no file's own would be the same for every file.
    if (failure instanceof InputError && [undefined, options.initialState].includes(failure.problem.file))
      throw failure;
    return {
      file: nameOfInput(file),
      verdict: 'error',
      error: explainFailure(failure, nameOfInput(file)),
      timeBase: 'samples',
      resolution: null,
      buses: [],
      findings: [],
      rules: [],
      remarks: [],
    };
  }
}

/** What one thread does with each of its files in turn. */
export function checkingInTurn(hasSeveral: boolean): typeof checkOrExplain {
  let mustRehearse = hasSeveral;
  return async (file, options) => {
    if (mustRehearse) await rehearse(file, options);
    mustRehearse = false;
    return checkOrExplain(file, options);
  };
}

/** Captures that have the same limit for warnings share it. */
function withSharedLimits(reports: readonly CaptureReport[], limits: readonly (number | undefined)[]): CaptureReport[] {
  const judged = [...reports];
  for (const limit of new Set(limits)) {
    const members = [...limits.keys()].filter((index) => limits[index] === limit);
    const limited = limitWarnings(
      members.map((index) => reports[index]),
      limit,
    );
    for (const [position, index] of members.entries()) judged[index] = limited[position];
  }
  return judged;
}

/** Standard input, and content that the caller holds, are this thread's alone. */
const canTravel = (file: string, { initialState = '' }: CheckOptions): boolean =>
  file !== '-' && typeof initialState === 'string' && initialState !== '-';

function threadsFor(files: readonly string[], settings: readonly CheckOptions[]): number {
  const jobs = settings.at(0)?.jobs;
  if (files.length < 2 || !threadsExist() || !files.every((file, index) => canTravel(file, settings[index]))) return 1;
  if (jobs !== undefined) return Math.min(jobs, files.length);
  const work = files.reduce((sum, file) => sum + Math.max(sizeOf(file), BYTES_OF_SETTING_UP), 0);
  return Math.min(availableParallelism(), MOST_THREADS, files.length, Math.ceil(work / WORTH_A_THREAD));
}

/** Checks several files as one run. One that cannot be read gets the verdict `error`. */
export async function checkCaptures(
  files: readonly string[],
  options: CheckOptions | ((file: string) => CheckOptions) = {},
  { onReport }: BatchOptions = {},
): Promise<CaptureReport[]> {
  const settings = files.map((file) => (typeof options === 'function' ? options(file) : options));
  const threads = threadsFor(files, settings);
  const others = Array.from({ length: threads - 1 }, () => new Checker());
  const turns = new Turns(settings, onReport);
  let next = 0;
  const work = async (check: typeof checkOrExplain): Promise<void> => {
    while (next < files.length) {
      const index = next++;
      turns.finish(index, await check(files[index], { ...turns.optionsOf(index), ...(threads > 1 && { jobs: 1 }) }));
    }
  };
  try {
    await Promise.all([
      work(checkingInTurn(files.length > threads)),
      ...others.map((other) => work(other.check.bind(other))),
    ]);
  } finally {
    next = files.length;
    await Promise.all(others.map((other) => other.close()));
  }
  return withSharedLimits(
    turns.reports,
    settings.map(({ maxWarnings }) => maxWarnings),
  );
}
