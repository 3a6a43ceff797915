// A tint over chosen vertices of the avatar, which follows its skinning and its textures' alpha cut-outs.

import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  type Material,
  Mesh,
  MeshBasicMaterial,
  SkinnedMesh,
  SRGBColorSpace,
  type Texture,
} from 'three';
import type { MeshPatch } from '../rigging/reweight.ts';
import type { Model } from './model.ts';
import type { Rgb } from './palette.ts';
import { byVertices, influences, primitivesOf } from './weights.ts';

const SHARED = ['position', 'uv', 'skinIndex', 'skinWeight'];

export class Tint {
  private readonly overlays = new Map<Mesh, Mesh<BufferGeometry, Material>>();
  /** Linear red, green, blue and opacity, for each group of meshes that share their vertices. */
  private readonly colours = new Map<Model['meshes'], BufferAttribute>();

  constructor(private readonly model: Model) {}

  /** Paints one colour, on these patches, and on each vertex by the share of it that these nodes move. `shade` darkens all else. */
  wash(rgb: Rgb, most: number, nodes: Set<number>, patches: MeshPatch[] = [], shade = 0): void {
    const { r, g, b } = new Color().setRGB(...rgb, SRGBColorSpace);
    for (const parts of byVertices(this.model)) {
      const { position } = parts[0].mesh.geometry.attributes;
      if (!position) continue;
      const colours = this.colours.get(parts) ?? new BufferAttribute(new Float32Array(4 * position.count), 4);
      this.colours.set(parts, colours);
      const visit = influences(this.model, parts[0]);
      const own = patches.filter((patch) => parts.includes(primitivesOf(this.model, patch.node)[patch.primitive]));
      const painted = new Set(own.flatMap(({ vertices }) => vertices));
      let opacity = 0;
      const addShare = (node: number, weight: number) => {
        if (nodes.has(node)) opacity += most * weight;
      };
      for (let vertex = 0; vertex < position.count; vertex++) {
        opacity = painted.has(vertex) ? most : 0;
        if (opacity === 0) visit(vertex, addShare);
        const lit = shade > 0 ? Math.min(1, opacity / shade) : 1;
        colours.setXYZW(vertex, r * lit, g * lit, b * lit, Math.max(opacity, shade));
      }
      colours.needsUpdate = true;
      for (const { mesh } of parts) this.cover(mesh, colours);
    }
  }

  clear(): void {
    for (const overlay of this.overlays.values()) overlay.visible = false;
  }

  /** Needed only to remove a tint while its model stays. The model's own vertex buffers stay on the GPU. */
  dispose(): void {
    for (const overlay of this.overlays.values()) {
      const { geometry, material } = overlay.removeFromParent();
      for (const name of SHARED) geometry.deleteAttribute(name);
      geometry.dispose();
      material.dispose();
    }
    this.overlays.clear();
  }

  /** Only the triangles that have some colour are drawn. */
  private cover(mesh: Mesh, colours: BufferAttribute): void {
    const { index } = mesh.geometry;
    const corners: number[] = [];
    const corner = (i: number) => index?.getX(i) ?? i;
    for (let i = 0, end = (index ?? colours).count; i + 2 < end; i += 3) {
      const [a, b, c] = [corner(i), corner(i + 1), corner(i + 2)];
      if (colours.getW(a) + colours.getW(b) + colours.getW(c) > 0.01) corners.push(a, b, c);
    }
    const overlay = this.overlays.get(mesh) ?? (corners.length > 0 ? this.addOverlay(mesh, colours) : undefined);
    if (!overlay) return;
    overlay.visible = corners.length > 0;
    overlay.geometry.setDrawRange(0, corners.length);
    (overlay.geometry.index as BufferAttribute).set(corners).needsUpdate = true;
  }

  /** The overlay is a child of its mesh and shares its vertices, so it moves with it and is disposed of with it. */
  private addOverlay(mesh: Mesh, colours: BufferAttribute): Mesh<BufferGeometry, Material> {
    const { attributes, index } = mesh.geometry;
    const geometry = new BufferGeometry();
    for (const name of SHARED) {
      if (attributes[name]) geometry.setAttribute(name, attributes[name]);
    }
    geometry.setAttribute('color', colours);
    geometry.boundingSphere = mesh.geometry.boundingSphere;
    geometry.setIndex(new BufferAttribute(new Uint32Array((index ?? attributes.position).count), 1));

    const under = [mesh.material].flat()[0] as Material & { map?: Texture };
    const material = new MeshBasicMaterial({
      map: (under.transparent || under.alphaTest > 0 ? under.map : null) ?? null,
      vertexColors: true,
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
      polygonOffset: true,
      polygonOffsetFactor: -1,
      polygonOffsetUnits: -2,
    });
    material.onBeforeCompile = (shader) => {
      const cutOut = '#ifdef USE_MAP\ndiffuseColor.a *= texture2D(map, vMapUv).a;\n#endif';
      shader.fragmentShader = shader.fragmentShader.replace('#include <map_fragment>', cutOut);
    };

    const overlay = mesh instanceof SkinnedMesh ? new SkinnedMesh(geometry, material) : new Mesh(geometry, material);
    if (overlay instanceof SkinnedMesh && mesh instanceof SkinnedMesh) {
      const { skeleton, bindMatrix, bindMatrixInverse, boundingSphere } = mesh;
      Object.assign(overlay, { skeleton, bindMatrix, bindMatrixInverse, boundingSphere });
    }
    overlay.matrixWorld = mesh.matrixWorld;
    overlay.frustumCulled = false;
    overlay.renderOrder = 1000;
    mesh.add(overlay);
    this.overlays.set(mesh, overlay);
    return overlay;
  }
}
