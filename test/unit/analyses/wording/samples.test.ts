/**
 * The text of every view of every sample, as reviewed snapshots. They guard the wording; the numbers have their own tests.
 * To renew them: npx vitest run --project unit test/unit/analyses/wording/samples --update
 */
import { describe, expect, test } from 'vitest';
import { analyses } from '../../../../src/analyses/registry';
import { terminalText } from '../../../../src/cli/terminal';
import { forPanel } from '../../../../src/report/forPanel';
import { editorMessageOf, InputError } from '../../../../src/shared/errors';
import { analyse, sampleTable } from '../../../support/views';

const FLAG = /.{0,60}[\s(]--[a-z].{0,20}/;
const ONLY_IN_PANEL = /\b(menus?|click\w*|drop-down|hover\w*|tooltips?|buttons?|pictures?|charts?|dashed|shaded)\b/i;

describe.each(['deliveries', 'faithful', 'iris', 'vpd'])('%s', (sample) => {
  test.each(analyses.map(({ id }) => id))('%s', async (view) => {
    const outcome = await analyse(view, sampleTable(sample), { options: { replicates: 199 } }).catch((error) => {
      if (error instanceof InputError) return error;
      throw error;
    });
    const refused = outcome instanceof InputError;
    const terminal = refused ? `Refused: ${outcome.message}\n` : terminalText(outcome);
    const panel = refused ? editorMessageOf(outcome) : JSON.stringify(forPanel(outcome.report));
    expect.soft(FLAG.exec(panel)?.[0]).toBeUndefined();
    expect.soft(ONLY_IN_PANEL.exec(terminal)?.[0]).toBeUndefined();
    await expect(terminal).toMatchFileSnapshot(`snapshots/${sample}.${view}.txt`);
  });
});
