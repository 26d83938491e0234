/** Splits at spaces outside quotes. A backslash is only itself, since it is Windows' path separator. */
export function splitArguments(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|(?<![^\s=])'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|(?<![^=])'([^']*)'/g, '$1$2'));
}
