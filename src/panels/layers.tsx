import { Layers as LayersIcon } from 'lucide-react';
import { type MessageKey, t } from '../state/messages/index.ts';
import { LAYERS, type Layer, toggleLayer, useView } from '../state/view.ts';

/** Each layer's own mark, and then the marks that it also uses. */
const LEGEND: Record<Layer, [string, ...[mark: string, label: MessageKey][]]> = {
  chains: ['chain', ['selected', 'legend.selected']],
  radii: ['radius'],
  colliders: ['collider', ['contact', 'legend.contact']],
  ancestors: ['ancestor', ['lca', 'legend.lca']],
};

/** The overlay's switches, which are also its legend. */
export function Layers() {
  const layers = useView((state) => state.layers);
  return (
    <details className="layers floating" open>
      <summary>
        <LayersIcon size={14} />
        {t('layers.title')}
      </summary>
      {LAYERS.map((layer) => {
        const [own, ...others] = LEGEND[layer];
        return (
          <div key={layer}>
            <label>
              <input type="checkbox" checked={layers[layer]} onChange={() => toggleLayer(layer)} />
              <i className={`mark ${own}`} />
              {t(`layer.${layer}`)}
            </label>
            {layers[layer] &&
              others.map(([mark, label]) => (
                <p key={mark}>
                  <i className={`mark ${mark}`} />
                  {t(label)}
                </p>
              ))}
          </div>
        );
      })}
    </details>
  );
}
