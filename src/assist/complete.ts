/** Completion reads the tokens before the cursor and never parses, so unfinished text is no obstacle. */
import type { IToken } from 'chevrotain';
import * as T from '../../grammar/tokens';
import { isName } from '../analysis/paths';
import type { Settings } from '../bind/dialect';
import { CONTEXT_TOKENS } from '../library/context-tokens';
import type { Step } from '../library/fields';
import { usageOf } from '../library/signature';
import type { Span } from '../syntax/ast';
import { quote } from '../syntax/quote';
import { endOf, endsOperand, tokenize } from '../syntax/tokenize';

/** Something that can be written at the cursor. */
export interface Completion {
  readonly label: string;
  readonly kind: 'field' | 'function' | 'constant' | 'token';
  /** A field's type, or a function's signature. */
  readonly detail: string;
  readonly description?: string;
  /** The text to put in place of `span`: the label, or `["odd name"]`. */
  readonly insert: string;
  readonly span: Span;
}

type Offer = Omit<Completion, 'insert' | 'span'>;

/** The path that ends with the token at `last`, read backwards. */
function pathBefore(
  tokens: readonly IToken[],
  last: number,
  { language }: Settings,
): (Step | undefined)[] | undefined {
  const steps: (Step | undefined)[] = [];
  for (let index = last; index >= 0; index--) {
    const { tokenType, image } = tokens[index];
    if (tokenType === T.Name) {
      steps.push(...image.split('.').reverse());
      if (tokens[--index]?.tokenType !== T.Dot) return steps.reverse();
      continue;
    }
    if (tokenType !== T.CloseBracket) return undefined;
    const close = index;
    for (let depth = 1; depth > 0 && index > 0;) {
      const role = tokens[--index].tokenType;
      depth += Number(role === T.CloseBracket) - Number(role === T.OpenBracket);
    }
    const inner = close - index === 2 ? tokens[index + 1] : undefined;
    steps.push(
      inner?.tokenType === T.Star
        ? null
        : inner?.tokenType === T.Text
          ? [language.syntax.notation.unescape(inner.image.slice(1, -1))]
          : undefined,
    );
    if (!endsOperand(tokens[index - 1]?.tokenType)) return steps.reverse();
  }
  return undefined;
}

function functionsUnder(prefix: string, { language }: Settings): Offer[] {
  const offers: Offer[] = [];
  for (const [key, operation] of language.functions) {
    const { name: label, description } = operation;
    if (key === (prefix + label).toLowerCase()) {
      offers.push({ label, kind: 'function', detail: usageOf(operation), description });
    }
  }
  return offers;
}

function offersAt(steps: readonly (Step | undefined)[], settings: Settings): Offer[] {
  const { dialect, schema, constants = {} } = settings;
  const fields = (schema ? dialect.fields(schema, steps) : []).map(([label, detail]): Offer => ({
    label,
    kind: 'field',
    detail,
  }));
  const [first] = steps;
  if (steps.length > 0) {
    return steps.length === 1 && first
      ? [...fields, ...functionsUnder(first === 'Math' ? '' : `${first}:`, settings)]
      : fields;
  }
  const fixed = Object.entries(constants).map(([label, value]): Offer => ({
    label,
    kind: 'constant',
    detail: typeof value,
  }));
  return [...fields, ...fixed, ...functionsUnder('', settings)];
}

function contextTokens(typed: string): Offer[] {
  const level = /^.((?:parent\.)+|root\.)/.exec(typed)?.[1];
  const levels = level ? [level] : typed.length > 1 ? ['', 'parent.', 'root.'] : [''];
  return levels.flatMap((lead) =>
    Object.entries(CONTEXT_TOKENS).map(([token, detail]): Offer => ({
      label: token[0] + lead + token.slice(1),
      kind: 'token',
      detail,
    })),
  );
}

/** Stands for the letter about to be typed, so that the last token is the name under the cursor. */
const NEXT_LETTER = 'x';

export function completeAt(
  source: string,
  position: number | undefined,
  settings: Settings,
): Completion[] {
  if (typeof source !== 'string' || source.length > settings.limits.length) return [];
  const { syntax } = settings.language;
  const end = Math.max(0, Math.min(position ?? source.length, source.length));
  const tokens = tokenize(
    syntax.notation.normalise(source.slice(0, end)) + NEXT_LETTER,
    syntax,
    Infinity,
    [],
  );
  const word = tokens.at(-1);
  if (!word || endOf(word) <= end || (word.tokenType !== T.Name && word.tokenType !== T.Context)) {
    return [];
  }
  const before = tokens.at(-2);
  if (endsOperand(before?.tokenType)) return [];

  const parts =
    word.tokenType === T.Name ? word.image.slice(0, -1).split('.') : [word.image.slice(0, -1)];
  const typed = parts.pop()!;
  const steps =
    before?.tokenType === T.Dot ? pathBefore(tokens, tokens.length - 3, settings) : parts;
  let offers =
    word.tokenType === T.Context ? contextTokens(typed) : steps ? offersAt(steps, settings) : [];
  if (before?.tokenType === T.Anchor) offers = offers.filter(({ kind }) => kind === 'field');
  else if (syntax.notation.rootPaths && typed === '' && steps?.length === 0) {
    offers = [...offers, ...contextTokens('')];
  }

  const start = end - typed.length;
  return offers
    .filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()))
    .map((offer) => {
      const odd = syntax.notation.rootPaths && offer.kind !== 'token' && !isName(offer.label);
      return {
        ...offer,
        insert: odd ? `[${quote(offer.label)}]` : offer.label,
        span: { start: odd && before?.tokenType === T.Dot ? before.startOffset : start, end },
      };
    });
}
