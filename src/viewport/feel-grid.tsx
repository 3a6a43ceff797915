// Compare feels. One model is posed and drawn once in each cell, so nothing is copied.

import { useFrame } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { Box3, PerspectiveCamera, Vector3 } from 'three';
import { t } from '../i18n/index.ts';
import { tailAtRest } from '../measure/driving-joints.ts';
import { bodyOf } from '../sim/body.ts';
import { chooseFeel, endComparing, useFeels } from '../state/feels.ts';
import { stage } from '../state/playback.ts';
import { useRigStructure, useSelection } from '../state/selection.ts';
import { frameOn, useView } from '../state/view.ts';
import { positionOf, sub, transformVector } from '../util/math.ts';
import { type Chain, type Rig, rootOf } from '../vrm/rig.ts';
import { bodyBones, restWorld } from '../vrm/skeleton.ts';
import { aim, towardsViewer } from './framing.ts';
import type { Lights } from './lights.ts';
import type { Model } from './model.ts';
import { poseModel } from './pose-model.ts';

const [COLUMNS, ROWS] = [3, 2];
/** Body sizes of room round the part. */
const ROOM = 0.13;

/** The bone that the part hangs from, and the part's box from there. */
function partOf(rig: Rig, chains: Chain[]) {
  const { skeleton } = rig;
  const node = skeleton.humanBones.get(bodyBones(skeleton)[rootOf(chains[0])] ?? '') ?? skeleton.order[0];
  const atRest = (each: number) => positionOf(restWorld(skeleton)[each]);
  const points = chains.flatMap(({ joints }) =>
    joints.flatMap((joint) => [atRest(joint.node), tailAtRest(rig, joint)]),
  );
  const box = new Box3().setFromPoints(points.map((point) => new Vector3(...sub(point, atRest(node)))));
  return { node, box: box.expandByScalar(ROOM * bodyOf(rig).size) };
}

export function FeelGrid({ model, lights }: { model: Model; lights: Lights }) {
  const [rig, { chains }] = [useRigStructure(), useSelection()];
  const { node, box } = useMemo(() => partOf(rig, chains), [rig, chains]);
  const camera = useMemo(() => new PerspectiveCamera(26), []);
  const isBehind =
    transformVector(bodyOf(rig).toBody, box.getCenter(new Vector3()).toArray())[2] < -0.02 * bodyOf(rig).size;
  useEffect(() => {
    const { framing } = useView.getState();
    frameOn('avatar', isBehind ? 'back' : 'front');
    return () => useView.setState({ framing: { ...framing } });
  }, [isBehind]);

  useFrame(({ gl, scene, size }) => {
    const [width, height] = [size.width / COLUMNS, size.height / ROWS];
    const toCamera = towardsViewer(rig, useView.getState().framing.side ?? 'front');
    camera.aspect = width / height;
    gl.clear();
    gl.setScissorTest(true);
    for (const [i, player] of [stage.main, ...stage.feels].entries()) {
      if (!player) continue;
      const cell = [(i % COLUMNS) * width, (ROWS - 1 - Math.floor(i / COLUMNS)) * height, width, height] as const;
      poseModel(model, player.display);
      aim(
        camera,
        box.clone().translate(new Vector3(...player.display.position(node))),
        toCamera,
        camera.aspect,
        bodyOf(rig).size,
      );
      lights.follow(camera);
      gl.setViewport(...cell);
      gl.setScissor(...cell);
      gl.render(scene, camera);
    }
    gl.setScissorTest(false);
    gl.setViewport(0, 0, size.width, size.height);
  }, 1);
  return <primitive object={model.scene} />;
}

/** A button over each cell. */
export function FeelButtons() {
  const compared = useFeels((state) => state.compared);
  return (
    compared && (
      <div className="feel-grid">
        <button type="button" onClick={endComparing}>
          <span className="floating">{t('feels.now')}</span>
        </button>
        {compared.map(([name]) => (
          <button
            key={name}
            type="button"
            title={t(`feels.${name}.help`)}
            onClick={() => void chooseFeel({ name, strength: 1 })}
          >
            <span className="floating">{t(`feels.${name}`)}</span>
          </button>
        ))}
      </div>
    )
  );
}
