/**
 * The patterns of paths in the project's file: `*` and `?` within a name, `**` for any folders, and `{a,b}`.
 * All ways to match are followed at once, so no pattern can take long, as one made into a regular expression could.
 */

/** With slashes, without `./` in front, and with accents composed, which macOS may store apart. */
function plain(path: string): string {
  return path
    .normalize()
    .replaceAll('\\', '/')
    .replace(/^(\.\/)+/, '');
}

const TOKEN = /(?<=^|[/{,])\*\*(?:\/|(?=$|[,}]))|\*|\{[^{}]*\}|[^]/gu;

/** The places in the path where a token can end, if it starts at any of `starts`. */
function endsOfToken(token: string, path: readonly string[], starts: ReadonlySet<number>): Set<number> {
  if (token.length > 1 && token.startsWith('{')) {
    const alternatives = token.slice(1, -1).split(',');
    return new Set(alternatives.flatMap((each) => [...endsOf(each, path, starts)]));
  }
  const ends = new Set<number>();
  let begun = false;
  for (let at = 0; at <= path.length; at++) {
    if (!token.startsWith('*')) {
      const fits = token === '?' ? at < path.length && path[at] !== '/' : path[at] === token;
      if (starts.has(at) && fits) ends.add(at + 1);
    } else if (token === '**/') {
      if (starts.has(at) || (begun && path[at - 1] === '/')) ends.add(at);
      begun ||= starts.has(at);
    } else {
      begun = starts.has(at) || (begun && (token === '**' || path[at - 1] !== '/'));
      if (begun) ends.add(at);
    }
  }
  return ends;
}

function endsOf(pattern: string, path: readonly string[], starts: ReadonlySet<number>): ReadonlySet<number> {
  let ends = starts;
  for (const [token] of pattern.matchAll(TOKEN)) if (ends.size > 0) ends = endsOfToken(token, path, ends);
  return ends;
}

/** Whether the pattern is the path itself. It then matches, whatever signs the path holds. */
export function spellsOut(pattern: string, path: string): boolean {
  return plain(pattern) === plain(path);
}

/** Both are relative to the folder of the project's file. */
export function matches(pattern: string, path: string): boolean {
  const letters = Array.from(plain(path));
  return spellsOut(pattern, path) || endsOf(plain(pattern), letters, new Set([0])).has(letters.length);
}

export function leavesTheFolder(pattern: string): boolean {
  return /^(\/|[a-z]:\/|\.\.\/)/i.test(plain(pattern));
}
