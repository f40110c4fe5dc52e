/**
 * Sentences name a command-line flag only in a parenthesis that begins with it, "(--transforms log)", and are whole
 * without that. The editor and the exported page show them without it.
 */

/** A user's text in quotes, which stays as it is, or a flag's parenthesis, which may hold quotes and parentheses. */
const QUOTE_OR_FLAG = /“[^”]*”| \(--[a-z](?:“[^”]*”|\([^()]*\)|[^()“])*\)/g;

export function withoutFlags(text: string): string {
  return text.replace(QUOTE_OR_FLAG, (match) => (match.startsWith('“') ? match : ''));
}
