import { button, type Child, fill, html, svg } from './dom.js';

export type Span = readonly [from: number, to: number];

export interface Frame {
  readonly from: number;
  readonly to: number;
  /** In pixels: where the plot begins, after the labels, and where it ends. */
  readonly left: number;
  readonly right: number;
  /** A position as a pixel, held just outside the plot if it lies beyond. */
  x(position: number): number;
}

export interface Scene {
  readonly label: string;
  /** The names in the left margin, which set its width. */
  names(): readonly string[];
  height(): number;
  draw(frame: Frame): Child;
  /** A click that was no drag. */
  pick(position: number, y: number, frame: Frame): void;
  /** `,` and `.` */
  step(direction: 1 | -1): void;
}

export const CHARACTER_WIDTH = 7.3;
const DRAG_PIXELS = 4;
const DEEPEST_ZOOM = 1e-9;

export const fitted = (text: string, pixels: number): string => {
  const room = Math.floor(pixels / CHARACTER_WIDTH);
  if (text.length <= room) return text;
  return room < 3 ? '' : `${text.slice(0, room - 1)}…`;
};

/** Round values across a span, about `wanted` of them. */
export function roundValues([from, to]: Span, wanted: number, leastStep: number): number[] {
  const rough = Math.max((to - from) / Math.max(1, wanted), leastStep);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, index) => (first + index) * step);
}

/** A picture along one axis, zoomed and panned by mouse, touch and keyboard. */
export class Viewport {
  readonly element: HTMLElement;
  readonly controls: HTMLElement;
  private readonly picture = svg('svg', { 'aria-hidden': 'true' });
  private view: Span;

  constructor(
    private readonly scene: Scene,
    private bounds: Span,
    private home: Span = bounds,
  ) {
    this.view = home;
    const label = `${scene.label}. Plus and minus zoom, the arrows pan, 0 resets, comma and period step.`;
    this.element = html(
      'div',
      { class: 'viewport', tabindex: 0, role: 'application', 'aria-label': label },
      this.picture,
    );
    this.controls = html(
      'span',
      'buttons',
      button({ 'aria-label': 'Zoom out' }, () => this.zoom(2), '−'),
      button({ 'aria-label': 'Zoom in' }, () => this.zoom(0.5), '+'),
      home !== bounds && button('', () => this.show(this.home), 'Finding'),
      button('', () => this.show(this.bounds), 'Fit'),
    );
    new ResizeObserver(() => this.redraw()).observe(this.element);
    this.element.addEventListener('keydown', (event) => this.onKey(event));
    this.element.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    this.element.addEventListener('pointerdown', (event) => this.onPress(event));
  }

  rescale(bounds: Span): void {
    this.bounds = bounds;
    this.home = bounds;
    this.show(bounds);
  }

  show([from, to]: Span): void {
    const [first, last] = this.bounds;
    const length = Math.min(last - first, Math.max(to - from, (last - first) * DEEPEST_ZOOM, 1e-3));
    const start = Math.max(first, Math.min(from, last - length));
    this.view = [start, start + length];
    this.redraw();
  }

  /** Pans only if a position is out of sight. */
  reveal(position: number): void {
    const [from, to] = this.view;
    this.show(
      position >= from && position <= to ? this.view : [position - (to - from) / 2, position + (to - from) / 2],
    );
  }

  redraw(): void {
    if (this.element.clientWidth === 0) return;
    this.picture.setAttribute('height', String(this.scene.height()));
    [this.element.dataset.from, this.element.dataset.to] = this.view.map(String);
    fill(this.picture, this.scene.draw(this.frame()));
  }

  private frame(): Frame {
    const [from, to] = this.view;
    const right = this.element.clientWidth;
    const longest = Math.max(4, ...this.scene.names().map(({ length }) => length));
    const left = Math.round(Math.min(right / 3, longest * CHARACTER_WIDTH + 24));
    const x = (position: number): number =>
      Math.round(
        Math.max(left - 8, Math.min(right + 8, left + ((position - from) / (to - from || 1)) * (right - left))) * 2,
      ) / 2;
    return { from, to, left, right, x };
  }

  private shareAt(clientX: number): number {
    const { left, right } = this.frame();
    return (clientX - this.picture.getBoundingClientRect().left - left) / (right - left);
  }

  private zoom(factor: number, share = 0.5): void {
    const [from, to] = this.view;
    const start = from + (to - from) * share * (1 - factor);
    this.show([start, start + (to - from) * factor]);
  }

  private pan(share: number, [from, to] = this.view): void {
    this.show([from + (to - from) * share, to + (to - from) * share]);
  }

  private onKey(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      '+': () => this.zoom(0.5),
      '=': () => this.zoom(0.5),
      '-': () => this.zoom(2),
      '0': () => this.show(this.home),
      ArrowLeft: () => this.pan(-0.2),
      ArrowRight: () => this.pan(0.2),
      ',': () => this.scene.step(-1),
      '.': () => this.scene.step(1),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** The wheel alone scrolls the page. A trackpad's pinch comes as Ctrl and the wheel. */
  private onWheel(event: WheelEvent): void {
    const { deltaX, deltaY } = event;
    if (event.ctrlKey || event.metaKey)
      this.zoom(2 ** (Math.max(-50, Math.min(50, deltaY)) / 80), this.shareAt(event.clientX));
    else if (Math.abs(deltaX) > Math.abs(deltaY)) this.pan(deltaX / this.element.clientWidth);
    else return;
    event.preventDefault();
  }

  private onPress(press: PointerEvent): void {
    if (press.button !== 0) return;
    const { element, view } = this;
    const listening = new AbortController();
    const { signal } = listening;
    let dragged = false;
    const move = ({ clientX }: PointerEvent): void => {
      dragged ||= Math.abs(clientX - press.clientX) > DRAG_PIXELS;
      if (dragged) this.pan(this.shareAt(press.clientX) - this.shareAt(clientX), view);
    };
    const release = (): void => {
      const share = this.shareAt(press.clientX);
      const y = press.clientY - this.picture.getBoundingClientRect().top;
      if (!dragged && share >= 0) this.scene.pick(view[0] + share * (view[1] - view[0]), y, this.frame());
    };
    element.setPointerCapture(press.pointerId);
    element.addEventListener('pointermove', move, { signal });
    element.addEventListener('pointerup', release, { signal });
    element.addEventListener('lostpointercapture', () => listening.abort(), { signal });
  }
}

export const AXIS_HEIGHT = 26;

/** Grid lines, each labelled if its label has room. */
export function axis(marks: readonly (readonly [x: number, label: string])[], frame: Frame, height: number): Child {
  let free = frame.left;
  return marks.map(([x, label]) => {
    const end = x + 4 + label.length * (CHARACTER_WIDTH - 0.6);
    if (x < free || end > frame.right) return undefined;
    free = end + 14;
    return [
      svg('path', { class: 'grid', d: `M${x} 6V${height}` }),
      svg('text', { class: 'tick', x: x + 4, y: 16 }, label),
    ];
  });
}

/** The margin is drawn last, and hides whatever reaches into it. */
export function margin(
  names: readonly string[],
  rowHeight: number,
  frame: Frame,
  height: number,
  strong = names.length,
): Child {
  return [
    svg('rect', { class: 'margin', x: -1, y: -1, width: frame.left + 1, height: height + 2 }),
    names.map((name, row) =>
      svg(
        'text',
        { class: row < strong ? 'name' : 'tick', x: 10, y: AXIS_HEIGHT + (row + 0.5) * rowHeight + 4 },
        fitted(name, frame.left - 14),
      ),
    ),
  ];
}
