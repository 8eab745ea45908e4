import type { WideWaveform } from '../../../check/details/data.js';
import type { Finding, Trace } from '../../../check/results.js';
import { type Capture, countBefore } from './capture.js';
import { type Child, checkbox, fill, html, svg } from './dom.js';
import {
  AXIS_HEIGHT,
  axis,
  CHARACTER_WIDTH,
  type Frame,
  fitted,
  margin,
  roundValues,
  type Scene,
  Viewport,
} from './viewport.js';

const ROW = 26;
const SWING = 8;
const SNAP_PIXELS = 8;
/** With no more signals than this, all are shown at first. */
const FEW_SIGNALS = 8;

function drawTrace({ width, changes }: Trace, middle: number, end: number, frame: Frame): Child {
  const [high, low] = [middle - SWING, middle + SWING];
  const paths = { wire: '', high: '', vector: '', unknown: '', floating: '' };
  const values: SVGElement[] = [];
  changes.forEach(([time, value], index) => {
    const until = changes[index + 1]?.[0] ?? end;
    if (until < frame.from || time > frame.to) return;
    const [a, b] = [frame.x(time), frame.x(until)];
    if (/^z+$/.test(value)) paths.floating += `M${a} ${middle}H${b}`;
    else if (width === 1 && value !== 'x') {
      paths.wire += `${index > 0 ? `M${a} ${high}V${low}` : ''}M${a} ${value === '1' ? high : low}H${b}`;
      if (value === '1') paths.high += `M${a} ${high}H${b}V${low}H${a}Z`;
    } else {
      const slope = Math.min(3, (b - a) / 2);
      paths[/^x+$/.test(value) ? 'unknown' : 'vector'] +=
        `M${a} ${middle}L${a + slope} ${high}H${b - slope}L${b} ${middle}L${b - slope} ${low}H${a + slope}Z`;
      const [from, to] = [Math.max(a, frame.left), Math.min(b, frame.right)];
      const text = value.length * CHARACTER_WIDTH < to - from - 4 ? value : fitted(value, to - from - 6);
      if (text) values.push(svg('text', { class: 'value', x: (from + to) / 2, y: middle + 4 }, text));
    }
  });
  return [Object.entries(paths).map(([kind, d]) => d && svg('path', { class: kind, d })), values];
}

class WaveformScene implements Scene {
  readonly label = 'Waveform';
  readonly viewport: Viewport;
  readonly readout = html('span', { class: 'readout', 'aria-live': 'polite' });
  showsAll: boolean;
  private cursor: number | undefined;

  constructor(
    private readonly waveform: WideWaveform,
    private readonly finding: Finding,
    private readonly capture: Capture,
  ) {
    const { from, to, focus, traces } = waveform;
    this.showsAll = traces.length <= FEW_SIGNALS;
    const extra = (focus[1] - focus[0]) / 2;
    this.viewport = new Viewport(this, [from, to], [Math.max(from, focus[0] - extra), Math.min(to, focus[1] + extra)]);
    fill(this.readout, 'Drag to pan, Ctrl + wheel to zoom, click to measure');
  }

  private get traces(): readonly Trace[] {
    const { traces, concerned } = this.waveform;
    return traces.filter(({ width }, row) => this.showsAll || row < concerned || width > 1);
  }

  names(): string[] {
    return this.traces.map(({ label }) => label);
  }

  height(): number {
    return AXIS_HEIGHT + this.traces.length * ROW + 24;
  }

  draw(frame: Frame): Child {
    const { finding, capture, cursor } = this;
    const height = this.height();
    const times = roundValues(
      [frame.from, frame.to],
      (frame.right - frame.left) / 130,
      capture.report.timeBase === 'time' ? 1e-3 : 1,
    );
    const at = frame.x(finding.time);
    const flipped = at > frame.right - 130;
    return [
      axis(
        times.map((time) => [frame.x(time), capture.instant(time)]),
        frame,
        height - 20,
      ),
      this.traces.map((trace, row) => drawTrace(trace, AXIS_HEIGHT + (row + 0.5) * ROW, this.waveform.to, frame)),
      svg('path', { class: `marker ${finding.severity}`, d: `M${at} ${AXIS_HEIGHT - 4}V${height}` }),
      finding.time >= frame.from &&
        finding.time <= frame.to &&
        svg(
          'text',
          {
            class: `flag ${finding.severity}`,
            x: at + (flipped ? -6 : 6),
            y: height - 7,
            'text-anchor': flipped ? 'end' : 'start',
          },
          capture.instant(finding.time),
        ),
      cursor !== undefined && svg('path', { class: 'cursor', d: `M${frame.x(cursor)} ${AXIS_HEIGHT - 4}V${height}` }),
      margin(this.names(), ROW, frame, height, this.waveform.concerned),
    ];
  }

  pick(time: number, _y: number, frame: Frame): void {
    const nearest = this.edges().reduce(
      (best, edge) => (Math.abs(edge - time) < Math.abs(best - time) ? edge : best),
      Number.POSITIVE_INFINITY,
    );
    this.moveCursor(Math.abs(frame.x(nearest) - frame.x(time)) <= SNAP_PIXELS ? nearest : Math.round(time));
  }

  step(direction: 1 | -1): void {
    const from = this.cursor ?? this.finding.time;
    const edges = this.edges();
    const next = direction > 0 ? edges.find((edge) => edge > from) : edges.findLast((edge) => edge < from);
    if (next !== undefined) this.moveCursor(next);
  }

  private edges(): number[] {
    return this.traces.flatMap(({ changes }) => changes.slice(1).map(([time]) => time)).sort((a, b) => a - b);
  }

  private moveCursor(time: number): void {
    this.cursor = time;
    const offset = time - this.finding.time;
    const values = this.traces.map(
      ({ label, changes }) => `${label}=${changes[countBefore(changes, ([at]) => at <= time) - 1]?.[1] ?? '?'}`,
    );
    const distance = `${this.capture.duration(Math.abs(offset))} ${offset < 0 ? 'before' : 'after'} the finding`;
    fill(this.readout, html('b', {}, `${this.capture.instant(time)}, ${distance}`), ` ${values.join(' ')}`);
    this.viewport.reveal(time);
  }
}

export function waveformOf(waveform: WideWaveform, finding: Finding, capture: Capture): HTMLElement {
  const scene = new WaveformScene(waveform, finding, capture);
  const { viewport } = scene;
  const showAll = (checked: boolean): void => {
    scene.showsAll = checked;
    viewport.redraw();
  };
  const more = waveform.traces.length > waveform.concerned && checkbox('All signals', scene.showsAll, showAll);
  return html(
    'div',
    'instrument waveform',
    viewport.element,
    html('div', 'toolbar', scene.readout, more, viewport.controls),
  );
}
