import { createHash } from 'node:crypto';
import { visible } from '../shared/format';
import type { Outcome } from './outcome';

export interface PageAssets {
  /** dist/page.js, which draws the outcome held in the page. */
  readonly script: string;
  /** media/report.css */
  readonly style: string;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A browser hashes an inline script or style after turning its line ends into \n. */
function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text.replace(/\r\n?/g, '\n')).digest('base64')}'`;
}

/** A view as one page that works offline. Its policy allows its own script and style and nothing else. */
export function htmlPage(outcome: Outcome, assets: PageAssets): string {
  const script = assets.script.replace(/^\/\/# sourceMappingURL=.*$/m, '').replace(/<(?=\/script|!--)/gi, '\\x3c');
  const policy = `default-src 'none'; img-src data: blob:; script-src ${hashOf(script)}; style-src ${hashOf(assets.style)}`;
  const title = `${outcome.title}: ${outcome.envelope.input.files.join(' and ')}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(visible(title))}</title>
<style>${assets.style}</style>
</head>
<body class="page">
<noscript>${escapeHtml(visible(outcome.report.headline))} The charts and tables need JavaScript.</noscript>
<script type="application/json" id="outcome">${visible(JSON.stringify(outcome)).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
