import { useEffect, useRef } from 'react';
import Plotter from 'uplot';
import { t } from '../../i18n/index.ts';
import { RELEASE_DEGREES } from '../../measure/release.ts';
import { token } from '../../state/tokens.ts';
import 'uplot/dist/uPlot.min.css';

/** So many of the other selected strands are drawn faintly, from the shortest to the longest. */
export const MOST_OTHERS = 6;

interface Props {
  /** Degrees at each step. A line that ends early has settled. */
  before: number[] | undefined;
  after: number[];
  others: number[][];
  rate: number;
  seconds: number;
}

export function Plot({ before, after, others, rate, seconds }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<Plotter>(null);
  useEffect(() => {
    const element = holder.current as HTMLDivElement;
    const axis = (unit: string): Plotter.Axis => ({
      stroke: token('muted'),
      font: `10px ${token('font')}`,
      grid: { stroke: token('raised'), width: 1 },
      ticks: { show: false },
      gap: 4,
      values: (_, ticks) => ticks.map((tick) => `${tick}${unit}`),
    });
    const options: Plotter.Options = {
      width: 100,
      height: 100,
      padding: [6, 14, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false },
        y: { range: (_, low, high) => [Math.min(low, -RELEASE_DEGREES), Math.max(high, RELEASE_DEGREES)] },
      },
      axes: [
        { ...axis(' s'), size: 18 },
        { ...axis('°'), size: 32, splits: [-RELEASE_DEGREES, 0, RELEASE_DEGREES] },
      ],
      series: [
        {},
        ...Array.from({ length: MOST_OTHERS }, () => ({
          stroke: token('accent'),
          alpha: 0.3,
          points: { show: false },
        })),
        { stroke: token('muted'), dash: [4, 3], points: { show: false } },
        { stroke: token('accent'), width: 2, points: { show: false } },
      ],
    };
    const made = new Plotter(options, [[], ...options.series.slice(1).map(() => [])], element);
    plot.current = made;
    const observer = new ResizeObserver(() =>
      made.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, []);
  useEffect(() => {
    const times = Array.from({ length: Math.round(seconds * rate) + 1 }, (_, step) => step / rate);
    const line = (angles: number[] | undefined) => times.map((_, step) => (angles ? (angles[step] ?? 0) : null));
    plot.current?.setData([
      times,
      ...Array.from({ length: MOST_OTHERS }, (_, i) => line(others[i])),
      line(before),
      line(after),
    ]);
  }, [before, after, others, rate, seconds]);
  return <div className="plot" ref={holder} role="img" aria-label={t('response.plot', { rate })} />;
}
