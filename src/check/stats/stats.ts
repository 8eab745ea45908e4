import type { BusRecord } from '../../buses/bus.js';
import { type CaptureInput, type Extent, type TimeAxis, toNs } from '../../capture/capture.js';
import type { WiredBus } from '../../wiring/pins.js';
import type { BusRun } from '../bus-run.js';
import { requireDecodableBus } from '../decode.js';
import type { CheckOptions } from '../options.js';
import { prepareToJudge } from '../prepare.js';
import { Session } from '../session.js';
import { Latencies } from './latency.js';
import { marginsOf } from './margins.js';
import { Meter } from './meter.js';
import { PciMeter } from './pci-meter.js';
import type { BusStats, CaptureStats } from './results.js';
import { PcCardMeter, SerialMeter } from './slow-meters.js';
import { Windows } from './windows.js';

/** By family. The other buses have events, and no load. */
const METERS: Readonly<Record<string, new (wires: WiredBus, axis: TimeAxis) => Meter>> = {
  pci: PciMeter,
  cardbus: PciMeter,
  pccard: PcCardMeter,
  serial: SerialMeter,
  p2c: Meter,
  irqser: Meter,
};

/** Takes the records of one session to the meters. */
class Survey {
  readonly windows = new Windows();
  private readonly meters = new Map<string, Meter | undefined>();
  private readonly latencies: Latencies;
  private window = 1;

  constructor(private readonly axis: TimeAxis) {
    this.latencies = new Latencies(axis);
  }

  add(record: BusRecord, session: Session): void {
    const { windows, meters } = this;
    if (this.window !== windows.count && record.start >= windows.latestStart) {
      this.window = windows.count;
      for (const meter of meters.values()) meter?.restart();
      this.latencies.cut();
    }
    const run = meters.has(record.bus) ? undefined : session.runs.find(({ name }) => name === record.bus);
    (run ? this.meterOf(run) : meters.get(record.bus))?.add(record);
    this.latencies.add(record);
  }

  buses({ runs }: Session, extent: Extent): BusStats[] {
    return runs.flatMap((run): BusStats[] => {
      const meter = this.meterOf(run);
      if (!meter) return [];
      const { name: bus, skipped } = run;
      if (!skipped) return [meter.result(this.windows.capturedTicks(extent))];
      return [{ bus, transactions: null, utilisation: null, unknown: { transactions: skipped, utilisation: skipped } }];
    });
  }

  delays(session: Session): Pick<CaptureStats, 'bridgeLatency' | 'interruptLatency' | 'interruptService' | 'unknown'> {
    const { latencies } = this;
    latencies.cut();
    const idle = session.whyModelIdle;
    const hasCard = session.runs.some(({ bus, skipped }) => !skipped && /^(cardbus|pccard)$/.test(bus.family));
    const unknown: Record<string, string> = {};
    const found = <T>(name: string, items: T[], reason: string): T[] | null => {
      if (items.length === 0) unknown[name] = reason;
      return items.length > 0 ? items : null;
    };
    const noCrossing = hasCard ? 'no transaction was followed across the bridge' : "no card's bus was decoded";
    const noRequest = 'no request was followed from its cause to an interrupt pin or IRQSER';
    const noPulse = 'no interrupt pin was seen asserted and then released';
    return {
      bridgeLatency: found('bridgeLatency', latencies.bridge.result(), idle ?? noCrossing),
      interruptLatency: found('interruptLatency', latencies.interrupts.result(), noRequest),
      interruptService: found('interruptService', latencies.pins.service(), noPulse),
      unknown,
    };
  }

  private meterOf({ name, bus, wires }: BusRun): Meter | undefined {
    const Kind = METERS[bus.family];
    if (!this.meters.has(name)) this.meters.set(name, Kind && new Kind(wires, this.axis));
    return this.meters.get(name);
  }
}

/** Measures a capture in one pass and bounded memory. Throws an InputError if it cannot be read. */
export async function captureStats(input: CaptureInput, options: CheckOptions = {}): Promise<CaptureStats> {
  const { capture, purpose, remarks } = await prepareToJudge(input, options);
  try {
    const { file, axis } = capture;
    const survey = new Survey(axis);
    const onRecord = (record: BusRecord): void => survey.add(record, session);
    const session: Session = new Session(survey.windows.watch(capture), options, { ...purpose, onRecord });
    const extent = await session.readAll();
    if (!session.electrical.voltages && !session.custom?.timesChannels) requireDecodableBus(session);
    if (axis.nominal) purpose.remark('its times were drawn and not measured, so the latencies are only nominal');
    return {
      version: 1,
      file,
      timeBase: axis.base,
      resolution: extent.resolution.ns,
      duration: toNs(axis, survey.windows.capturedTicks(extent)),
      windows: survey.windows.count,
      margins: marginsOf(session.ruleResults(), purpose.settings, options.customRules ?? []),
      buses: survey.buses(session, extent),
      ...survey.delays(session),
      remarks,
    };
  } finally {
    await capture.close();
  }
}
