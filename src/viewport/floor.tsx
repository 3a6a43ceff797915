import { useFrame } from '@react-three/fiber';
import { useMemo } from 'react';
import { Group, Vector2 } from 'three';
import { bodyOf } from '../sim/body.ts';
import { useCompare } from '../state/compare.ts';
import { useFeels } from '../state/feels.ts';
import { stage } from '../state/playback.ts';
import { useScenario } from '../state/scenario.ts';
import { useRigStructure } from '../state/selection.ts';
import { ghostShift } from './ghost-place.ts';
import { stoolOf } from './stool.ts';

const vertexShader = /* glsl */ `
  varying vec2 place;
  void main() {
    place = vec2(position.x, -position.y);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  uniform vec2 slide;
  varying vec2 place;
  void main() {
    vec2 cell = (place + slide) * 4.0;
    vec2 lines = 1.0 - min(abs(fract(cell - 0.5) - 0.5) / fwidth(cell), 1.0);
    float fade = 1.0 - smoothstep(0.2, 1.6, length(place));
    float shadow = 0.35 * (1.0 - smoothstep(0.05, 0.42, length(place)));
    float light = fade * (0.02 + 0.1 * max(lines.x, lines.y));
    gl_FragColor = vec4(vec3(light / (light + shadow + 1e-6)), light + shadow);
  }`;

/** A patch of grid under the avatar, in body sizes. The camera travels with the avatar, so the grid slides. */
export function Floor() {
  const { size, isHumanoid } = bodyOf(useRigStructure());
  const material = useMemo(() => ({ vertexShader, fragmentShader, uniforms: { slide: { value: new Vector2() } } }), []);
  useFrame(() => {
    const [x, , z] = stage.display.travelled;
    material.uniforms.slide.value.set((x / size) % 1, (z / size) % 1);
  });
  return (
    <mesh rotation-x={-Math.PI / 2} scale={size} renderOrder={-100} visible={isHumanoid}>
      <circleGeometry args={[1.6, 24]} />
      <shaderMaterial args={[material]} transparent depthWrite={false} />
    </mesh>
  );
}

/** One for the avatar while it sits, and one for a ghost beside it. */
export function Stools() {
  const rig = useRigStructure();
  const sits = useScenario(({ motion, isLive }) => motion === 'sit' && !isLive) && bodyOf(rig).isHumanoid;
  const isBeside = useCompare(({ ghost }) => ghost === 'beside');
  const isComparing = useFeels(({ compared }) => !!compared);
  const [own, other] = useMemo(() => [stoolOf(rig), new Group().add(stoolOf(rig))], [rig]);
  useFrame(() => other.position.fromArray(ghostShift(rig)));
  return (
    <group visible={sits}>
      <primitive object={own} />
      <primitive object={other} visible={isBeside && !isComparing} />
    </group>
  );
}
