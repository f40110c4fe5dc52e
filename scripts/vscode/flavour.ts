const VARIABLE = 'SYMMETRY_LENS_VSCODE';

export type Flavour = 'desktop' | 'served';

/** The VS Code that the environment insists on, if it does. */
export function forcedFlavour(): Flavour | undefined {
  const value = process.env[VARIABLE];
  if (!value) return undefined;
  if (value === 'desktop' || value === 'served') return value;
  throw new Error(`${VARIABLE} is "${value}"; it must be "desktop" or "served".`);
}

/** Whether a desktop window could open here. */
export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
