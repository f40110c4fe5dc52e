/** The code that carries a request into the user's program. It is made of expressions, and leaves no name there. */
import { randomBytes } from 'node:crypto';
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

/** `parcel` gives the program and the request. The program runs in a namespace of its own, and looks into `namespace`. */
function pythonAnswer(parcel: string, namespace: string): string {
  const run = `${BUILTINS}.exec(__import__('base64').b64decode(program), scope) or scope['answer'](request, names)`;
  return `(lambda program, request, scope, names: ${run})(*${parcel}, {'__name__': 'symmetry_lens'}, ${namespace})`;
}

export class TransferExpressions {
  /** `root` is the extension's folder. */
  constructor(private readonly root: string) {}

  forKernel(language: KernelLanguage, request: FrameRequest): string {
    if (language === 'python') {
      const answer = pythonAnswer(this.pythonParcel(request), `${BUILTINS}.globals()`);
      return `__import__('IPython.display').display.publish_display_data({'${ANSWER_MIME}': ${answer}})`;
    }
    const answer = `answer("${base64Of(JSON.stringify(request))}")`;
    const publish = `invisible(IRdisplay::publish_mimebundle(list("${ANSWER_MIME}" = ${answer})))`;
    return `base::local({\n${this.program('transfer.R')}\n${publish}\n}, base::new.env(parent = base::baseenv()))`;
  }

  /**
   * debugpy prints any expression that takes 3 s into the user's console. So the long one only leaves the program and the
   * request on the module `sys`, and the short one that does the work takes them away again.
   * `global`: the variable is the module's, even if a local one has the same name.
   */
  forDebugger(request: FrameRequest, global: boolean): { leave: string; answer: string } {
    const [shelf, key] = ["__import__('sys').__dict__", `'_symmetry_lens_${randomBytes(4).toString('hex')}'`];
    const visible = `**${BUILTINS}.globals(), **${BUILTINS}.locals()`;
    const module = `**${BUILTINS}.getattr(__import__('sys').modules.get(__name__), '__dict__', {})`;
    return {
      leave: `${shelf}.update({${key}: ${this.pythonParcel(request)}})`,
      answer: pythonAnswer(`${shelf}.pop(${key})`, global ? `{${visible}, ${module}}` : `{${visible}}`),
    };
  }

  private pythonParcel(request: FrameRequest): string {
    return `('${base64Of(this.program('transfer.py'))}', '${base64Of(JSON.stringify(request))}')`;
  }

  private program(name: string): string {
    return readFileSync(join(this.root, 'media', 'frames', name), 'utf8').replaceAll('\r', '');
  }
}
