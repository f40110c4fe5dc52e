/** A channel to a notebook's kernel, through the Jupyter extension's API. */
import type { Kernel, KernelStatus } from '@vscode/jupyter-extension';
import { InputError } from '../shared/errors';
import { shorten } from '../shared/format';
import { ANSWER_MIME, type KernelLanguage, type TransferExpressions } from './expressions';
import { type Channel, FrameGone } from './wire';

const ERROR_MIME = 'application/vnd.code.notebook.error';
const ACCESS_REFUSED = 'vscode.jupyter.apiAccessRevoked';
/** Interrupt disposes of a request that has started, which then fails with this message. */
const REQUEST_DISPOSED = /^Canceled future for /;

/** Cancelling code that has started would interrupt the user's kernel. */
const NEVER_CANCELLED = {
  isCancellationRequested: false,
  onCancellationRequested: () => ({ dispose: () => undefined }),
};

/** Whether a kernel with this status has lost its variables. */
export function hasEnded(status: KernelStatus): boolean {
  return ['terminating', 'restarting', 'autorestarting', 'dead'].includes(status);
}

function kernelEnded(): FrameGone {
  return new FrameGone('The kernel stopped or restarted, and its variables are gone. Run the cells again.');
}

/** What to tell the user of an error from the Jupyter extension or from the kernel. */
export function kernelFailure(error: unknown): InputError {
  if (error instanceof InputError) return error;
  // Jupyter's KernelError is named plain “Error”, and has the kernel's own name for it in `ename`.
  const { ename, name, message = '' } = Object(error) as Partial<Error> & { ename?: string };
  if (name === ACCESS_REFUSED) {
    return new InputError(
      'Symmetry Lens was refused access to the kernel. To allow it, run “Jupyter: Manage Access To Jupyter Kernels”.',
    );
  }
  if ((ename ?? name) === 'KeyboardInterrupt' || REQUEST_DISPOSED.test(message))
    return new InputError('The kernel was interrupted before it had answered.');
  const cause = ename && ename !== message ? `${ename}: ${message}` : message || name || String(error);
  return new InputError(`The kernel could not answer: ${shorten(cause, 300)}`);
}

async function answerTo(kernel: Kernel, code: string): Promise<string> {
  const outputs = new Map<string, string>();
  for await (const { items } of kernel.executeCode(code, NEVER_CANCELLED))
    for (const { mime, data } of items) outputs.set(mime, new TextDecoder().decode(data));
  const [answer, error] = [outputs.get(ANSWER_MIME), outputs.get(ERROR_MIME)];
  if (answer !== undefined) return answer;
  if (error !== undefined) throw kernelFailure(JSON.parse(error));
  throw new InputError(
    'The kernel gave no answer. It may have been interrupted, or a cell before ours may have failed.',
  );
}

export function kernelChannel(kernel: Kernel, language: KernelLanguage, expressions: TransferExpressions): Channel {
  return (request) =>
    new Promise((resolve, reject) => {
      if (hasEnded(kernel.status)) return reject(kernelEnded());
      // The outputs of a kernel that has died may never end.
      const watch = kernel.onDidChangeStatus((status) => (hasEnded(status) ? reject(kernelEnded()) : undefined));
      void answerTo(kernel, expressions.forKernel(language, request))
        .then(resolve, (error) => reject(hasEnded(kernel.status) ? kernelEnded() : kernelFailure(error)))
        .finally(() => void watch.dispose());
    });
}
