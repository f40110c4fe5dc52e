/** The names of two files that are compared. Namesakes get the first folder that tells them apart: `old/…/x.csv`. */
export function distinctNames(names: readonly string[], paths: readonly string[]): readonly string[] {
  if (names.length !== 2 || names[0] !== names[1]) return names;
  const folders = paths.map((path) => path.split(/[\\/]/).slice(0, -1).reverse());
  const longer = folders[0].length >= folders[1].length ? folders[0] : folders[1];
  const depth = longer.findIndex((_, i) => folders[0][i] !== folders[1][i]);
  if (depth < 0) return names;
  return folders.map((each) => [each.at(depth), depth > 0 && '…', names[0]].filter(Boolean).join('/'));
}
