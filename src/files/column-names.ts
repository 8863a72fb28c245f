/** Gives a column the name that the sheet's formulas call it by. */
import { NAME } from '../../grammar/names';
import { COMMENT } from '../../grammar/standard';
import type { Cell } from './grid';

const SIGNATURE = new RegExp(
  `^((?:${NAME}\\.)*)(${NAME})\\s*\\(\\s*(${NAME}(?:\\s*[,;]\\s*${NAME})*)\\s*\\)$`,
  'u',
);
const ASIDE = new RegExp(`("[^"]*"|'[^']*')|${COMMENT}`, 'g');
const PIECE = new RegExp(`"[^"]*"|'[^']*'|(${NAME})\\s*(=>|\\()?|[()[\\],;]`, 'gu');

/** The parts of a key such as `mitigate(hit, armour)` or `combat.hit(x)`. */
export function signatureIn(
  key: Cell,
): { groups: string[]; name: string; parameters: string[] } | undefined {
  const text = String(key);
  const match = text.endsWith(')') && SIGNATURE.exec(text);
  if (!match) return undefined;
  const [, groups, name, list] = match;
  return { groups: groups.split('.').slice(0, -1), name, parameters: list.split(/\s*[,;]\s*/) };
}

/** The names that a formula gives values to, with `=>` or `let`. */
function localsIn(formula: string): Set<string> {
  const locals = new Set<string>();
  if (!/=>|let\s*\(/i.test(formula)) return locals;
  const open = [{ isLet: false, count: 0 }];
  let word = '';
  for (const [piece, name, mark] of formula.matchAll(PIECE)) {
    const list = open[open.length - 1];
    if (mark === '=>') locals.add(name);
    if (mark === '(' || piece === '(' || piece === '[') {
      open.push({ isLet: name?.toLowerCase() === 'let', count: 0 });
    } else if (piece === ',' || piece === ';') {
      if (list.isLet && list.count++ % 2 === 0) locals.add(word);
    } else if ((piece === ')' || piece === ']') && open.length > 1) {
      open.pop();
    }
    word = name;
  }
  return locals;
}

/** How the formulas spell names, by lower case: bare names, and those after a row's key or a local name. */
export function mentionsIn(
  formulas: readonly Cell[],
  keys: ReadonlySet<Cell>,
): Map<string, Set<string>> {
  const mentions = new Map<string, Set<string>>();
  const pattern = new RegExp(
    `(?:(${NAME})\\.)?(?:\\[["']([^"']+)["']\\]|"[^"]*"|(${NAME})(\\s*\\()?)`,
    'gu',
  );
  for (const cell of formulas) {
    const formula = String(cell).replace(ASIDE, (_, text?: string) => text ?? ' ');
    const locals = localsIn(formula);
    for (const [, owner, bracketed, plain, call] of formula.matchAll(pattern)) {
      const name = bracketed ?? plain;
      const isSeen = owner ? keys.has(owner) || locals.has(owner) : !locals.has(plain);
      if (name && !call && isSeen) {
        const lower = name.toLowerCase();
        const spellings = mentions.get(lower) ?? new Set<string>();
        mentions.set(lower, spellings.add(name));
      }
    }
  }
  return mentions;
}

/**
 * A header's case is the designer's styling, so the name is as formulas spell it, or else in lower
 * or camel case.
 */
export function nameFor(header: string, spellings: ReadonlySet<string> | undefined): string {
  if (spellings) return spellings.has(header) ? header : [...spellings][0];
  if (header.endsWith('__c')) return header;
  const hasHumps = /\p{Ll}\p{Lu}/u.test(header);
  return hasHumps ? header[0].toLowerCase() + header.slice(1) : header.toLowerCase();
}
