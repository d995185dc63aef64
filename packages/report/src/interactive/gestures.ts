// Turns a mouse, a pen or fingers into what they mean for a plot.

export type Pixel = readonly [x: number, y: number];

export interface Gestures {
  /** Nothing, when the pointer has left. */
  hover(at?: Pixel): void;
  press(at: Pixel): void;
  tap(at: Pixel): void;
  drag(from: Pixel, to: Pixel): void;
  /** Ends a drag. `done` is false if the browser took it over, as for scrolling. */
  release(done: boolean): void;
  zoom(factor: number, about: Pixel): void;
}

/** A press that moves no further than this is a tap. */
const SLACK = 4;

/** `locate` gives a place in the plot's own pixels. */
export function listen(
  target: HTMLElement,
  locate: (event: MouseEvent) => Pixel,
  act: Gestures,
): void {
  const down = new Map<number, Pixel>();
  let dragging = false;
  const distance = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const isOnPlot = ({ target: hit }: Event): boolean =>
    hit === target || !!(hit as Element).closest('svg');

  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || !isOnPlot(event)) return;
    target.setPointerCapture(event.pointerId);
    down.set(event.pointerId, locate(event));
    dragging = down.size > 1;
    if (!dragging) act.press(locate(event));
  });
  target.addEventListener('pointermove', (event) => {
    const [last, now] = [down.get(event.pointerId), locate(event)];
    if (!last) return act.hover(isOnPlot(event) ? now : undefined);
    dragging ||= distance(last, now) > SLACK;
    if (!dragging) return;
    down.set(event.pointerId, now);
    const other = [...down.values()].find((pixel) => pixel !== now);
    if (other) act.zoom(distance(now, other) / distance(last, other), other);
    else act.drag(last, now);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) {
    target.addEventListener(type, (event) => {
      if (!down.delete(event.pointerId)) return;
      if (!dragging && type === 'pointerup') act.tap(locate(event));
      act.release(dragging && type === 'pointerup');
    });
  }
  target.addEventListener('pointerleave', () => act.hover());
  // A plain wheel scrolls the page. A pinch on a touchpad comes as a wheel with Ctrl.
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    act.zoom(Math.exp(-Math.max(-50, Math.min(50, event.deltaY)) / 100), locate(event));
  };
  target.addEventListener('wheel', onWheel, { passive: false });
}
