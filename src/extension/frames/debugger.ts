/** Frames in a paused Python program. */
import { debug, type DebugStackFrame } from 'vscode';
import type { TransferExpressions } from '../../frames/expressions';
import { type Channel, damagedAnswer, FrameGone } from '../../frames/wire';
import { InputError } from '../../shared/errors';
import { shorten } from '../../shared/format';
import type { DebuggerAddress } from './address';
import type { Connection } from './connection';

function pausedFrame(session: string): DebugStackFrame {
  const item = debug.activeStackItem;
  if (item?.session.id !== session)
    throw new FrameGone(
      'That debug session has ended, or another is selected. Pause the program and right-click the variable.',
    );
  if (!('frameId' in item)) throw new InputError('The program is running. Pause it, and try again.');
  return item;
}

export function connectToDebugger({ session: id, global }: DebuggerAddress, code: TransferExpressions): Connection {
  const { session, frameId } = pausedFrame(id);
  async function evaluate(expression: string): Promise<string> {
    // Every other context cuts a long answer short, with no error.
    const asked = { expression, frameId, context: 'clipboard' };
    const answered = session.customRequest('evaluate', asked) as Thenable<{ result?: string } | undefined>;
    const answer = await answered.then(undefined, ({ message }: Error) => {
      throw new InputError(`The debugger could not answer. Is the program still paused? (${shorten(message, 200)})`);
    });
    return answer?.result ?? '';
  }
  const channel: Channel = async (request) => {
    const { leave, answer } = code.forDebugger(request, global);
    await evaluate(leave);
    const text = await evaluate(answer);
    if (!text.startsWith("'") || !text.endsWith("'")) throw damagedAnswer();
    return text.slice(1, -1);
  };
  return {
    channel,
    place: 'the debugger',
    onEnd: (listener) =>
      debug.onDidTerminateDebugSession((ended) => ended.id === id && listener('the program has ended')),
  };
}
