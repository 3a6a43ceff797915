import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { Minus, Plus, Scan } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { t } from '../../i18n/index.ts';
import { clamp } from '../../util/math.ts';
import { IconButton } from '../controls/icon-button.tsx';

const SCALES: [number, number] = [0.1, 3];
/** Fitting makes nothing larger than this. */
const LARGEST_FIT = 1.7;
/** It opens no smaller than this, at which its words can be read. */
const READABLE = 0.82;
const STEP = 1.3;

interface Props {
  width: number;
  height: number;
  /** It is fitted again when this changes, and when its own size does. */
  subject: object;
  /** A point to bring into view, each time that `cause` changes. */
  shown?: { x: number; y: number; width: number };
  cause: string;
  children: ReactNode;
}

/** A sheet that fits its panel, pans with a drag, and zooms with the wheel. */
export function PanZoom({ width, height, subject, shown, cause, children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  const size = useRef({ width, height });
  size.current = { width, height };
  const [behaviour] = useState(() =>
    zoom<HTMLDivElement, unknown>()
      .scaleExtent(SCALES)
      .clickDistance(4)
      .on('zoom', ({ transform: { x, y, k } }) => {
        sheet.current?.style.setProperty('transform', `translate(${x}px, ${y}px) scale(${k})`);
      }),
  );
  const target = useCallback(() => select(frame.current as HTMLDivElement), []);

  const point = useRef(shown);
  point.current = shown;
  const fit = useCallback(
    (least: number) => {
      if (!frame.current) return;
      const { clientWidth, clientHeight } = frame.current;
      const own = size.current;
      const scale = clamp(Math.min(clientWidth / own.width, clientHeight / own.height), least, LARGEST_FIT);
      // What does not fit is shown round the selection.
      const placed = (room: number, whole: number, at = 0) =>
        whole <= room ? (room - whole) / 2 : clamp(room / 2 - scale * at, room - whole, 0);
      // Its ancestors lie to its left, so it stands at the right edge.
      const { x: left = 0, y: top, width: wide = 0 } = point.current ?? {};
      const [x, y] = [
        placed(clientWidth, scale * own.width, left + wide + 8 - clientWidth / 2 / scale),
        placed(clientHeight, scale * own.height, top),
      ];
      behaviour.transform(target(), zoomIdentity.translate(x, y).scale(scale));
    },
    [behaviour, target],
  );

  useLayoutEffect(() => {
    target().call(behaviour).on('dblclick.zoom', null);
    fit(READABLE);
    const observer = new ResizeObserver(() => fit(READABLE));
    observer.observe(frame.current as HTMLDivElement);
    return () => observer.disconnect();
  }, [behaviour, target, fit, subject]);

  /** Pans to a point of the frame, if that is out of view. */
  const reveal = useCallback(
    (x: number, y: number) => {
      const element = frame.current as HTMLDivElement;
      const { k } = zoomTransform(element);
      const by = (at: number, room: number) => (at < 0 || at > room ? (room / 2 - at) / k : 0);
      behaviour.translateBy(target(), by(x, element.clientWidth), by(y, element.clientHeight));
    },
    [behaviour, target],
  );
  useEffect(() => {
    const { current: at } = point;
    if (at) reveal(...zoomTransform(frame.current as HTMLDivElement).apply([at.x, at.y]));
  }, [cause, reveal]);

  return (
    <div className="pan-zoom">
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only follows the focus of the buttons inside. */}
      <div
        ref={frame}
        className="frame"
        onFocus={({ target: focused, currentTarget }) => {
          const [own, all] = [focused.getBoundingClientRect(), currentTarget.getBoundingClientRect()];
          reveal(own.x + own.width / 2 - all.x, own.y + own.height / 2 - all.y);
        }}
      >
        <div ref={sheet} className="diagram" style={{ width, height }}>
          {children}
        </div>
      </div>
      <div className="zoom">
        <IconButton
          label={t('graph.zoomIn')}
          icon={Plus}
          data-repeats
          size={13}
          onClick={() => behaviour.scaleBy(target(), STEP)}
        />
        <IconButton
          label={t('graph.zoomOut')}
          icon={Minus}
          data-repeats
          size={13}
          onClick={() => behaviour.scaleBy(target(), 1 / STEP)}
        />
        <IconButton label={t('graph.fit')} icon={Scan} size={13} onClick={() => fit(SCALES[0])} />
      </div>
    </div>
  );
}
