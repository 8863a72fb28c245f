import type { Node } from '../syntax/ast';
import { CompileError, FormulaError } from '../syntax/errors';
import type { Limits } from '../syntax/limits';
import { parseFormula } from '../syntax/parse';
import type { Syntax } from '../syntax/syntax';
import { mentionsIn } from './dependencies';
import { formatPath, isAccess, isReference, parsePath, unwind } from './paths';

const isPath = (node: Node): boolean =>
  isReference(node) || (isAccess(node) && isReference(unwind(node).root));

/** One spelling for `a.b`, `a["b"]` and `["a"]['b']`. */
function identity(text: string, syntax: Syntax): string {
  const [, anchor, rest] = /^(\/|(?:\.\.\/)*)([^]*)/.exec(text)!;
  const path = parsePath(rest);
  const spelling = anchor + (path ? formatPath(path) : rest);
  return syntax.notation.caseBlind ? spelling.toLowerCase() : spelling;
}

/** The ways that a new name might be written, the plainest first. */
function spellingsOf(name: unknown): string[] {
  if (typeof name !== 'string' || name === '') return [];
  const path = parsePath(name);
  return [name, path ? formatPath(path) : '', `[${JSON.stringify(name)}]`];
}

/**
 * The text for a new name: as given if it is a path, and otherwise in brackets, as `["Max HP"]`.
 */
function spell(name: unknown, syntax: Syntax, limits: Limits): string {
  for (const text of spellingsOf(name)) {
    if (text.trimStart().startsWith('=')) continue;
    try {
      if (isPath(parseFormula(text, syntax, limits))) return text;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
    }
  }
  throw new CompileError(
    `Cannot rename a field to ${JSON.stringify(name)}. Give a name or a path.`,
    { code: 'INVALID_PATH' },
  );
}

/** Rewrites each mention that is, or starts with, one of the old paths. The longest match wins. */
export function renameFields(
  source: string,
  names: Readonly<Record<string, string>>,
  syntax: Syntax,
  limits: Limits,
): string {
  const wanted = new Map(
    Object.entries(names ?? {}).map(([from, to]) => [identity(from, syntax), to]),
  );
  const longest = [...wanted.keys()].reduce((most, { length }) => Math.max(most, length), 0);
  let text = '';
  let done = 0;
  for (const { parts } of mentionsIn(parseFormula(source, syntax, limits))) {
    const part = parts
      .slice(0, longest)
      .findLast((candidate) => wanted.has(identity(candidate.text, syntax)));
    if (!part) continue;
    const name = spell(wanted.get(identity(part.text, syntax)), syntax, limits);
    const before = source.slice(done, part.span.start);
    // After `10%`, a path that starts with a slash would make the remainder a percentage.
    const needsParentheses = name.startsWith('/') && /[%％]\s*$/.test(before);
    text += before + (needsParentheses ? `(${name})` : name);
    done = part.span.end;
  }
  return text + source.slice(done);
}
