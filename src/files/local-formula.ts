/** Formulas as they are typed where the decimal mark is a comma: `atk * 1,5` and `max(1,5; x)`. */

/** A string, a name with any bracket after it, a number with a comma, or a bracket or separator. */
const TOKEN = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?|(?<![\d.])(\d+,\d+)(?![\d.])|[\d.]+|[()[\];]/gu;

/**
 * The formula with points and commas, or the number in it that could be two arguments as well.
 * @param commaFile Whether the file is known to have decimal commas.
 * @param hasFixedArity Whether a wrong guess at a function's arguments would be caught when compiling.
 */
export function delocalise(formula: string, commaFile: boolean, hasFixedArity: (name: string) => boolean): { formula: string; unclear?: string } {
  const semicolons = [...formula.matchAll(TOKEN)].some(([token]) => token === ';');
  if (semicolons && /,\D|\D,/.test(formula.replace(/"[^"]*"|'[^']*'/g, ''))) return { formula };
  /** For each open bracket, the function that it belongs to; `[` for an array and nothing for a group. */
  const open: (string | undefined)[] = [];
  let unclear: string | undefined;
  const rewritten = formula.replace(TOKEN, (token, name?: string, call?: string, number?: string) => {
    if (call || token === '(' || token === '[') open.push(token === '[' ? token : name);
    else if (token === ')' || token === ']') open.pop();
    if (!number) return token === ';' && open.length > 0 ? ',' : token;
    const list = open.at(-1);
    if (semicolons || !list) return number.replace(',', '.');
    if (commaFile && !hasFixedArity(list)) unclear ??= number;
    return token;
  });
  return { formula: rewritten, unclear };
}
