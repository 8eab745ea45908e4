import type { Bus, BusRecord } from '../../buses/bus.js';
import { type TimeAxis, toNs } from '../../capture/capture.js';
import { snapshot } from '../../model/snapshot.js';
import type { Finding } from '../results.js';
import type { Session } from '../session.js';
import type { Album } from './album.js';
import type { Details } from './data.js';
import { DensityCounter } from './density.js';
import { RecordKeeper } from './records.js';

/** Gathers, during a check, what the HTML report shows beyond the verdict. */
export class DetailKeeper {
  private readonly axis: TimeAxis;
  private readonly album: Album;
  private readonly records: RecordKeeper;
  private readonly density = new DensityCounter();

  constructor(private readonly session: Session) {
    this.axis = session.capture.axis;
    this.album = session.log.openAlbum();
    this.records = new RecordKeeper(this.axis, (from, to) => this.album.hasFindingIn(from, to));
  }

  add(record: BusRecord, bus: Bus): void {
    this.density.add(record.bus, record.start);
    this.records.add(record, bus);
  }

  finish(findings: readonly Finding[], end: number): Details {
    const { axis, session } = this;
    const whyNoRegisters = session.whyModelIdle;
    return {
      end: toNs(axis, end),
      total: this.records.total,
      records: this.records.finish(),
      density: this.density.result(axis),
      waveforms: findings.map((finding) => this.album.pictureOf(finding)),
      registers: whyNoRegisters ? [] : snapshot(session.chip, { axis }),
      ...(whyNoRegisters && { whyNoRegisters }),
    };
  }
}
