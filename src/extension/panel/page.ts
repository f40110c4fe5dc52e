import { randomBytes } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** Loads the panel's script, which builds the rest. Nothing but our own files may load, and nothing inline may run. */
export function loadPage(webview: Webview, extensionUri: Uri): void {
  const nonce = randomBytes(18).toString('base64');
  const local = (path: string): Uri => Uri.joinPath(extensionUri, path);
  const address = (path: string): string => webview.asWebviewUri(local(path)).toString();
  const policy = `default-src 'none'; img-src data: blob:; style-src ${webview.cspSource} 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [local('dist'), local('media')] };
  webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Symmetry Lens</title>
<link rel="stylesheet" href="${address('media/report.css')}">
<link rel="stylesheet" href="${address('media/columns.css')}">
<link rel="stylesheet" href="${address('media/panel.css')}">
<script defer nonce="${nonce}" src="${address('dist/panel.js')}"></script>
</head>
<body></body>
</html>`;
}
