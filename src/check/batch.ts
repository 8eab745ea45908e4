import { nameOfInput } from '../capture/source.js';
import { InputError } from '../common/errors.js';
import { explainFailure } from '../common/failure.js';
import { checkCapture } from './check.js';
import { limitWarnings } from './gate.js';
import type { CheckOptions } from './options.js';
import type { CaptureReport } from './results.js';

export interface BatchOptions {
  /** Called as each capture's report is ready, in the order of the files. */
  readonly onReport?: (report: CaptureReport) => void;
}

/** A file that cannot be read gets a report too, so that it does not stop the rest. */
export async function checkOrExplain(file: string, options: CheckOptions): Promise<CaptureReport> {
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

/** Checks several files as one run. One that cannot be read gets the verdict `error`. */
export async function checkCaptures(
  files: readonly string[],
  options: CheckOptions | ((file: string) => CheckOptions) = {},
  { onReport }: BatchOptions = {},
): Promise<CaptureReport[]> {
  const settings = files.map((file) => (typeof options === 'function' ? options(file) : options));
  const reports: CaptureReport[] = [];
  for (const [index, file] of files.entries()) {
    reports.push(await checkOrExplain(file, settings[index]));
    onReport?.(reports[index]);
  }
  return withSharedLimits(
    reports,
    settings.map(({ maxWarnings }) => maxWarnings),
  );
}
