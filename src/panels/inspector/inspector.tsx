import { useDocument } from '../../state/editor.ts';
import { t } from '../../state/messages/index.ts';
import { chainsName, colliderName, listOf } from '../../state/names.ts';
import { useSelection } from '../../state/selection.ts';
import { SpringValues } from './spring-values.tsx';
import './inspector.css';

export function Inspector() {
  const { rig } = useDocument();
  const { chains, colliders } = useSelection();
  return (
    <aside className="inspector" aria-label={t('inspector.label')}>
      {chains.length > 0 && <Springs />}
      {colliders.length > 0 && <Colliders />}
      {chains.length + colliders.length === 0 && (
        <p className="empty">{t(rig.chains.length > 0 ? 'inspector.nothing' : 'inspector.noSprings')}</p>
      )}
    </aside>
  );
}

function Springs() {
  const { rig } = useDocument();
  const { chains, joints, settings } = useSelection();
  const springs = new Set(chains.map((chain) => chain.spring));
  const chosen = new Set(chains);
  const others = rig.chains.filter((chain) => springs.has(chain.spring) && !chosen.has(chain));
  return (
    <section>
      <h2>
        <span>{joints.length === 1 ? rig.skeleton.nodes[joints[0].node].name : chainsName(rig, chains)}</span>
        <small>
          {joints.length > 0
            ? t('count.joints', { count: joints.length })
            : t('count.springs', { count: chains.length })}
        </small>
      </h2>
      {rig.version === '0.x' && (
        <p className="aside">
          {others.length > 0
            ? t('inspector.sharedMore', { count: others.length, names: listOf(others.map((chain) => chain.name)) })
            : t('inspector.shared')}
        </p>
      )}
      {settings.length > 0 ? <SpringValues /> : <p className="aside">{t('inspector.noJoints')}</p>}
    </section>
  );
}

function Colliders() {
  const { rig } = useDocument();
  const { colliders, groups, litChains } = useSelection();
  return (
    <section>
      <h2>
        <span>{groups.length > 0 ? listOf(groups.map((group) => group.name)) : colliderName(rig, colliders[0])}</span>
        <small>{t('count.colliders', { count: colliders.length })}</small>
      </h2>
      <p className="aside">{t('inspector.usedBy', { count: litChains.size })}</p>
    </section>
  );
}
