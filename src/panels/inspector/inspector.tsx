import { useEffect, useRef } from 'react';
import { t } from '../../i18n/index.ts';
import { useOffersRigging } from '../../state/auto-rig.ts';
import { useDocument } from '../../state/editor.ts';
import { useSelection } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { AutoRig } from './auto-rig.tsx';
import { BoneSection } from './bones.tsx';
import { ColliderSections } from './colliders.tsx';
import { MakeSwing } from './make-swing.tsx';
import { SpringSections } from './springs.tsx';
import './inspector.css';

export function Inspector() {
  const { rig, source } = useDocument();
  const { chains, joints, colliders, groups, nodes } = useSelection();
  const hasColliders = colliders.length + groups.length > 0;
  const offersRigging = useOffersRigging();
  const panel = useRef<HTMLElement>(null);
  const kinds = [nodes.length > 0, chains.length > 0, hasColliders].join();
  // Scrolls to the top when the file or the kind of selected part changes.
  useEffect(() => {
    panel.current?.scrollTo(0, 0);
  }, [source, kinds]);
  const isPicking = useView(({ tool }) => tool === 'swing');
  if (isPicking)
    return (
      <aside className="inspector" aria-label={t('inspector.label')}>
        <MakeSwing />
      </aside>
    );
  return (
    <aside ref={panel} className="inspector" aria-label={t('inspector.label')}>
      {hasColliders && chains.length > 0 && (rig.version === '1.0' || joints.length === 0) && (
        <section>
          <p className="aside">{t('inspector.both')}</p>
        </section>
      )}
      {nodes.length > 0 && <BoneSection />}
      {chains.length > 0 && <SpringSections />}
      {hasColliders && <ColliderSections />}
      {offersRigging && <AutoRig />}
      {chains.length + nodes.length === 0 && !hasColliders && !offersRigging && (
        <div className="empty">
          <p>{t('inspector.nothing')}</p>
          <ActionButton id="makeSwing" />
        </div>
      )}
    </aside>
  );
}
