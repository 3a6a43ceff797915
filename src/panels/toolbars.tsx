// The two toolbars at the viewport's edges: which marks show, and where the camera looks.

import { CircleHelp, EyeOff } from 'lucide-react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { type MessageKey, t } from '../i18n/index.ts';
import { bodyOf } from '../sim/body.ts';
import { ACTIONS } from '../state/actions/index.ts';
import { useRigStructure } from '../state/selection.ts';
import { frameOn, isLayerShown, LAYERS, type Layer, REGIONS, toggleLayer, useView, VIEW_SIDES } from '../state/view.ts';
import type { Rig } from '../vrm/rig.ts';
import { ActionButton, keysLabel } from './controls/action-button.tsx';
import './toolbars.css';

const MARKS: Record<Layer, string> = {
  chains: 'chain',
  radii: 'radius',
  colliders: 'collider',
  ancestors: 'ancestor',
  skeleton: 'skeleton',
  cuts: 'cut',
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
  ['cuts', 'cut arm', 'legend.arm'],
  ['cuts', 'cut tangle', 'legend.tangle'],
];

export function LayerToolbar() {
  const view = useView();
  return (
    <fieldset className="toolbar layers floating" aria-label={t('layers.title')}>
      {LAYERS.map((layer) => (
        <label key={layer} title={`${t(`layer.${layer}`)} (${keysLabel(ACTIONS[layer])})`}>
          <input
            type="checkbox"
            aria-label={t(`layer.${layer}`)}
            checked={isLayerShown(view, layer)}
            onChange={() => toggleLayer(layer)}
          />
          <i className={`mark ${MARKS[layer]}`} />
        </label>
      ))}
      <hr />
      <ActionButton id="hideMarks" look="icon" icon={<EyeOff size={14} />} />
      <DialogTrigger>
        <Button className="button icon" aria-label={t('layers.legend')}>
          <CircleHelp size={14} />
        </Button>
        <Popover className="floating popover" placement="right" offset={8}>
          <Legend />
        </Popover>
      </DialogTrigger>
    </fieldset>
  );
}

function Legend() {
  const rig = useRigStructure();
  return (
    <Dialog className="legend" aria-label={t('layers.legend')}>
      {LAYERS.flatMap((layer) => [
        <p key={layer}>
          <i className={`mark ${MARKS[layer]}`} />
          {t(`layer.${layer}`)}
          <kbd>{keysLabel(ACTIONS[layer])}</kbd>
        </p>,
        ...LEGEND.filter(([own, , , isUsed]) => own === layer && (isUsed?.(rig) ?? true)).map(([, mark, label]) => (
          <p key={mark} className="muted">
            <i className={`mark ${mark}`} />
            {t(label)}
          </p>
        )),
      ])}
    </Dialog>
  );
}

export function ViewToolbar() {
  const { what, side } = useView((state) => state.framing);
  const regions = bodyOf(useRigStructure()).isHumanoid ? REGIONS : (['avatar'] as const);
  const button = (name: (typeof REGIONS | typeof VIEW_SIDES)[number], isOn: boolean, show: () => void) => (
    <button key={name} type="button" className="button quiet" aria-pressed={isOn} onClick={show}>
      {t(`view.${name}`)}
    </button>
  );
  return (
    <fieldset className="toolbar views floating" aria-label={t('view.label')}>
      {regions.map((region) => button(region, region === what, () => frameOn(region, side ?? 'front')))}
      <hr />
      {VIEW_SIDES.map((each) => button(each, each === side, () => frameOn(what === 'spot' ? 'selection' : what, each)))}
    </fieldset>
  );
}
