import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Uri, type Webview } from 'vscode';

const STYLES = ['media/report.css', 'media/columns.css', 'media/panel.css'];

let inlined: { readonly style: string; readonly script: string } | undefined;

/**
 * Writes the panel's page, whose script builds the rest. Styles and script stand in the page itself, since each file that
 * a webview fetches makes a round trip through the editor. Only they and `plots.js` may run, by the nonce.
 */
export function loadPage(webview: Webview, extensionUri: Uri): void {
  const nonce = randomBytes(18).toString('base64');
  const local = (path: string): Uri => Uri.joinPath(extensionUri, path);
  const read = (path: string): string => readFileSync(local(path).fsPath, 'utf8');
  inlined ??= { style: STYLES.map(read).join(''), script: read('dist/panel.js') };
  const policy = `default-src 'none'; img-src data: blob:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [local('dist')] };
  webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Symmetry Lens</title>
<style nonce="${nonce}">${inlined.style}</style>
<meta name="plots" content="${webview.asWebviewUri(local('dist/plots.js')).toString()}">
</head>
<body><script nonce="${nonce}">${inlined.script}</script></body>
</html>`;
}
