// Makes the manual's pictures from the sample, in the built app.
import { withApp } from '../test/support/browser.ts';

await withApp(
  async (page) => {
    await page.getByRole('button', { name: 'Try the sample' }).click();
    await page.waitForSelector('canvas[aria-busy=false]');
    await page.getByText(/\d µs/).waitFor();
    await page.getByRole('button', { name: 'Pause' }).click();
    await page.screenshot({ path: 'docs/pictures/app.png' });
  },
  { viewport: { width: 1440, height: 900 } },
);
