import { useDocument } from '../../state/editor.ts';
import { t } from '../../state/messages/index.ts';
import { useSelection } from '../../state/selection.ts';
import { BoneSection } from './bones.tsx';
import { ColliderSections } from './colliders.tsx';
import { SpringSections } from './springs.tsx';
import './inspector.css';

export function Inspector() {
  const { rig } = useDocument();
  const { chains, colliders, groups, nodes } = useSelection();
  const hasColliders = colliders.length + groups.length > 0;
  return (
    <aside className="inspector" aria-label={t('inspector.label')}>
      {nodes.length > 0 && <BoneSection />}
      {chains.length > 0 && <SpringSections />}
      {hasColliders && <ColliderSections />}
      {chains.length + nodes.length === 0 && !hasColliders && (
        <p className="empty">{t(rig.chains.length > 0 ? 'inspector.nothing' : 'inspector.noSprings')}</p>
      )}
    </aside>
  );
}
