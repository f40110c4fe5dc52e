/** A real kernel behind the `Kernel` interface of the Jupyter extension, which cannot be installed from npm or Debian. */
import { KernelAPI, KernelConnection, ServerConnection } from '@jupyterlab/services';
import WebSocket from 'ws';

const item = (mime, value) => ({ mime, data: Buffer.from(typeof value === 'string' ? value : JSON.stringify(value)) });

function itemsOf({ header: { msg_type: type }, content }) {
  if (type === 'stream') return [item(`application/vnd.code.notebook.${content.name}`, content.text)];
  if (type === 'error')
    return [item('application/vnd.code.notebook.error', { name: content.ename, message: content.evalue })];
  return Object.entries(content.data ?? {}).map(([mime, value]) => item(mime, value));
}

/** As the Jupyter extension's: its `name` stays “Error”. */
function kernelError({ ename, evalue, traceback }) {
  return Object.assign(new Error(evalue || ename), { ename, evalue, traceback });
}

export async function startKernel({ url, token }, language) {
  const wsUrl = url.replace('http', 'ws');
  const serverSettings = ServerConnection.makeSettings({ baseUrl: url, wsUrl, token, appendToken: true, WebSocket });
  const model = await KernelAPI.startNew({ name: language === 'r' ? 'ir' : 'python3' }, serverSettings);
  const connection = new KernelConnection({ model, serverSettings, handleComms: false });
  await connection.info;
  const requests = new Set();
  /** As the Jupyter extension's Interrupt, which does not wait for the replies. */
  async function interrupt() {
    const interrupted = [...requests];
    await connection.interrupt();
    interrupted.forEach((request) => request.dispose());
  }
  return {
    language,
    get status() {
      return connection.status;
    },
    onDidChangeStatus(listener) {
      const slot = (_, status) => listener(status);
      connection.statusChanged.connect(slot);
      return { dispose: () => connection.statusChanged.disconnect(slot) };
    },
    async *executeCode(code, cancellation?) {
      const outputs = [];
      const future = connection.requestExecute({
        code,
        store_history: false,
        stop_on_error: false,
        allow_stdin: false,
      });
      future.onIOPub = (message) => void outputs.push({ items: itemsOf(message) });
      // As in the Jupyter extension, cancelling interrupts the kernel.
      const watch = cancellation?.onCancellationRequested(interrupt);
      requests.add(future);
      const { content } = await future.done.finally(() => {
        watch?.dispose();
        requests.delete(future);
      });
      yield* outputs.filter(({ items }) => items.length > 0);
      if (content.status === 'error') throw kernelError(content);
    },
    interrupt,
    restart: () => connection.restart(),
    shutdown: () => connection.shutdown(),
  };
}

/** Runs a cell, and gives what it printed. */
export async function runCell(kernel, code) {
  let printed = '';
  for await (const { items } of kernel.executeCode(code)) {
    for (const { mime, data } of items) {
      if (mime.endsWith('.error')) throw new Error(data.toString());
      if (mime.endsWith('.stdout')) printed += data;
    }
  }
  return printed;
}
