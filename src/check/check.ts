import type { CaptureInput, Extent } from '../capture/capture.js';
import { listed } from '../common/text.js';
import type { DetailKeeper } from './details/keeper.js';
import { Gate } from './gate/gate.js';
import type { CheckOptions } from './options.js';
import { prepareToJudge } from './prepare.js';
import type { CaptureReport } from './results.js';
import { Session } from './session.js';

const UNDERSAMPLED = 'every transfer may have been misread, so sample faster';

/** Why the capture proves nothing, if it does not. */
function whyUnjudged({ mainRuns: main, electrical, custom }: Session): string | undefined {
  if (main.some(({ sawTraffic }) => sawTraffic)) return undefined;
  if (custom?.timesChannels && main.every(({ bus }) => bus.auxiliary)) {
    if (!custom.whyIdle) return undefined;
    if (main.length === 0 && !electrical.voltages) return `no bus was recognised, and ${custom.whyIdle}.`;
  }
  if (electrical.voltages && main.every(({ bus }) => bus.auxiliary)) {
    if (electrical.judged) return undefined;
    return 'no rail is on and no pin moves. Check the probes and the trigger, and that the board has power.';
  }
  const idle = main.filter(({ skipped, allDoubtful }) => !skipped && !allDoubtful).map(({ name }) => name);
  const reasons = main.flatMap(({ name, allDoubtful, skipped = allDoubtful ? UNDERSAMPLED : undefined }) =>
    skipped ? [`${name} could not be checked: ${skipped}`] : [],
  );
  if (idle.length > 0) {
    reasons.push(
      `no traffic to judge on ${listed(idle)}. Check the probes and the trigger, and the roles that "buslint info" shows`,
    );
  }
  return `${reasons.join('; ')}.`;
}

function reportOf(session: Session, extent: Extent, remarks: readonly string[]): CaptureReport {
  const findings = session.log.findings();
  const failed = findings.some(({ severity }) => severity === 'error');
  const error = failed ? undefined : whyUnjudged(session);
  const unfailed = error ? 'error' : 'pass';
  return {
    file: session.capture.file,
    verdict: failed ? 'fail' : unfailed,
    ...(error && { error }),
    timeBase: session.capture.axis.base,
    resolution: extent.resolution.ns,
    buses: session.runs.map((run) => run.result()),
    findings,
    rules: session.ruleResults(),
    remarks,
  };
}

/** Decodes a capture, runs the rules and the model, and gives a verdict. Throws an InputError if it cannot be read. */
export async function checkCapture(input: CaptureInput, options: CheckOptions = {}): Promise<CaptureReport> {
  const gate = new Gate(options);
  const { capture, purpose, remarks } = await prepareToJudge(input, options);
  try {
    const session = new Session(capture, options, {
      ...purpose,
      waivers: options.waivers,
      ...(options.details && { histograms: true, onRecord: (record, bus) => keeper?.add(record, bus) }),
    });
    const keeper: DetailKeeper | undefined = options.details
      ? new (await import('./details/keeper.js')).DetailKeeper(session)
      : undefined;
    const extent = await session.readAll();
    const report = gate.judge(reportOf(session, extent, remarks), session);
    return keeper ? { ...report, details: keeper.finish(report.findings, extent.end) } : report;
  } finally {
    await capture.close();
  }
}
