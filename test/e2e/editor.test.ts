/** The packaged extension in a real VS Code. The parts share one window, in Restricted Mode, as a start takes long. */
import './window';
import './opening';
import './views';
import './navigation';
import './mending';
import './tails';
import './controls';
import './deriving';
import './rows';
import './hovers';
import './following';
import './restoring';
import './exports';
import './keeping';
