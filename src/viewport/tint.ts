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
import type { Model } from './model.ts';
import type { Rgb } from './palette.ts';
import { influences } from './weights.ts';

/** Writes a vertex's linear red, green, blue and opacity at `4 * vertex`. The array starts clear. */
type Painter = (part: Model['meshes'][number], colours: Float32Array) => void;

const SHARED = ['position', 'uv', 'skinIndex', 'skinWeight'];

export class Tint {
  private readonly overlays = new Map<Mesh, Mesh<BufferGeometry, Material>>();

  constructor(private readonly model: Model) {}

  /** Paints one colour, with each vertex's opacity weighted from the nodes that move it. */
  wash(rgb: Rgb, opacityOf: (node: number) => number): void {
    const colour = new Color().setRGB(...rgb, SRGBColorSpace).toArray();
    this.paint((part, colours) => {
      const visit = influences(this.model, part);
      for (let at = 0; at < colours.length; at += 4) {
        colours.set(colour, at);
        visit(at / 4, (node, weight) => {
          colours[at + 3] += opacityOf(node) * weight;
        });
      }
    });
  }

  clear(): void {
    for (const overlay of this.overlays.values()) overlay.visible = false;
  }

  /** Needed only to remove a tint while its model stays. The model's own vertex buffers stay on the GPU. */
  dispose(): void {
    for (const { geometry, material } of this.overlays.values()) {
      for (const name of SHARED) geometry.deleteAttribute(name);
      geometry.dispose();
      material.dispose();
    }
  }

  private paint(painter: Painter): void {
    for (const part of this.model.meshes) {
      const { geometry } = part.mesh;
      const count = geometry.attributes.position?.count ?? 0;
      const colours = new Float32Array(4 * count);
      painter(part, colours);

      // Only the triangles that have some colour are drawn.
      const corners: number[] = [];
      const corner = (i: number) => geometry.index?.getX(i) ?? i;
      for (let i = 0, end = geometry.index?.count ?? count; i + 2 < end; i += 3) {
        const [a, b, c] = [corner(i), corner(i + 1), corner(i + 2)];
        if (colours[4 * a + 3] + colours[4 * b + 3] + colours[4 * c + 3] > 0.01) corners.push(a, b, c);
      }
      const overlay = this.overlays.get(part.mesh) ?? (corners.length > 0 ? this.addOverlay(part.mesh) : undefined);
      if (!overlay) continue;
      overlay.visible = corners.length > 0;
      overlay.geometry.setDrawRange(0, corners.length);
      for (const [attribute, values] of [
        [overlay.geometry.attributes.color, colours],
        [overlay.geometry.index, corners],
      ] as const) {
        (attribute as BufferAttribute).set(values).needsUpdate = true;
      }
    }
  }

  /** The overlay is a child of its mesh and shares its vertices, so it moves with it and is disposed of with it. */
  private addOverlay(mesh: Mesh): Mesh<BufferGeometry, Material> {
    const { attributes, index } = mesh.geometry;
    const geometry = new BufferGeometry();
    for (const name of SHARED) {
      if (attributes[name]) geometry.setAttribute(name, attributes[name]);
    }
    geometry.setAttribute('color', new BufferAttribute(new Float32Array(4 * attributes.position.count), 4));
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
    if (overlay instanceof SkinnedMesh && mesh instanceof SkinnedMesh) overlay.bind(mesh.skeleton, mesh.bindMatrix);
    overlay.frustumCulled = false;
    overlay.renderOrder = 1000;
    mesh.add(overlay);
    this.overlays.set(mesh, overlay);
    return overlay;
  }
}
