import { type CaptureReport, type CheckOptions, checkCapture, formatReports, InputError } from '../../index.js';
import { REPORT_FORMATS } from '../../report/check.js';
import { type Command, FAILED, PASSED, UNABLE } from '../command.js';
import { explainFailure } from '../failure.js';
import { CHECKING_OPTIONS, checkOptions, inputsOf, outputOptions } from '../options.js';
import { deliver } from '../output.js';
import { nameOfInput, type Terminal } from '../terminal.js';

const STATUSES: Readonly<Record<CaptureReport['verdict'], number>> = { pass: PASSED, fail: FAILED, error: UNABLE };

/** A file that cannot be read gets a report too, so that it does not stop the rest. */
async function checkFile(file: string, options: CheckOptions, terminal: Terminal): Promise<CaptureReport> {
  try {
    const report = await checkCapture(file, { ...options, ...terminal.follow(file) });
    if (report.error)
      terminal.error(report.error.startsWith(report.file) ? report.error : `${report.file}: ${report.error}`);
    return report;
  } catch (failure) {
    // A mistake that is no file's own would be the same for every file.
    if (failure instanceof InputError && [undefined, options.initialState].includes(failure.problem.file))
      throw failure;
    const error = explainFailure(failure, nameOfInput(file));
    terminal.error(error);
    return {
      file: nameOfInput(file),
      verdict: 'error',
      error,
      timeBase: 'samples',
      resolution: null,
      buses: [],
      findings: [],
      rules: [],
      remarks: [],
    };
  }
}

export const check: Command = {
  usage: 'check <captures..>',
  summary: 'Decode, run the rules and the model, and give a verdict',
  declare: (parser) =>
    parser
      .positional('captures', { type: 'string', default: undefined, describe: 'Capture files; - is standard input' })
      .options({ ...outputOptions(REPORT_FORMATS), ...CHECKING_OPTIONS }),
  async run(args, terminal) {
    const [files, format, options] = [args.all('captures'), args.choice('format', REPORT_FORMATS), checkOptions(args)];
    const reports: CaptureReport[] = [];
    await deliver(terminal, args.text('output'), inputsOf(args, files), async (style) => {
      for (const file of files) reports.push(await checkFile(file, options, terminal));
      return formatReports(reports, format, style);
    });
    return reports.reduce((highest, { verdict }) => Math.max(highest, STATUSES[verdict]), PASSED);
  },
};
