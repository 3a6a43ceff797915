import { AmbientLight, type Camera, DirectionalLight, Group } from 'three';

export class Lights extends Group {
  private readonly key = new DirectionalLight(undefined, 0.76 * Math.PI);

  constructor() {
    super();
    this.add(this.key, new AmbientLight(undefined, 0.14 * Math.PI));
  }

  /** The key light keeps its place over the viewer's shoulder, so the avatar is never seen from its dark side. */
  follow({ quaternion }: Camera): void {
    this.key.position.set(0.45, 0.55, 1).applyQuaternion(quaternion);
  }
}
