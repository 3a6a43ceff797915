import { t } from '../../i18n/index.ts';
import { lacksEnd } from '../../rigging/make-springs.ts';
import { twinNode } from '../../rigging/mirror/twins.ts';
import { ACTIONS } from '../../state/actions/index.ts';
import { edit, preview, useDocument } from '../../state/editor.ts';
import { boneName, chainsName, countSprings } from '../../state/names/index.ts';
import { mirrored, swingingJoints, targetsIn } from '../../state/rigging.ts';
import { selectionIn, useRigStructure, useSelection } from '../../state/selection.ts';
import { useRuntime } from '../../state/view.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { confine } from '../../vrm/edits/confine.ts';
import { appendedEnds, centersFor, moveEnd, setCenter } from '../../vrm/edits/springs.ts';
import { springsOf } from '../../vrm/rig.ts';
import { worldScaleOf } from '../../vrm/skeleton.ts';
import { Fields, lengthUnit, type VectorField } from '../controls/fields.tsx';
import { ResponseLine } from '../swing/response.tsx';
import { Curve } from './curve.tsx';
import { Feels } from './feels.tsx';
import { Limits } from './limits.tsx';
import { Fold, MirrorNote, NameField, Offers, Options, Title } from './pieces.tsx';
import { Rebuild } from './rebuild.tsx';
import { SpringValues } from './spring-values.tsx';

export function SpringSections() {
  const { rig } = useDocument();
  const { chains, joints, settings } = useSelection();
  const structure = useRigStructure();
  const limited = swingingJoints(useSelection()).filter(({ limit }) => limit).length;
  const isVrm1 = rig.version === '1.0';
  return (
    <>
      <section>
        <Title
          name={joints.length === 1 ? (boneName(rig, joints[0].node) ?? '') : chainsName(structure, chains)}
          count={joints.length > 0 ? t('count.joints', { count: joints.length }) : countSprings(rig, chains)}
        />
        {!isVrm1 && joints.length > 0 && <p className="help">{t('inspector.shared')}</p>}
        <MirrorNote />
        {settings.length > 0 ? <SpringValues /> : <p className="aside">{t('inspector.noJoints')}</p>}
        <EndNode />
        <NameField />
        <ResponseLine />
      </section>
      {settings.length > 0 && <Feels />}
      <Rebuild />
      {settings.length > 0 && (
        <>
          {isVrm1 && (
            <Fold title="fold.curve">
              <Curve />
            </Fold>
          )}
          {isVrm1 && (
            <Fold title="fold.limit" note={limited > 0 ? t('count.joints', { count: limited }) : undefined}>
              <Limits />
            </Fold>
          )}
        </>
      )}
      <Fold title="fold.chain">
        <Center />
        <Offers ids={['moreBones', 'split', 'merge', 'shortenRoot', 'shortenTip', 'addEnd', 'delete']} />
        <p className="help">{t(isVrm1 ? 'chain.help' : 'chain.help0')}</p>
      </Fold>
    </>
  );
}

function chooseCenter(doc: VrmDocument, node: number): VrmDocument {
  const { rig } = doc;
  const own = springsOf(selectionIn(rig).chains);
  const twins = targetsIn(rig).chains.filter(({ spring }) => !own.includes(spring));
  const across = node < 0 ? node : twinNode(rig, node);
  const set = setCenter(doc, own, node);
  const fits = twins.length > 0 && (node < 0 || centersFor(rig, twins).includes(across));
  return fits ? setCenter(set, springsOf(twins), across) : set;
}

function Center() {
  const { rig } = useDocument();
  const runtime = useRuntime();
  const springs = springsOf(useSelection().chains);
  const centers = springs.map(({ center }) => center ?? runtime.missingCenter);
  const fitting = centersFor(
    rig,
    rig.chains.filter(({ spring }) => springs.includes(spring)),
  );
  const options = [...new Set([-1, ...fitting, ...centers])];
  return (
    <div>
      <Options
        label="field.center"
        values={centers}
        options={options.map((node) => [node, boneName(rig, node) ?? t('center.none')])}
        onChange={(node) => edit((doc) => confine(doc, targetsIn(doc.rig).chains, (own) => chooseCenter(own, node)))}
      />
      <p className="help">{t('help.center')}</p>
    </div>
  );
}

/** Offers to add an end node where a last bone carries mesh, or edits the position of one that was added. */
function EndNode() {
  const doc = useDocument();
  const { chains } = useSelection();
  const lacking = chains.filter((chain) => lacksEnd(doc, chain));
  const [node] = chains.length === 1 ? appendedEnds(doc, chains[0]) : [];
  if (node !== undefined) {
    const { translation } = doc.rig.skeleton.nodes[node];
    const onChange: VectorField['onChange'] = (change) =>
      preview(mirrored((start) => moveEnd(start, node, change(translation))));
    return (
      <Fields
        fields={[
          {
            key: 'end',
            label: t('field.end'),
            help: t('help.end'),
            ...lengthUnit(worldScaleOf(doc.rig.skeleton, node), { step: 0.005 }),
            vector: translation,
            onChange,
          },
        ]}
      />
    );
  }
  return (
    lacking.length > 0 && (
      <p className="help">
        {t('end.lacking', { count: lacking.length })}{' '}
        <button type="button" className="link" onClick={ACTIONS.addEnd.run}>
          {t('end.add', { count: lacking.length })}
        </button>
      </p>
    )
  );
}
