// Draws the avatar for a video or a picture, with a renderer of its own, so that the viewport plays on.

import { type Box3, Matrix4, PerspectiveCamera, Scene, Vector3, WebGLRenderer } from 'three';
import { bodyOf } from '../../sim/body.ts';
import { Player } from '../../sim/player.ts';
import type { Scenario } from '../../sim/scenario.ts';
import { token } from '../../state/tokens.ts';
import type { Region, ViewSide } from '../../state/view.ts';
import { multiply } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { figureOf } from '../figure.ts';
import { aim, regionBox, towardsViewer } from '../framing.ts';
import { Lights } from '../lights.ts';
import { disposeModel, loadModel } from '../model.ts';
import { poseModel } from '../pose-model.ts';
import { stoolOf } from '../stool.ts';

export interface Shot {
  /** One, or two with their labels. */
  figures: { doc: VrmDocument; label?: string }[];
  scenario: Scenario;
  /** Pixels. */
  size: readonly [width: number, height: number];
  region: Region;
  side: ViewSide;
  /** Seconds into the motion. */
  start: number;
}

/** Light and dark hair both show against it. */
const BACKGROUND = '#8b93a3';
/** Seconds by which the camera trails the whole avatar. A close view has no room for that. */
const TRAILS = 0.25;
/** Share of the picture's shorter side that a label's letters are high. */
const LETTERS = 0.04;

export async function openStudio({ figures, scenario, size: [width, height], region, side, start }: Shot) {
  const renderer = new WebGLRenderer({ antialias: true });
  // In a tall picture, two close views lie one over the other.
  const [columns, rows] = height > width && region !== 'avatar' ? [1, figures.length] : [figures.length, 1];
  const [across, down] = [width / columns, height / rows];
  renderer.setSize(across, down, false);
  renderer.setClearColor(BACKGROUND);
  const sources = [...new Set(figures.map(({ doc }) => doc.source))];
  const models = await Promise.all(sources.map((source) => loadModel(source, renderer)));
  const [{ rig }] = figures.map(({ doc }) => doc);
  const cast = figures.map(({ doc, label }) => {
    const [figure, player] = [figureOf(models[sources.indexOf(doc.source)], doc), new Player(doc.rig, scenario)];
    player.seek(start);
    // The other version of a file faces the other way, and so is seen from the other side.
    return {
      label,
      figure,
      player,
      props: scenario.motion === 'sit' ? [stoolOf(doc.rig)] : [],
      fromLead: new Matrix4().fromArray(multiply(bodyOf(doc.rig).toFile, bodyOf(rig).toBody)),
    };
  });

  const [lights, camera] = [new Lights(), new PerspectiveCamera(26, across / down)];
  const scene = new Scene().add(lights, ...cast.flatMap(({ figure, props }) => [figure.scene, ...props]));
  const [{ player: lead, figure: first }] = cast;
  const node = rig.skeleton.humanBones.get(region === 'head' ? 'head' : 'hips') ?? rig.skeleton.order[0];
  // The whole avatar stays on its floor, and a close view rises and sinks with it.
  const followed = () =>
    new Vector3(...lead.display.position(node)).multiply(new Vector3(1, region === 'avatar' ? 0 : 1, 1));
  const box: Box3 = regionBox(
    region,
    { rig, display: lead.display },
    first,
    across < down / 2 ? undefined : 'follows',
  ).translate(followed().negate());
  box.expandByScalar(0.04 * bodyOf(rig).size);
  const [at, toCamera] = [followed(), towardsViewer(rig, side)];

  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const letters = LETTERS * Math.min(width, height);
  Object.assign(context, {
    font: `600 ${letters}px ${token('font')}`,
    fillStyle: token('sunken'),
    textBaseline: 'top',
  });
  let time = start;

  /** Plays on to a later time, or jumps to an earlier one, and draws it. */
  function draw(seconds: number): void {
    for (const { player } of cast)
      if (seconds < time) player.seek(seconds);
      else player.play(seconds, seconds - time);
    at.lerp(followed(), region === 'avatar' ? 1 - Math.exp(-Math.abs(time - seconds) / TRAILS) : 1);
    time = seconds;
    for (const [i, { figure, player, label = '', fromLead }] of cast.entries()) {
      const shown = box.clone().translate(at).applyMatrix4(fromLead);
      aim(camera, shown, toCamera.clone().applyMatrix4(fromLead), camera.aspect, bodyOf(rig).size);
      lights.follow(camera);
      for (const other of cast)
        for (const each of [other.figure.scene, ...other.props]) each.visible = other.figure === figure;
      poseModel(figure, player.display);
      renderer.render(scene, camera);
      const [x, y] = [(i % columns) * across, Math.floor(i / columns) * down];
      context.drawImage(renderer.domElement, x, y);
      context.fillText(label, x + letters, y + letters);
    }
  }

  function close(): void {
    for (const { figure } of cast) figure.dispose();
    for (const model of models) disposeModel(model);
    renderer.dispose();
    renderer.forceContextLoss();
  }
  return { canvas, draw, close };
}
