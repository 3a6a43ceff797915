// What the viewport's canvas shows and when it draws, seen through the browser's own interfaces.
import type { JSHandle, Page } from 'playwright-core';
import { onTestFinished } from 'vitest';

export type Picture = JSHandle<ImageData>;
export type Point = [x: number, y: number];

export const hidePixels = (page: Page) => page.evaluate('showsPixels = false');

/** Has WebGL really draw, until the test ends. Call it before the avatar opens. */
export async function showPixels(page: Page) {
  await page.evaluate('showsPixels = true');
  onTestFinished(() => hidePixels(page));
}

export function drawCallsOver(page: Page, frames: number): Promise<number> {
  return page.evaluate(async (count) => {
    const before = globalThis.drawCalls;
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
    return globalThis.drawCalls - before;
  }, frames);
}

export const viewport = (page: Page) => page.locator('canvas[aria-busy]');

export function picture(page: Page): Promise<Picture> {
  return viewport(page).evaluateHandle((canvas: HTMLCanvasElement) => {
    if (!globalThis.showsPixels) throw new Error('Nothing is drawn. Call showPixels first.');
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(canvas, 0, 0);
    return context.getImageData(0, 0, canvas.width, canvas.height);
  });
}

/** Waits for a paused scene to stop drawing. */
export async function untilStill(page: Page) {
  for (let tries = 0; tries < 50; tries++) if ((await drawCallsOver(page, 5)) === 0) return;
  throw new Error('The scene keeps drawing.');
}

export const stillPicture = (page: Page) => untilStill(page).then(() => picture(page));

/** How many pixels plainly differ, and the middle of the longest level run of them. */
export function difference(a: Picture, b: Picture): Promise<{ count: number; inside: Point }> {
  return a.evaluate(({ data, width }, other) => {
    const found = { count: 0, inside: [0, 0] as Point };
    for (let pixel = 0, run = 0, longest = 0; pixel < data.length / 4; pixel++) {
      const differs = [0, 1, 2].some((part) => Math.abs(data[4 * pixel + part] - other.data[4 * pixel + part]) > 8);
      run = differs ? run + 1 : 0;
      if (differs) found.count++;
      if (run <= longest) continue;
      longest = run;
      found.inside = [(pixel % width) - run / 2, Math.floor(pixel / width)];
    }
    return found;
  }, b);
}

export const changedPixels = async (a: Picture, b: Picture) => (await difference(a, b)).count;

/** The height over the width of what is drawn in the selection's yellow. */
export async function selectionSlope(page: Page) {
  return (await picture(page)).evaluate(({ data, width }) => {
    const xs = [];
    const ys = [];
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      if (data[4 * pixel + 1] < 120 || data[4 * pixel] < data[4 * pixel + 2] + 70) continue;
      xs.push(pixel % width);
      ys.push(Math.floor(pixel / width));
    }
    return (Math.max(...ys) - Math.min(...ys)) / (Math.max(...xs) - Math.min(...xs));
  });
}

export const clickAt = (page: Page, [x, y]: Point) => viewport(page).click({ position: { x, y } });
