import type { Explanation } from '../assist/explain';
import type { Session } from './session';
import { UsageError } from './usage';
import { parseAssignments, show, toJson } from './values';

const LONGEST_TEXT = 70;
/** Deeper parts are drawn at this depth, so that a long sum does not take quadratic space. */
const DEEPEST_INDENT = 120;

/** A part's text, and what came of it. */
function describePart({ text, value, skipped, origin }: Explanation): string {
  const line = text.slice(0, LONGEST_TEXT + 1).replace(/\s+/g, ' ');
  const shown = typeof value === 'string' ? JSON.stringify(value) : show(value);
  let description = text.length > LONGEST_TEXT ? `${line.slice(0, -1)}…` : line;
  if (skipped) description += '  (not taken)';
  else if (shown !== line) description += ` = ${shown}`;
  if (origin) description += `  <- ${origin} arises here`;
  return description;
}

function drawTree(root: Explanation): string {
  const lines: string[] = [];
  const stack = [{ part: root, lead: '', indent: '' }];
  while (stack.length > 0) {
    const { part, lead, indent } = stack.pop()!;
    lines.push(lead + describePart(part));
    if (part.skipped) continue;
    const { children } = part;
    for (let index = children.length - 1; index >= 0; index--) {
      const last = index === children.length - 1;
      stack.push({
        part: children[index],
        lead: indent + (last ? '└─ ' : '├─ '),
        indent: (indent + (last ? '   ' : '│  ')).slice(-DEEPEST_INDENT),
      });
    }
  }
  return lines.join('\n');
}

export async function evalCommand(
  [formula, ...assignments]: readonly string[],
  { engine, dialect, flags, print }: Session,
): Promise<void> {
  if (formula === undefined) {
    throw new UsageError("eval needs a formula, as in: formulith eval 'atk * 2' atk=5");
  }
  const scope = parseAssignments(assignments, dialect.fromText);
  if (flags.explain) {
    const explanation = engine.explain(formula, scope);
    print(flags.json ? toJson(explanation, 2) : drawTree(explanation));
  } else {
    const value = await engine.evaluateAsync(formula, scope);
    print(flags.json ? toJson(value) : show(value));
  }
}
