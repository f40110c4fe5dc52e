/** The code that carries a request into the user's program. Each is one expression, and binds no name there. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FrameRequest } from './wire';

export type KernelLanguage = 'python' | 'r';

/** Kernels send answers as displays of this type. Printed text would run into Jupyter's limit on its rate. */
export const ANSWER_MIME = 'application/vnd.symmetry-lens.answer';

/** Python's built-ins are reached through their module, since the user may have variables named `exec` or `globals`. */
const BUILTINS = "__import__('builtins')";

function base64Of(text: string): string {
  return Buffer.from(text).toString('base64');
}

export class TransferExpressions {
  /** `root` is the extension's folder. */
  constructor(private readonly root: string) {}

  forKernel(language: KernelLanguage, request: FrameRequest): string {
    if (language === 'python') {
      const answer = this.pythonAnswer(request, `${BUILTINS}.globals()`);
      return `__import__('IPython.display').display.publish_display_data({'${ANSWER_MIME}': ${answer}})`;
    }
    const answer = `answer("${base64Of(JSON.stringify(request))}")`;
    const publish = `invisible(IRdisplay::publish_mimebundle(list("${ANSWER_MIME}" = ${answer})))`;
    return `base::local({\n${this.program('transfer.R')}\n${publish}\n}, base::new.env(parent = base::baseenv()))`;
  }

  /** `global`: the variable is the module's, even if a local one has the same name. */
  forDebugger(request: FrameRequest, global: boolean): string {
    const visible = `**${BUILTINS}.globals(), **${BUILTINS}.locals()`;
    const module = `**${BUILTINS}.getattr(__import__('sys').modules.get(__name__), '__dict__', {})`;
    return this.pythonAnswer(request, global ? `{${visible}, ${module}}` : `{${visible}}`);
  }

  private pythonAnswer(request: FrameRequest, namespace: string): string {
    const program = `__import__('base64').b64decode('${base64Of(this.program('transfer.py'))}')`;
    const loaded = `(lambda scope: ${BUILTINS}.exec(${program}, scope) or scope)({'__name__': 'symmetry_lens'})`;
    return `${loaded}['answer']('${base64Of(JSON.stringify(request))}', ${namespace})`;
  }

  private program(name: string): string {
    return readFileSync(join(this.root, 'media', 'frames', name), 'utf8').replaceAll('\r', '');
  }
}
