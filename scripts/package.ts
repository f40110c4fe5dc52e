/** `npm run package [-- --base-url URL]` */
import { parseArgs } from 'node:util';
import { main } from './commands';
import { packExtension } from './vsix';

main(() => packExtension(parseArgs({ options: { 'base-url': { type: 'string' } } }).values['base-url']));
