// What is put into a page before it loads, to time it from outside. Sway and its peer get the same.
import type { Page } from 'playwright-core';
import type { Scene, WebGLRenderer } from 'three';

declare global {
  var probe: {
    /** `performance.now()` when the file was chosen, and when the avatar's first frame had been drawn. */
    chosenAt?: number;
    drawnAt?: number;
    /** Set it to leave out the drawing, which in software would take both cores and hold the page far below 60 Hz. */
    skipsDrawing: boolean;
    frames: number;
    /** Milliseconds of each task over 50. */
    longTasks: number[];
  };
}

export function installProbes(): void {
  globalThis.probe = { skipsDrawing: false, frames: 0, longTasks: [] };
  addEventListener('change', () => (probe.chosenAt ??= performance.now()), true);
  new PerformanceObserver((list) => probe.longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe(
    {
      type: 'longtask',
    },
  );

  // three.js announces each renderer to its developer tools.
  let lastFrame: unknown;
  const tools = new EventTarget();
  Object.assign(globalThis, { __THREE_DEVTOOLS__: tools });
  tools.addEventListener('observe', (event) => {
    const renderer: WebGLRenderer = (event as CustomEvent).detail;
    const { render } = renderer;
    if (!render) return;
    renderer.render = (scene: Scene, camera) => {
      // Several views may be drawn in one frame.
      if (lastFrame !== document.timeline.currentTime) probe.frames++;
      lastFrame = document.timeline.currentTime;
      if (probe.skipsDrawing) return scene.updateMatrixWorld();
      render.call(renderer, scene, camera);
      if (probe.drawnAt || renderer.info.render.triangles < 5000) return;
      // Reading a pixel waits for the drawing to end.
      const gl = renderer.getContext();
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      probe.drawnAt = performance.now();
      probe.skipsDrawing = true;
    };
  });
}

/** The milliseconds of script that the page runs while `work` lasts, with the frames and long tasks in that time. */
export async function scriptDuring(page: Page, work: () => Promise<unknown>) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function read() {
    const { metrics } = await session.send('Performance.getMetrics');
    const seconds = metrics.find(({ name }) => name === 'ScriptDuration')?.value ?? Number.NaN;
    return { seconds, ...(await page.evaluate(() => ({ frames: probe.frames, long: probe.longTasks.splice(0) }))) };
  }
  const before = await read();
  await work();
  const after = await read();
  await session.detach();
  return {
    milliseconds: 1000 * (after.seconds - before.seconds),
    frames: after.frames - before.frames,
    long: after.long,
  };
}
