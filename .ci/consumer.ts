// What a user's program does with the installed package. `.ci/package` compiles and runs it.
import assert from 'node:assert';
import { type CaptureReport, checkCapture, formatReports, loadConfig, optionsFor } from 'buslint';

const options = optionsFor(await loadConfig('buslint.yaml'), 'boot-cardbus.vcd');
const report: CaptureReport = await checkCapture('boot-cardbus.vcd', options);
assert.match(formatReports([report], 'text'), /^PASS/);

// @ts-expect-error The types are real, and not `any`.
assert.notEqual(report.verdict satisfies number, 'fail');
