import { useMemo } from 'react';
import { t } from '../../i18n/index.ts';
import { strandsOf } from '../../measure/parts.ts';
import { RANGES } from '../../rigging/adjust.ts';
import { changeShapes } from '../../rigging/colliders.ts';
import { roundVector, SHAPE_KINDS, shapeKey } from '../../rigging/shapes.ts';
import { moveSelectedColliders } from '../../state/actions/colliders.ts';
import { ACTIONS } from '../../state/actions/index.ts';
import { edit, preview, settledDocument, useDocument, useEditor, useSettledDocument } from '../../state/editor.ts';
import { boneName, colliderName, groupName, listOf } from '../../state/names/index.ts';
import { currentRuntime, groupMembers, mirrored } from '../../state/rigging.ts';
import { selectionIn, useRigStructure, useSelection } from '../../state/selection.ts';
import { spreadOf } from '../../util/arrays.ts';
import type { Vec3 } from '../../util/math.ts';
import { length, normalize, roundToFloat } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { setShapes } from '../../vrm/edits/colliders.ts';
import { isGuard, isGuardGroup } from '../../vrm/own-nodes.ts';
import type { Collider, Shape } from '../../vrm/rig.ts';
import { worldScaleOf } from '../../vrm/skeleton.ts';
import type { VectorField } from '../controls/fields.tsx';
import { Fields, lengthUnit } from '../controls/fields.tsx';
import { Tick } from '../controls/tick.tsx';
import { FeatureNote } from './feature-note.tsx';
import { commonVector, Fold, MirrorNote, NameField, Offers, Options, Title } from './pieces.tsx';

const changeEach = (change: (shape: Shape) => Shape) =>
  preview(
    mirrored((doc) =>
      setShapes(
        doc,
        selectionIn(doc.rig).colliders.flatMap((each): [Collider, Shape][] =>
          each.shape ? [[each, change(each.shape)]] : [],
        ),
      ),
    ),
  );

export function ColliderSections() {
  const { rig } = useDocument();
  const { colliders, groups, litChains } = useSelection();
  const isVrm1 = rig.version === '1.0';
  const areGuards = colliders.length > 1 && colliders.every((each) => isGuard(rig, each));
  const name = areGuards
    ? t('outliner.guards')
    : groups.length > 0
      ? listOf(groups.map((group) => groupName(rig, group)))
      : listOf(colliders.map((each) => colliderName(rig, each)));
  const kinds = colliders.flatMap(({ shape }) => (shape ? shapeKey(shape) : []));
  return (
    <>
      <section>
        <Title name={name} count={t('count.colliders', { count: colliders.length })} />
        <p className="aside">
          {t('inspector.usedBy', { count: strandsOf(rig, [...litChains]).length })}{' '}
          <button type="button" className="link" onClick={ACTIONS.showGroups.run}>
            {t('colliders.chooseSprings')}
          </button>
        </p>
        <MirrorNote />
        <NameField />
        {isVrm1 && colliders.length > 0 && (
          <Options
            label="field.shape"
            values={kinds}
            options={SHAPE_KINDS.map((kind) => [kind, t(`shape.${kind}`)])}
            onChange={(kind) => edit(mirrored((doc) => changeShapes(doc, colliders, kind, currentRuntime(doc)).doc))}
          />
        )}
        {colliders.length > 0 && <BonePick nodes={colliders.map(({ node }) => node)} />}
        {kinds.length > 0 && <ShapeFields />}
        {kinds.some((kind) => kind !== 'sphere' && kind !== 'capsule') && <FeatureNote feature="extendedColliders" />}
        <Offers ids={['duplicate', 'mirrorColliders', 'sphereRow', 'delete']} />
        {!isVrm1 && <p className="help">{t('colliders.help0')}</p>}
      </section>
      <Fold title="fold.groups">
        {isVrm1 && groups.length === 0 && <Membership />}
        <Offers ids={['newGroup', 'mergeGroups']} />
        <p className="help">{t(isVrm1 ? 'groups.help' : 'groups.help0')}</p>
      </Fold>
    </>
  );
}

function BonePick({ nodes }: { nodes: number[] }) {
  const rig = useRigStructure();
  const { source } = useSettledDocument();
  const listed = nodes.join();
  // Memoised, since rendering thousands of options on every move would slow a drag.
  return useMemo(() => {
    const { skeleton } = rig;
    const own = skeleton.order.filter((node) => node < source.rig.skeleton.nodes.length);
    const human = new Set(skeleton.humanBones.values());
    const options = [...own.filter((node) => human.has(node)), ...own.filter((node) => !human.has(node))];
    return (
      <Options
        label="field.bone"
        values={listed.split(',').map(Number)}
        options={options.map((node) => [node, boneName(rig, node) ?? ''])}
        onChange={moveSelectedColliders}
      />
    );
  }, [rig, source, listed]);
}

function ShapeFields() {
  const { colliders } = useSelection();
  const scale = worldScaleOf(useRigStructure().skeleton, colliders[0].node);
  const shapes = colliders.flatMap(({ shape }) => shape ?? []);
  const radii = shapes.flatMap((shape) => (shape.kind === 'plane' ? [] : shape.radius));

  function vector(key: 'offset' | 'tail' | 'normal', read: (shape: Shape) => Vec3 | undefined): VectorField[] {
    const vectors = shapes.map(read).filter((each) => each !== undefined);
    const onChange: VectorField['onChange'] = (change) =>
      changeEach((shape) => {
        const old = read(shape);
        const next = old && change(old);
        if (!next || (key === 'normal' && length(next) === 0)) return shape;
        return { ...shape, [key]: key === 'normal' ? roundVector(normalize(next)) : next };
      });
    const field = {
      key,
      label: t(`field.${key}`),
      help: t('help.offset'),
      ...(key === 'normal' ? { step: 0.1 } : lengthUnit(scale, { step: 0.005 })),
      onChange,
    };
    return vectors.length > 0 ? [{ ...field, vector: commonVector(vectors) }] : [];
  }

  function setRadius(target: number): void {
    const start = settledDocument(useEditor.getState()) as VrmDocument;
    const { mean, min, max } = spreadOf(
      selectionIn(start.rig).colliders.flatMap(({ shape }) => (shape && shape.kind !== 'plane' ? shape.radius : [])),
    );
    const isAlike = min === max || mean <= 0;
    changeEach((shape) =>
      shape.kind === 'plane'
        ? shape
        : { ...shape, radius: isAlike ? target : Math.max(0, roundToFloat((shape.radius * target) / mean)) },
    );
  }

  const radius = {
    key: 'radius',
    label: t('field.radius'),
    ...lengthUnit(scale, { step: 0.001, usualMax: 0.3 }),
    onChange: setRadius,
  };
  return (
    <Fields
      fields={[
        ...(radii.length > 0 ? [{ ...radius, spread: spreadOf(radii), range: RANGES.hitRadius }] : []),
        ...vector('offset', (shape) => shape.offset),
        ...vector('tail', (shape) => (shape.kind === 'capsule' ? shape.tail : undefined)),
        ...vector('normal', (shape) => (shape.kind === 'plane' ? (shape.normal ?? [0, 0, 1]) : undefined)),
      ]}
    />
  );
}

function Membership() {
  const { rig } = useDocument();
  const { colliders } = useSelection();
  return (
    <div className="checks">
      {rig.groups
        .filter((group) => !isGuardGroup(rig, group))
        .map((group) => (
          <Tick
            key={group.id}
            checked={colliders.map((collider) => group.colliders.includes(collider))}
            onChange={(on) => edit((doc) => groupMembers(doc, colliders, group, on))}
          >
            {groupName(rig, group)}
          </Tick>
        ))}
    </div>
  );
}
