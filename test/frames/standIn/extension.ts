/** Stands in for the Jupyter extension and for the Python debugger's, over real kernels and the real debugpy. */
import * as vscode from 'vscode';
import { runCell, startKernel } from './kernel';

export function activate({ extension }) {
  const { server, python } = vscode.workspace.getConfiguration('standIn');
  const kernels = new Map();
  let refusing = false;

  const controller = vscode.notebooks.createNotebookController('standIn', 'jupyter-notebook', 'Stand-in', run);
  async function run(cells, { uri }) {
    if (!kernels.has(String(uri))) kernels.set(String(uri), startKernel(server, cells[0].document.languageId));
    for (const cell of cells) {
      const execution = controller.createNotebookCellExecution(cell);
      execution.start(Date.now());
      const failure = await runCell(await kernels.get(String(uri)), cell.document.getText()).then(
        () => undefined,
        Object,
      );
      if (failure)
        await execution.replaceOutput(new vscode.NotebookCellOutput([vscode.NotebookCellOutputItem.error(failure)]));
      execution.end(!failure, Date.now());
    }
  }

  vscode.commands.registerCommand('standIn.refuse', () => (refusing = !refusing));
  vscode.commands.registerCommand('standIn.restart', () => kernels.forEach(async (kernel) => (await kernel).restart()));
  vscode.commands.registerCommand('standIn.busy', () =>
    kernels.forEach(async (kernel) =>
      runCell(await kernel, "__import__('time').sleep(15); orders_transformed = orders[:100]"),
    ),
  );
  vscode.commands.registerCommand('standIn.interactive', async () => {
    const { notebookUri } = await vscode.commands.executeCommand('interactive.open');
    kernels.set(String(notebookUri), startKernel(server, 'python'));
    await runCell(
      await kernels.get(String(notebookUri)),
      "waits = __import__('numpy').random.default_rng(1).lognormal(size=90)",
    );
    void vscode.window.showInformationMessage('The Interactive Window has run its code.');
  });
  for (const { type } of extension.packageJSON.contributes.debuggers) {
    vscode.debug.registerDebugAdapterDescriptorFactory(type, {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(python, ['-m', 'debugpy.adapter']),
    });
  }

  async function getKernel(uri) {
    const kernel = await kernels.get(String(uri));
    if (!kernel || !refusing) return kernel;
    const name = 'vscode.jupyter.apiAccessRevoked';
    const executeCode = () => {
      throw Object.assign(new Error('Access to Jupyter Kernel has been revoked'), { name });
    };
    return Object.create(kernel, { executeCode: { value: executeCode } });
  }
  return { kernels: { getKernel } };
}
