/** Fetches what the tests in VS Code need. After this they run without a network. */
import { main } from './commands';
import { installChromium } from './vscode/chromium';
import { installServedVsCode } from './vscode/install';

main(() => {
  installChromium();
  installServedVsCode();
});
