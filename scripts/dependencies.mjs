// Installs the locked dependencies unless they are all there. Plain JavaScript, since it runs before there is a tsx.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && read(manifest).version === locked[`node_modules/${name}`]?.version;
}

const locked = read('package-lock.json').packages;
// npm writes this file last, so an interrupted install lacks it.
const finished = existsSync('node_modules/.package-lock.json');
if (!finished || !Object.keys(read('package.json').devDependencies).every(isInstalled)) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}
