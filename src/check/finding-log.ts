import type { Bus, BusRecord } from '../buses/bus.js';
import type { Evidence } from '../buses/judge.js';
import { type Rows, type TimeAxis, toNs } from '../capture/capture.js';
import type { WiredBus } from '../wiring/pins.js';
import { Album, type Subject } from './details/album.js';
import { type Failure, WaiverLedger } from './gate/ledger.js';
import type { Waiver } from './gate/waiver.js';
import { History, type Strand } from './history.js';
import type { Finding } from './results.js';
import { KEPT_FINDINGS, type Tally } from './tally.js';

/** The first findings of each rule get a waveform. */
const DRAWN_FINDINGS = 3;

export interface FoundBus {
  readonly bus: Bus;
  readonly wires: WiredBus;
}

interface Entry {
  readonly finding: Finding;
  readonly tally: Tally;
  readonly ticks: number;
  readonly signals: readonly string[];
}

/** Collects findings, and adds the transaction and the waveform around each once those have been seen. */
export class FindingLog {
  readonly waivers: WaiverLedger;
  private readonly entries: Entry[] = [];
  private unlocated: Entry[] = [];
  private undrawn: Entry[] = [];
  /** A failure may wait for its transaction for longer than the history lasts. */
  private readonly drawnEarly = new WeakMap<Failure, Entry>();
  private readonly history: History;
  private album: Album | undefined = undefined;

  constructor(
    private readonly buses: ReadonlyMap<string, FoundBus>,
    words: number,
    private readonly axis: TimeAxis,
    file: string,
    waivers: readonly Waiver[] = [],
  ) {
    this.waivers = new WaiverLedger(waivers, file, axis, (failure, count) => this.uphold(failure, count));
    this.history = new History(words, axis);
  }

  add(tally: Tally, ticks: number, text: string, evidence: Evidence): void {
    const failure = { tally, ticks, text, evidence };
    if (this.waivers.concerns(tally)) {
      tally.suspendFailure();
      this.waivers.hear(failure);
    } else this.keep(failure, tally.failures);
  }

  /** From now on, findings get a longer waveform as well. */
  openAlbum(): Album {
    this.album = new Album(this.history);
    return this.album;
  }

  remember(rows: Rows): void {
    this.history.add(rows);
  }

  /** No waveform reaches back across a gap. */
  restart(): void {
    this.history.clear();
    this.waivers.restart();
  }

  /** Records come ordered by start, so a finding before this one lies in no transaction of its bus. */
  locateIn(record: BusRecord): void {
    if (this.unlocated.length === 0) return;
    this.unlocated = this.unlocated.filter(({ finding, ticks }) => {
      if (ticks < record.start) return false;
      if (finding.bus !== record.bus || ticks > record.end) return true;
      const { bus } = this.buses.get(record.bus) as FoundBus;
      if (!bus.auxiliary) finding.context = bus.locate(record, ticks);
      return false;
    });
  }

  drawWaveforms(atEnd: boolean): void {
    this.album?.draw(atEnd);
    for (const failure of this.waivers.waiting(DRAWN_FINDINGS)) {
      if (this.drawnEarly.has(failure)) continue;
      const entry = this.entryOf(failure);
      this.drawnEarly.set(failure, entry);
      this.undrawn.push(entry);
    }
    this.undrawn = this.undrawn.filter((entry) => {
      if (!atEnd && !this.history.hasPassed(entry.ticks)) return true;
      this.draw(entry);
      return false;
    });
  }

  findings(): Finding[] {
    const standing = this.entries.filter(({ tally }) => tally.active);
    // Findings of one instant go by bus, with the model's last, and not by which came to light first.
    const buses = [...this.buses.keys(), 'model'];
    const rankOf = ({ tally }: Entry): number => buses.indexOf(tally.bus);
    return standing.sort((a, b) => a.ticks - b.ticks || rankOf(a) - rankOf(b)).map(({ finding }) => finding);
  }

  private uphold(failure: Failure, count: number): void {
    const place = failure.tally.failures + 1;
    failure.tally.failures += count;
    if (place <= KEPT_FINDINGS) this.keep(failure, place);
  }

  /** `place` counts from 1 among the rule's findings. */
  private keep(failure: Failure, place: number): void {
    const early = place <= DRAWN_FINDINGS ? this.drawnEarly.get(failure) : undefined;
    const entry = early ?? this.entryOf(failure);
    this.entries.push(entry);
    this.unlocated.push(entry);
    this.album?.add(entry.finding, entry.ticks, () => this.subjectOf(entry));
    if (place <= DRAWN_FINDINGS && !early) this.undrawn.push(entry);
  }

  private entryOf({ tally, ticks, text, evidence: { bus = tally.bus, signals = [], ...evidence } }: Failure): Entry {
    const { id, show, needs = [] } = tally.definition;
    const message = text.replace(
      /\{([\w.[\]-]+)\}/g,
      (whole, signal) => this.strandsOf(signal, bus, true)[0]?.label ?? whole,
    );
    const finding: Finding = {
      rule: id,
      severity: tally.severity,
      bus,
      time: toNs(this.axis, ticks),
      message,
      ...evidence,
    };
    const shown = show ?? needs.flatMap((need) => need.replace(/\*|\[\d+\]/g, '').split('|'));
    return { finding, tally, ticks, signals: [...shown, ...signals] };
  }

  private subjectOf({ finding, signals }: Entry): Subject {
    const found = this.buses.get(finding.bus);
    const clockedBy = found?.bus.clockedBy;
    const clock = clockedBy ? this.strandsOf(clockedBy, finding.bus) : [];
    const all = [...clock, ...signals.flatMap((signal) => this.strandsOf(signal, finding.bus))];
    const strands = [...new Map(all.map((strand) => [strand.label, strand])).values()];
    const whole = Object.keys(found?.wires.pinout.pins ?? {}).flatMap((role) => this.strandsOf(role, finding.bus));
    return { concerned: strands, pace: clockedBy ? clock : strands, all: whole };
  }

  private draw(entry: Entry): void {
    const { concerned, pace } = this.subjectOf(entry);
    const waveform = this.history.draw(concerned, pace, entry.ticks);
    if (waveform) entry.finding.waveform = waveform;
  }

  /** A signal is `ad[9]` on the finding's own bus, or `pci.ad[9]` on any. */
  private strandsOf(name: string, ownBus: string, forLabel = false): Strand[] {
    const [signal, bus = ownBus] = name.split('.').reverse();
    const wires = this.buses.get(bus)?.wires;
    const [role] = signal.split('[');
    if (!wires || !(role in wires.pinout.pins)) return [];
    const { label, word, shift, width = 1, perDevice } = wires.pinOf(signal);
    const strand = { label, word: wires.firstWord + word, shift, width };
    if (forLabel) return [strand];
    const captured = wires.captured(role);
    if (!perDevice) return captured === 0 ? [] : [strand];
    const devices = Array.from({ length: width }, (_, index) => index).filter((index) => (captured >>> index) & 1);
    return devices.flatMap((index) => this.strandsOf(`${role}[${index}]`, bus));
  }
}
