import type { Details, KeptRecord } from '../../../check/details/data.js';
import type { Capture } from './capture.js';
import { type Child, checkbox, fill, html, note, svg } from './dom.js';
import { leftOutNote, recordTable } from './records.js';
import { linearScale, type Scale, squeezedScale } from './scale.js';
import { AXIS_HEIGHT, axis, type Frame, fitted, margin, roundValues, type Scene, Viewport } from './viewport.js';

const LANE = 38;
const HALF_BAR = 9;
const PICK_PIXELS = 8;
/** More links than this would only blot the picture, so then just the selected record's are drawn. */
const MOST_LINKS = 150;
const NEIGHBOURS = 5;

class TimelineScene implements Scene {
  readonly label = 'Timeline';
  readonly viewport: Viewport;
  readonly selection = html('div', { 'aria-live': 'polite' });
  private readonly buses: string[];
  private scale: Scale;
  private selected: KeptRecord | undefined;

  constructor(
    private readonly capture: Capture,
    private readonly details: Details,
    squeezed: boolean,
  ) {
    const active = new Set([...details.density.lanes, ...capture.report.findings].map(({ bus }) => bus));
    this.buses = [...new Set([...capture.report.buses.map(({ bus }) => bus), ...active])].filter((bus) =>
      active.has(bus),
    );
    this.scale = this.scaleOf(squeezed);
    this.viewport = new Viewport(this, this.scale.bounds);
  }

  names(): string[] {
    return this.buses;
  }

  height(): number {
    return AXIS_HEIGHT + this.buses.length * LANE + 6;
  }

  squeeze(squeezed: boolean): void {
    this.scale = this.scaleOf(squeezed);
    this.viewport.rescale(this.scale.bounds);
  }

  draw(frame: Frame): Child {
    const { capture, scale, selected } = this;
    const x = (time: number): number => frame.x(scale.at(time));
    const seen = (from: number, to = from): boolean => scale.at(to) >= frame.from && scale.at(from) <= frame.to;
    const visible = capture.records.filter(({ start, end }) => seen(start, end));
    const round = (): number[] =>
      roundValues(
        [frame.from, frame.to],
        (frame.right - frame.left) / 130,
        capture.report.timeBase === 'time' ? 1e-3 : 1,
      );
    const ticks = new Map((scale.landmarks ?? round()).filter((time) => seen(time)).map((time) => [x(time), time]));
    const links = [...capture.causes].filter(([effect, cause]) => seen(cause.start, effect.start));
    const isSelected = (pair: KeptRecord[]): boolean => pair.some((record) => record === selected);
    const flags = { warning: new Set<string>(), error: new Set<string>() };
    for (const { severity, time, bus } of capture.report.findings) {
      if (seen(time)) flags[severity].add(`M${x(time)} ${this.middleOf(bus) - HALF_BAR + 1}l-5 -9h10z`);
    }
    return [
      axis(
        [...ticks].map(([at, time]) => [at, capture.instant(time)]),
        frame,
        this.height(),
      ),
      this.buses.map((bus) => svg('path', { class: 'grid', d: `M0 ${this.middleOf(bus)}H${frame.right}` })),
      capture.leftOut > 0 && this.density(x),
      this.buses.map((bus) =>
        this.lane(
          visible.filter((record) => record.bus === bus),
          this.middleOf(bus),
          x,
          frame,
        ),
      ),
      (links.length > MOST_LINKS ? links.filter(isSelected).slice(0, MOST_LINKS) : links).map((pair) =>
        this.link(pair, x, isSelected(pair)),
      ),
      selected &&
        svg('rect', {
          class: 'selected',
          x: x(selected.start) - 1,
          y: this.middleOf(selected.bus) - HALF_BAR - 1,
          width: x(selected.end) - x(selected.start) + 4,
          height: 2 * HALF_BAR + 2,
        }),
      Object.entries(flags).map(([severity, shapes]) =>
        svg('path', { class: `flag ${severity}`, d: [...shapes].join('') }),
      ),
      margin(this.buses, LANE, frame, this.height()),
    ];
  }

  pick(position: number, y: number, frame: Frame): void {
    const bus = this.buses[Math.floor((y - AXIS_HEIGHT) / LANE)];
    const distance = ({ start, end }: KeptRecord): number =>
      Math.max(0, this.scale.at(start) - position, position - this.scale.at(end));
    const [nearest] = this.capture.records
      .filter((record) => record.bus === bus)
      .sort((a, b) => distance(a) - distance(b));
    const reach = (PICK_PIXELS * (frame.to - frame.from)) / (frame.right - frame.left);
    this.select(nearest && distance(nearest) <= reach ? nearest : undefined);
  }

  step(direction: 1 | -1): void {
    const { records } = this.capture;
    const next = this.selected
      ? records[records.indexOf(this.selected) + direction]
      : records.at(direction > 0 ? 0 : -1);
    if (!next) return;
    this.select(next);
    this.viewport.reveal(this.scale.at(next.start));
  }

  zoomTo(record: KeptRecord): void {
    const near = [record, this.capture.causes.get(record) ?? record, ...this.capture.around(record.start, NEIGHBOURS)];
    const from = this.scale.at(Math.min(...near.map(({ start }) => start)));
    const to = this.scale.at(Math.max(...near.map(({ end }) => end)));
    this.select(record);
    this.viewport.show(linearScale(from, to).bounds);
    this.viewport.element.focus({ preventScroll: true });
    this.viewport.element.closest('section')?.scrollIntoView();
  }

  private select(record: KeptRecord | undefined): void {
    this.selected = record;
    fill(this.selection, record && recordTable([record], this.capture));
    this.viewport.redraw();
  }

  private scaleOf(squeezed: boolean): Scale {
    const { records, report } = this.capture;
    const times = [...records.flatMap(({ start, end }) => [start, end]), ...report.findings.map(({ time }) => time)];
    return squeezed
      ? squeezedScale(times)
      : linearScale(
          times.reduce((a, b) => Math.min(a, b)),
          this.details.end,
        );
  }

  private middleOf(bus: string): number {
    return AXIS_HEIGHT + (this.buses.indexOf(bus) + 0.5) * LANE + 2;
  }

  private lane(records: readonly KeptRecord[], middle: number, x: (time: number) => number, frame: Frame): Child {
    let [d, drawnTo] = ['', Number.NEGATIVE_INFINITY];
    const labels = records.map(({ start, end, lines }) => {
      const [a, b] = [x(start), Math.max(x(end), x(start) + 2)];
      if (b < drawnTo + 1) return undefined;
      drawnTo = b;
      d += `M${a} ${middle - HALF_BAR}H${b}v${2 * HALF_BAR}H${a}Z`;
      const from = Math.max(a, frame.left);
      const text = b - from > 50 && fitted(lines[0], Math.min(b, frame.right) - from - 8);
      return text && svg('text', { x: from + 4, y: middle + 4 }, text);
    });
    return [svg('path', { class: 'bar', d }), labels];
  }

  private link([effect, cause]: KeptRecord[], x: (time: number) => number, strong: boolean): Child {
    const down = Math.sign(this.middleOf(effect.bus) - this.middleOf(cause.bus)) || 1;
    const [x1, y1] = [
      (x(cause.start) + x(Math.min(cause.end, effect.start))) / 2,
      this.middleOf(cause.bus) + down * HALF_BAR,
    ];
    const [x2, y2] = [x(effect.start) + 1, this.middleOf(effect.bus) - down * HALF_BAR];
    const bend = (y1 + y2) / 2;
    const head = `m-3 ${-5 * down}l3 ${5 * down}l3 ${-5 * down}`;
    return svg('path', {
      class: strong ? 'cause strong' : 'cause',
      d: `M${x1} ${y1}C${x1} ${bend} ${x2} ${bend} ${x2} ${y2}${head}`,
    });
  }

  private density(x: (time: number) => number): Child {
    const { from, step, lanes } = this.details.density;
    return lanes.map(({ bus, counts }) => {
      const most = Math.max(...counts);
      const bars = counts.map((value, bin) => {
        const [a, b] = [x(from + bin * step), x(from + (bin + 1) * step) + 0.5];
        return value > 0
          ? `M${a} ${this.middleOf(bus) + HALF_BAR}H${b}v${-2 - (2 * HALF_BAR - 2) * (value / most)}H${a}Z`
          : '';
      });
      return svg('path', { class: 'density', d: bars.join('') });
    });
  }
}

export function timelineSection(capture: Capture, details: Details): Child {
  if (capture.records.length === 0) return note('The capture holds no transactions.');
  const whole = capture.leftOut === 0;
  const scene = new TimelineScene(capture, details, whole);
  capture.showOnTimeline = (record) => scene.zoomTo(record);
  const legend = `Arrows lead from cause to effect; ▼ is a finding${whole ? '' : '; grey shows how busy the bus was'}. Click a transaction.`;
  const squeeze = checkbox('Squeeze long stretches (not to scale)', whole, (checked) => scene.squeeze(checked));
  const toolbar = html('div', 'toolbar', html('span', 'readout', legend), squeeze, scene.viewport.controls);
  return [leftOutNote(capture), html('div', 'instrument', scene.viewport.element, toolbar, scene.selection)];
}
