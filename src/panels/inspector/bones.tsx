import { t } from '../../i18n/index.ts';
import { needsEndNode } from '../../rigging/make-springs.ts';
import { carriesMesh } from '../../rigging/sizing.ts';
import { bonesUnder, freeBones } from '../../state/actions/springs.ts';
import { select, useSettledDocument } from '../../state/editor.ts';
import { boneName, chainsName, listOf } from '../../state/names/index.ts';
import { targetsIn } from '../../state/rigging.ts';
import { useSelection } from '../../state/selection.ts';
import { useView } from '../../state/view.ts';
import { allJoints } from '../../vrm/rig.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Title } from './pieces.tsx';
export function BoneSection() {
  const doc = useSettledDocument();
  const { rig } = doc;
  const { nodes } = useSelection();
  // Renders again when Mirror is switched, since that changes the targets.
  useView((state) => state.mirror);
  const targets = targetsIn(rig);
  const [own, under] = [freeBones(targets, doc), bonesUnder(targets, doc)];
  const names = (bones: number[]) => listOf(bones.flatMap((node) => boneName(rig, node) ?? []));
  const chains = rig.chains.filter((chain) => allJoints(chain).some(({ node }) => nodes.includes(node)));
  return (
    <section>
      <Title name={names(nodes)} count={t('count.bones', { count: nodes.length })} />
      {own.length > 0 && <ActionButton id="makeSpring" />}
      {under.length > 0 && (
        <>
          <ActionButton id="makeSprings" />
          <p className="help">{t('bones.under', { count: under.length, names: names(under) })}</p>
        </>
      )}
      {needsEndNode(doc, own.length > 0 ? own : under) && <p className="help">{t('bones.needsEnd')}</p>}
      {chains.length > 0 ? (
        <button type="button" className="link" onClick={() => select(chains.map(({ id }) => id))}>
          {t('bones.inSpring', { names: chainsName(rig, chains) })}
        </button>
      ) : (
        own.length === 0 && <p className="aside">{t('bones.taken')}</p>
      )}
      {own.length > 0 && !own.some((node) => carriesMesh(doc, node)) && <p className="aside">{t('bones.noMesh')}</p>}
    </section>
  );
}
