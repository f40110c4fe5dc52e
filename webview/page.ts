/** The script of an exported page: draws the outcome that the page holds. */
import { commandLine } from '../src/report/commandLine';
import type { Outcome } from '../src/report/outcome';
import { optionText } from '../src/shared/options';
import { element } from './dom';
import { Plot } from './plots';
import { ReportView } from './reportView';
import { whatWasAnalysed } from './subject';

const outcome = JSON.parse(document.getElementById('outcome')?.textContent ?? '') as Outcome;
const { version, input, options } = outcome.envelope;
const settings = Object.entries(options).map(([key, value]) => `${key} ${optionText(value)}`);
const view = new ReportView(() => Promise.resolve(Plot));

document.body.append(
  element('header', 'subject', `${outcome.title} · ${whatWasAnalysed(input, outcome.fileColumns, outcome.metrics)}`),
  view.root,
  element(
    'footer',
    '',
    element(
      'p',
      '',
      `Made by Symmetry Lens ${version}${settings.length > 0 ? ` with ${settings.join('; ')}` : ''}. To repeat it:`,
    ),
    element('code', '', commandLine(outcome, input.files)),
  ),
);
void view.show(outcome.report).then(() => (document.body.dataset.state = 'done'));
