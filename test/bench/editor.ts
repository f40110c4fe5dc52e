/** `npm run bench:editor -- [opening] [memory] [host] [panel] [frames] [--tables FOLDER] [--changes N] [--rounds N] [--publish]`; see docs/performance.md. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../scripts/commands';
import { samples } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';
import { runHostSuite } from '../../scripts/vscode/host';
import { benchmarkFile } from './files';
import { timeFrames } from './editorFrames';
import { timeOpenings } from './opening';
import { timePanel } from './panel';
import { runParts } from './parts';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tables: { type: 'string' },
    changes: { type: 'string', default: '30' },
    rounds: { type: 'string', default: '5' },
    publish: { type: 'boolean' },
  },
});

/** Gives `use` a folder with iris and with files of ten columns and these numbers of rows. */
function withFiles(rows: Record<string, number>, use: (folder: string) => Promise<string>) {
  return inScratchFolder((folder) => {
    copyFileSync(join(samples, 'iris.csv'), join(folder, 'iris.csv'));
    for (const [name, count] of Object.entries(rows)) {
      copyFileSync(benchmarkFile({ rows: count, columns: 10 }), join(folder, name));
    }
    writeFileSync(join(folder, 'settings.json'), JSON.stringify({ rows, changes: Number(flags.changes) }));
    return use(folder);
  });
}

const inHost = (entry: string) => async (folder: string) => {
  await runHostSuite(join(__dirname, entry), folder);
  return readFileSync(join(folder, 'result.md'), 'utf8');
};

/** Its tables are public ones that the project does not ship, so it runs only with `--tables`. */
const opening = flags.tables && {
  opening: () =>
    inScratchFolder((folder) =>
      timeOpenings(folder, resolve(process.env.INIT_CWD ?? '', flags.tables), Number(flags.rounds)),
    ),
};

const parts = {
  ...opening,
  memory: () => withFiles({ 'large.csv': 600_000, 'edited.csv': 200_000 }, inHost('memoryHost.ts')),
  host: () => withFiles({ 'million.csv': 1_000_000, 'hovered.csv': 400_000 }, inHost('editorHost.ts')),
  frames: () => timeFrames(Number(flags.rounds)),
  panel: () => withFiles({}, (folder) => timePanel(folder, Number(flags.rounds))),
};

main(() => runParts(parts, positionals, flags.publish));
