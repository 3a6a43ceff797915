// Draws any number of dots, lines, balls and capsules over the avatar in two calls: what is in view, and more faintly
// what the avatar hides. Each is a quad on the screen, on which the shader works out a crisp outline.
import {
  BufferAttribute,
  DoubleSide,
  DynamicDrawUsage,
  GreaterDepth,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  LessEqualDepth,
  Mesh,
  ShaderMaterial,
  Vector2,
} from 'three';
import type { Vec3 } from '../util/math.ts';
import type { Rgb } from './palette.ts';

export interface Pen {
  colour: Rgb;
  /** Opacities of the inside and of the outline. */
  fill: number;
  stroke?: number;
  /** Pixels added to the radius, whatever the distance. */
  pixels?: number;
  /** The outline's width in pixels. */
  width?: number;
  form?: keyof typeof FORMS;
  /** Shows at full strength even from deep inside or behind the avatar. */
  through?: boolean;
}

/** How far under the surface a mark still counts as in view, in body sizes. */
export const SKIN = 0.06;

const FORMS = { round: 0, diamond: 1, dashed: 2, square: 3 };
const STRIDE = 16;
const HIDDEN_STRENGTH = 0.3;

const vertexShader = /* glsl */ `
  uniform vec2 screen;
  uniform float skin;    // metres under the surface at which a mark still counts as in view
  attribute vec4 from;   // xyz, radius in metres
  attribute vec4 to;     // xyz, radius in pixels
  attribute vec4 paint;  // rgb, fill
  attribute vec4 style;  // stroke, width, form, through
  varying vec2 place;    // pixels along and across the axis, from its start
  varying vec3 size;     // the length, and the radius at each end, in pixels
  varying vec4 vPaint;
  varying vec4 vStyle;

  void main() {
    vec4 a = projectionMatrix * viewMatrix * vec4(from.xyz, 1.0);
    vec4 b = projectionMatrix * viewMatrix * vec4(to.xyz, 1.0);
    if (min(a.w, b.w) <= max(from.w, 1e-5)) {
      gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
      return;
    }
    vec2 start = 0.5 * screen * a.xy / a.w;
    vec2 span = 0.5 * screen * b.xy / b.w - start;
    vec2 depth = sqrt(vec2(a.w * a.w, b.w * b.w) - from.w * from.w);
    size = vec3(length(span), from.w * 0.5 * screen.y * projectionMatrix[1][1] / depth + to.w);
    vec2 along = size.x > 0.01 ? span / size.x : vec2(1.0, 0.0);
    float reach = max(size.y, size.z) + style.y + 1.0;
    place = vec2(position.x > 0.0 ? size.x + reach : -reach, position.y * reach);
    float nearest = max((position.x > 0.0 ? b.w : a.w) - from.w - skin, 1e-5);
    float z = style.w > 0.5 ? -1.0 : clamp(projectionMatrix[3][2] / nearest - projectionMatrix[2][2], -1.0, 0.9999);
    gl_Position = vec4((start + along * place.x + vec2(-along.y, along.x) * place.y) * 2.0 / screen, z, 1.0);
    vPaint = paint;
    vStyle = style;
  }`;

const fragmentShader = /* glsl */ `
  uniform float strength;
  varying vec2 place;
  varying vec3 size;
  varying vec4 vPaint;
  varying vec4 vStyle;

  void main() {
    float along = clamp(place.x, 0.0, size.x);
    float radius = size.x > 0.01 ? mix(size.y, size.z, along / size.x) : size.y;
    vec2 away = vec2(place.x - along, place.y);
    int form = int(vStyle.z + 0.5);
    float edge = length(away) - radius;
    if (form == 1) edge = (abs(away.x) + abs(away.y) - radius) * 0.7071;
    if (form == 3) edge = max(abs(away.x), abs(away.y)) - radius;
    float outline = vStyle.x * clamp(0.5 * vStyle.y + 0.5 - abs(edge), 0.0, 1.0);
    if (form == 2) outline *= step(0.4, fract((along + atan(away.x, abs(away.y) + 1e-6) * radius) / 10.0));
    float alpha = max(outline, vPaint.a * clamp(0.5 - edge, 0.0, 1.0));
    if (alpha <= 0.0) discard;
    gl_FragColor = vec4(vPaint.rgb, alpha * strength);
  }`;

export class Sketch extends Mesh<InstancedBufferGeometry, ShaderMaterial[]> {
  private data = new Float32Array(256 * STRIDE);
  private buffer: InstancedInterleavedBuffer | undefined;
  private used = 0;
  private changed = false;
  /** Multiplies the opacities of what is added next. */
  strength = 1;
  /** Multiplies its sizes in pixels. */
  zoom = 1;

  constructor(skin: number) {
    const uniforms = { screen: { value: new Vector2() }, skin: { value: skin } };
    const settings = { vertexShader, fragmentShader, transparent: true, depthWrite: false, side: DoubleSide };
    const pass = (depthFunc: typeof GreaterDepth | typeof LessEqualDepth, value: number) =>
      new ShaderMaterial({
        ...settings,
        forceSinglePass: true,
        depthFunc,
        uniforms: { ...uniforms, strength: { value } },
      });
    super(new InstancedBufferGeometry(), [pass(GreaterDepth, HIDDEN_STRENGTH), pass(LessEqualDepth, 1)]);
    this.frustumCulled = false;
    this.renderOrder = 10_000;
    this.onBeforeRender = (renderer) => void renderer.getSize(uniforms.screen.value);
  }

  /** Replaces the drawing with what `draw` adds. It is uploaded only if it differs. */
  redraw(draw: () => void): void {
    this.used = 0;
    draw();
    if (this.buffer?.array !== this.data) this.rebuild();
    else if (this.changed) {
      this.buffer.clearUpdateRanges();
      this.buffer.addUpdateRange(0, this.used);
      this.buffer.needsUpdate = true;
    }
    this.changed = false;
    this.geometry.instanceCount = this.used / STRIDE;
  }

  /** World points, and a radius in metres. */
  capsule(from: Vec3, to: Vec3, radius: number, pen: Pen): void {
    if (this.used === this.data.length) {
      const larger = new Float32Array(2 * this.used);
      larger.set(this.data);
      this.data = larger;
    }
    this.put(from[0], from[1], from[2], radius);
    this.put(to[0], to[1], to[2], this.zoom * (pen.pixels ?? 0));
    this.put(pen.colour[0], pen.colour[1], pen.colour[2], this.strength * pen.fill);
    this.put(this.strength * (pen.stroke ?? 0), pen.width ?? 1, FORMS[pen.form ?? 'round'], pen.through ? 1 : 0);
  }

  ball = (center: Vec3, radius: number, pen: Pen) => this.capsule(center, center, radius, pen);
  dot = (point: Vec3, pen: Pen) => this.capsule(point, point, 0, pen);
  line = (from: Vec3, to: Vec3, pen: Pen) => this.capsule(from, to, 0, pen);

  path(points: Vec3[], pen: Pen): void {
    for (let i = 1; i < points.length; i++) this.line(points[i - 1], points[i], pen);
  }

  dispose(): void {
    this.geometry.dispose();
    for (const material of this.material) material.dispose();
  }

  private put(x: number, y: number, z: number, w: number): void {
    const { data, used } = this;
    this.changed ||=
      data[used] !== Math.fround(x) ||
      data[used + 1] !== Math.fround(y) ||
      data[used + 2] !== Math.fround(z) ||
      data[used + 3] !== Math.fround(w);
    data[used] = x;
    data[used + 1] = y;
    data[used + 2] = z;
    data[used + 3] = w;
    this.used += 4;
  }

  /** A geometry remembers how many instances it had room for, so a larger buffer needs a new one. */
  private rebuild(): void {
    this.geometry.dispose();
    this.geometry = new InstancedBufferGeometry();
    this.geometry.setAttribute(
      'position',
      new BufferAttribute(new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]), 3),
    );
    this.geometry.setIndex([0, 1, 2, 0, 2, 3]);
    for (const pass of this.material.keys()) this.geometry.addGroup(0, 6, pass);
    this.buffer = new InstancedInterleavedBuffer(this.data, STRIDE).setUsage(DynamicDrawUsage);
    for (const [i, name] of ['from', 'to', 'paint', 'style'].entries()) {
      this.geometry.setAttribute(name, new InterleavedBufferAttribute(this.buffer, 4, 4 * i));
    }
  }
}
