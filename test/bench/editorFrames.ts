/** Times the copy of a frame of 100,000 × 10 out of real kernels and out of debugpy, in the served VS Code. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';
import { runHostSuite } from '../../scripts/vscode/host';
import { startJupyter } from '../frames/server';
import { launchOf, notebookOf, packStandIn } from '../frames/standIn/pack';

const PYTHON_FRAME = `import numpy as np, pandas as pd
df = pd.DataFrame(np.random.default_rng(1).gamma(2, size=(100_000, 10))).add_prefix('x')`;

export async function timeFrames(rounds: number) {
  const server = await startJupyter();
  try {
    return await inScratchFolder(async (folder) => {
      const { vsix, settings } = await packStandIn(folder, server);
      const files = {
        'python.ipynb': notebookOf('python', PYTHON_FRAME),
        'r.ipynb': notebookOf('r', 'set.seed(1); df <- as.data.frame(matrix(rgamma(1e6, 2), ncol = 10))'),
        'program.py': `${PYTHON_FRAME}\nbreakpoint()\nprint(df)\n`,
        'settings.json': JSON.stringify({ root, rounds, launch: launchOf(join(folder, 'program.py')) }),
      };
      for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
      await runHostSuite(join(__dirname, 'editorFramesHost.ts'), folder, { extensions: [vsix], settings });
      return readFileSync(join(folder, 'result.md'), 'utf8');
    });
  } finally {
    await server.stop();
  }
}
