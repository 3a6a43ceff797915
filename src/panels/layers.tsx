import { Layers as LayersIcon } from 'lucide-react';
import { type MessageKey, t } from '../i18n/index.ts';
import { useSettledDocument } from '../state/editor.ts';
import { LAYERS, type Layer, toggleLayer, useView } from '../state/view.ts';
import type { Rig } from '../vrm/rig.ts';

const MARKS: Record<Layer, string> = {
  chains: 'chain',
  radii: 'radius',
  colliders: 'collider',
  ancestors: 'ancestor',
  skeleton: 'skeleton',
};

/** The other marks that each layer uses. A rare one is listed only where the rig has it. */
const LEGEND: [Layer, mark: string, MessageKey, isUsed?: (rig: Rig) => boolean][] = [
  ['chains', 'selected', 'legend.selected'],
  ['chains', 'limit', 'legend.limit', ({ chains }) => chains.some(({ joints }) => joints.some(({ limit }) => limit))],
  ['colliders', 'contact', 'legend.contact'],
  [
    'colliders',
    'inside',
    'legend.inside',
    ({ colliders }) => colliders.some(({ shape }) => shape?.kind !== 'plane' && shape?.inside),
  ],
  ['colliders', 'plane', 'shape.plane', ({ colliders }) => colliders.some(({ shape }) => shape?.kind === 'plane')],
  ['ancestors', 'lca', 'legend.lca'],
];

/** In a short window the legend starts collapsed, so that it does not cover the avatar. */
const HAS_ROOM = window.innerHeight >= 900;

/** The overlay's switches, which are also its legend. */
export function Layers() {
  const layers = useView((state) => state.layers);
  const { rig } = useSettledDocument();
  const others = LEGEND.filter(([layer, , , isUsed]) => layers[layer] && (isUsed?.(rig) ?? true));
  return (
    <details className="layers floating" open={rig.chains.length > 0}>
      <summary>
        <LayersIcon size={14} />
        {t('layers.title')}
      </summary>
      {LAYERS.map((layer) => (
        <label key={layer}>
          <input type="checkbox" checked={layers[layer]} onChange={() => toggleLayer(layer)} />
          <i className={`mark ${MARKS[layer]}`} />
          {t(`layer.${layer}`)}
        </label>
      ))}
      <details className="legend" open={HAS_ROOM}>
        <summary>{t('layers.legend')}</summary>
        {others.map(([, mark, label]) => (
          <p key={mark}>
            <i className={`mark ${mark}`} />
            {t(label)}
          </p>
        ))}
      </details>
    </details>
  );
}
