// An avatar in the wind. Put a VRM file at public/avatar.vrm, install vrm-sway and the imports below, and run `npx vite`.

import { VRMLoaderPlugin, VRMUtils } from '@pixiv/three-vrm';
import { Canvas, useFrame, useLoader } from '@react-three/fiber';
import { useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { SwayLoaderPlugin } from 'vrm-sway';

function withVrm(loader: GLTFLoader) {
  loader.register(
    (parser) => new VRMLoaderPlugin(parser, { springBonePlugin: new SwayLoaderPlugin(parser, { rate: 60 }) }),
  );
}

function Avatar() {
  const { vrm } = useLoader(GLTFLoader, 'avatar.vrm', withVrm).userData;
  useEffect(() => VRMUtils.rotateVRM0(vrm), [vrm]);
  useFrame(({ clock }, seconds) => {
    vrm.springBoneManager.wind.x = 0.3 * Math.sin(2 * clock.elapsedTime);
    vrm.update(seconds);
  });
  return <primitive object={vrm.scene} position-y={-0.9} />;
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <Canvas flat camera={{ fov: 30, position: [0, 0, 4] }}>
    <directionalLight position={[1, 1, 2]} intensity={Math.PI} />
    <Avatar />
  </Canvas>,
);
