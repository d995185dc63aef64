import { InteractivePlot, renderFigure, type Figure, type PlotOptions } from '@equiripple/report';
import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface PlotProps extends Pick<PlotOptions, 'moverOf'> {
  readonly figure: Figure;
  readonly width: number;
  readonly height?: number;
  /** More figures are on their way, so one that is out of sight can wait. */
  readonly hurried?: boolean;
}

export function Plot({ figure, width, height, hurried, moverOf }: PlotProps): JSX.Element {
  const element = useRef<HTMLElement>(null);
  const [inSight, setInSight] = useState(true);
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setInSight(entries.at(-1)?.isIntersecting ?? true),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  const last = useRef(figure);
  if (inSight || !hurried) last.current = figure;
  const shown = last.current;
  const interactive = useRef<InteractivePlot>();
  useLayoutEffect(() => {
    if (!element.current) return;
    if (shown.kind === 'curves' || shown.kind === 'smith')
      (interactive.current ??= new InteractivePlot(element.current)).show(shown, {
        width,
        height,
        moverOf,
      });
    // `renderFigure` escapes every text of the user's.
    else element.current.innerHTML = renderFigure(shown, { width, height });
  }, [shown, width, height, moverOf]);
  return <figure class="plot" style={{ width }} ref={element} />;
}

/** The room inside an element. A plot is drawn at its true size, so that its text keeps its own. */
export function useRoom(): [RefObject<HTMLDivElement>, { width: number; height: number }] {
  const element = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setRoom({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, room];
}
