/** Renders media/icon.svg as the PNG that the Marketplace asks for. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './commands';
import { root } from './paths';
import { launchChromium } from './vscode/chromium';

main(async () => {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.setContent(readFileSync(join(root, 'media', 'icon.svg'), 'utf8'));
    await page.locator('svg').screenshot({ path: join(root, 'media', 'icon.png'), omitBackground: true });
  } finally {
    await browser.close();
  }
});
