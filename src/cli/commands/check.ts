import { extname, resolve } from 'node:path';
import { checkCaptures } from '../../check/batch.js';
import { findCaptures, shareOf } from '../../check/files.js';
import { listed } from '../../common/text.js';
import type { CaptureReport, ReportFormat, Search } from '../../index.js';
import { formatReports, REPORT_FORMATS } from '../../report/check.js';
import { type Arguments, badOption } from '../arguments.js';
import { type Command, FAILED, PASSED, UNABLE } from '../command.js';
import { CHECKING_OPTIONS, outputOptions, valued } from '../options.js';
import { deliver } from '../output.js';
import { settingsOf } from '../settings.js';
import type { Terminal } from '../terminal.js';

const STATUSES: Readonly<Record<CaptureReport['verdict'], number>> = { pass: PASSED, fail: FAILED, error: UNABLE };

interface Target {
  readonly format: ReportFormat;
  /** `-` is standard output. */
  readonly path: string;
}

function extraReport(given: string): Target {
  const [, name, path] = /^(\w+)=(.+)$/s.exec(given) ?? [];
  const format = REPORT_FORMATS.find((known) => known === name);
  if (format) return { format, path };
  const remedy = `Write it like --report junit=results.xml; the formats are ${listed(REPORT_FORMATS)}.`;
  throw badOption('report', `"${given}" is not a format and a file joined by =`, remedy);
}

function targetsOf(args: Arguments): Target[] {
  const main = { format: args.choice('format', REPORT_FORMATS), path: args.text('output') ?? '-' };
  const targets = [main, ...args.all('report').map(extraReport)];
  const twice = targets.find(
    ({ path }, index) => targets.findIndex((other) => resolve(other.path) === resolve(path)) < index,
  );
  if (!twice) return targets;
  const place = twice.path === '-' ? 'standard output' : twice.path;
  throw badOption('report', `two reports would go to ${place}`, 'Give each its own file.');
}

const FORMATS_BY_EXTENSION: Readonly<Record<string, ReportFormat>> = {
  '.html': 'html',
  '.json': 'json',
  '.xml': 'junit',
};

/** A file's name does not choose the format, which is easy to expect. */
function remarkOnExtension(args: Arguments, terminal: Terminal): void {
  const path = args.text('output') ?? '';
  const meant = FORMATS_BY_EXTENSION[extname(path).toLowerCase()];
  if (meant && !args.text('format'))
    terminal.remark(`${path} gets the text report; add --format ${meant} for that format`);
}

function shardOf(args: Arguments): Search['shard'] {
  const given = args.text('shard');
  if (given === undefined) return undefined;
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(given) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw badOption('shard', `"${given}" is not a part of a whole`, 'Write it like 2/4, counting from 1.');
}

/** Every target is opened before the check begins, so that a wrong path costs no time. */
async function deliverAll(
  terminal: Terminal,
  [target, ...rest]: readonly Target[],
  inputs: readonly string[],
  produce: () => Promise<CaptureReport[]>,
): Promise<CaptureReport[]> {
  if (!target) return produce();
  let reports: CaptureReport[] = [];
  await deliver(terminal, target.path, inputs, async (style) => {
    reports = await deliverAll(terminal, rest, inputs, produce);
    return formatReports(reports, target.format, style);
  });
  return reports;
}

export const check: Command = {
  usage: 'check <captures..>',
  summary: 'Decode, run the rules and the model, and give a verdict',
  examples: {
    'check boot.vcd': 'Check one capture',
    'check a.sr --map serial.scl=D0 --map serial.sda=D1': 'Give unnamed channels their roles',
    'check captures --require pci --report junit=out.xml': 'Gate CI on a folder',
    'check boot.vcd --format html --output report.html': 'Make a file to attach to a bug',
  },
  positionals: { captures: 'Files, folders or patterns; - is standard input' },
  options: {
    ...outputOptions(REPORT_FORMATS),
    report: valued('Output:', 'FORMAT=FILE, repeatable: a further report from the same pass'),
    shard: valued('Run:', 'I/N: check only the I-th of N equal parts of the captures'),
    ...CHECKING_OPTIONS,
  },
  async run(args, terminal) {
    const [targets, shard, settings] = [targetsOf(args), shardOf(args), await settingsOf(args)];
    remarkOnExtension(args, terminal);
    const search = { ignore: settings.inputs, onRemark: (text: string) => terminal.remark(text) };
    const all = await findCaptures(args.all('captures'), search);
    const files = shareOf(all, { ...search, shard });
    const details = targets.some(({ format }) => format === 'html');
    const onReport = ({ file, error }: CaptureReport): void => {
      if (error) terminal.error(error.startsWith(file) ? error : `${file}: ${error}`);
    };
    const reports = await deliverAll(terminal, targets, [...all, ...settings.inputs], () =>
      checkCaptures(files, (file) => ({ ...settings.for(file), ...terminal.follow(file), details }), { onReport }),
    );
    return reports.reduce((highest, { verdict }) => Math.max(highest, STATUSES[verdict]), PASSED);
  },
};
