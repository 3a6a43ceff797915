import { GlbWriter } from './file/glb.ts';
import { writeMeshes, writeSkin } from './file/meshes.ts';
import { gltfMaterials } from './file/mtoon.ts';
import { BONES, boneNodes } from './file/nodes.ts';
import { vrm0Extensions } from './file/vrm0.ts';
import { vrm1Extensions } from './file/vrm1.ts';
import { paintTextures, TEXTURE_NAMES } from './paint/materials.ts';
import { paintPortrait } from './portrait.ts';
import { blouse } from './shape/blouse.ts';
import { bows } from './shape/bows.ts';
import { fur } from './shape/fur.ts';
import { hair } from './shape/hair.ts';
import { head } from './shape/head.ts';
import { limbs } from './shape/limbs.ts';
import { skirt } from './shape/skirt.ts';

const [LINEAR, MIPMAPPED, CLAMP] = [9729, 9987, 33071];

/** Builds the sample avatar as a VRM file. Every call gives the same bytes. */
export function buildSample(version: '1.0' | '0.x'): Uint8Array {
  const modern = version === '1.0';
  const facing = modern ? 1 : -1;
  const parts = [head, hair, fur, blouse, bows, skirt, limbs].flatMap((build) => build());
  const textures = paintTextures();
  const pictures = [
    ...TEXTURE_NAMES.map((name) => ({ name, picture: textures[name] })),
    { name: 'Thumbnail', picture: paintPortrait(parts, textures) },
  ];
  const thumbnail = pictures.length - 1;

  const glb = new GlbWriter();
  const meshes = writeMeshes(glb, parts, facing);
  const extensions = modern ? vrm1Extensions(thumbnail) : vrm0Extensions(thumbnail);
  return glb.pack({
    asset: { version: '2.0', generator: 'vrm-sway' },
    extensionsUsed: [...Object.keys(extensions), ...(modern ? ['VRMC_materials_mtoon'] : []), 'KHR_materials_unlit'],
    extensions,
    scene: 0,
    scenes: [{ nodes: [0, ...meshes.map((_, mesh) => BONES.length + mesh)] }],
    nodes: [...boneNodes(facing), ...meshes.map(({ name }, mesh) => ({ name, mesh, skin: 0 }))],
    meshes,
    skins: [writeSkin(glb, facing)],
    materials: gltfMaterials(modern),
    // Only the face has mipmaps: they would blend neighbouring swatches, and blur the hair's highlight.
    samplers: [MIPMAPPED, LINEAR].map((minFilter) => ({ magFilter: LINEAR, minFilter, wrapS: CLAMP, wrapT: CLAMP })),
    textures: pictures.map(({ name }, source) => ({ source, sampler: name === 'Face' ? 0 : 1 })),
    images: pictures.map(({ name, picture }) => ({
      name,
      mimeType: 'image/png',
      bufferView: glb.addView(picture.toPng()),
    })),
  });
}
