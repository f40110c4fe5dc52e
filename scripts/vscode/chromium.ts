/** The browser that drives the served VS Code. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { findOnPath, run } from '../commands';

const VARIABLE = 'SYMMETRY_LENS_CHROMIUM';
const ADVICE = `The tests need Chromium or Chrome. Install one (on Debian: sudo apt-get install chromium), or set ${VARIABLE} to its path.`;

function findChromium(): string | undefined {
  const chosen = process.env[VARIABLE];
  if (chosen && !existsSync(chosen)) throw new Error(`${VARIABLE} is ${chosen}, which does not exist.`);
  return (
    chosen ||
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ||
    [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      chromium.executablePath(),
    ].find((path) => existsSync(path))
  );
}

/** Uses a Chromium that is there. Otherwise installs the system's package when run as root, and else Playwright's build. */
export function installChromium(): void {
  if (findChromium()) return;
  console.log('Installing Chromium.');
  try {
    if (process.getuid?.() === 0 && findOnPath('apt-get')) {
      const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
      run('apt-get', ['update', '-qq'], { env });
      run('apt-get', ['install', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], { env });
    } else {
      const playwright = join(dirname(require.resolve('playwright-core/package.json')), 'cli.js');
      run(process.execPath, [playwright, 'install', '--no-shell', 'chromium']);
    }
  } catch (cause) {
    throw new Error(ADVICE, { cause });
  }
}

/** Headless, and able to resolve no host but loopback. */
export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(ADVICE);
  return chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-gpu',
      '--disable-quic',
      '--disable-sync',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
