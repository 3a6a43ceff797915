import { t } from '../../i18n/index.ts';
import { effectiveAngles } from '../../sim/runtimes.ts';
import { edit, preview } from '../../state/editor.ts';
import { mirrored, swingingJoints } from '../../state/rigging.ts';
import { selectionIn, useSelection } from '../../state/selection.ts';
import { useRuntime } from '../../state/view.ts';
import { spreadOf } from '../../util/arrays.ts';
import type { Quat, Vec3 } from '../../util/math.ts';
import { axisAngle, clamp, compose, DEGREE, IDENTITY_QUAT, multiplyQuats, roundToFloat } from '../../util/math.ts';
import { setLimits } from '../../vrm/edits/springs.ts';
import type { Limit } from '../../vrm/rig.ts';
import type { NumberField, VectorField } from '../controls/fields.tsx';
import { Fields } from '../controls/fields.tsx';
import { FeatureNote } from './feature-note.tsx';
import { commonVector, Options } from './pieces.tsx';

const KINDS = ['none', 'cone', 'hinge', 'spherical'] as const;
const FIRST_ANGLE = 45 * DEGREE;

const changeLimits = (change: (limit: Limit | undefined) => Limit | undefined) =>
  mirrored((doc) =>
    setLimits(
      doc,
      swingingJoints(selectionIn(doc.rig)).map((joint) => [joint, change(joint.limit)]),
    ),
  );

function ofKind(kind: Limit['kind'], old: Limit | undefined): Limit {
  const [angle, rotation] = [old?.angle ?? old?.pitch ?? FIRST_ANGLE, old?.rotation ?? IDENTITY_QUAT];
  return kind === 'spherical'
    ? { kind, pitch: angle, yaw: old?.yaw ?? Math.min(angle, Math.PI / 2), rotation }
    : { kind, angle, rotation };
}

/** Degrees about X, then Y, then Z. */
function toAngles(rotation: Quat): Vec3 {
  const m = compose({ translation: [0, 0, 0], rotation, scale: [1, 1, 1] });
  const radians = [Math.atan2(m[6], m[10]), Math.asin(clamp(-m[2], -1, 1)), Math.atan2(m[1], m[0])];
  return radians.map((angle) => Number((angle / DEGREE).toFixed(3)) + 0) as Vec3;
}

const fromAngles = ([x, y, z]: number[]) =>
  multiplyQuats(axisAngle([0, 0, 1], z * DEGREE), axisAngle([0, 1, 0], y * DEGREE), axisAngle([1, 0, 0], x * DEGREE));

export function Limits() {
  const joints = swingingJoints(useSelection());
  const runtime = useRuntime();
  const limits = joints.flatMap(({ limit }) => limit ?? []);

  function angle(key: 'angle' | 'pitch' | 'yaw', most: number): NumberField[] {
    const has = (limit: Limit) => (limit.kind === 'spherical') !== (key === 'angle');
    const degrees = limits
      .filter(has)
      .map((limit) => roundToFloat(effectiveAngles(limit, runtime)[key === 'yaw' ? 1 : 0] / DEGREE));
    const onChange = (value: number) =>
      preview(changeLimits((limit) => (limit && has(limit) ? { ...limit, [key]: value * DEGREE } : limit)));
    return degrees.length > 0
      ? [
          {
            key,
            label: t(`field.${key}`),
            step: 1,
            spread: spreadOf(degrees),
            range: [0, most],
            usualMax: most,
            onChange,
          },
        ]
      : [];
  }

  const tilt: VectorField = {
    key: 'tilt',
    label: t('field.tilt'),
    help: t('help.tilt'),
    step: 5,
    vector: commonVector(limits.map(({ rotation }) => toAngles(rotation))),
    onChange: (change) =>
      preview(changeLimits((limit) => limit && { ...limit, rotation: fromAngles(change(toAngles(limit.rotation))) })),
  };

  return (
    <>
      <Options
        label="field.limit"
        values={joints.map(({ limit }) => limit?.kind ?? 'none')}
        options={KINDS.map((kind) => [kind, t(`limit.${kind}`)])}
        onChange={(kind) => edit(changeLimits((limit) => (kind === 'none' ? undefined : ofKind(kind, limit))))}
      />
      {limits.length > 0 && (
        <Fields fields={[...angle('angle', 180), ...angle('pitch', 180), ...angle('yaw', 90), tilt]} />
      )}
      <FeatureNote feature="limits" />
    </>
  );
}
