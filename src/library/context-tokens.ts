/** The context tokens without `parent.` or `root.`, and what each gives. */
export const CONTEXT_TOKENS: Readonly<Record<string, string>> = {
  '#index': 'The position in the array, from 0.',
  '#length': 'The length of the array.',
  '#first': 'Whether this is the first element.',
  '#last': 'Whether this is the last element.',
  '@prev': 'The element before, or null.',
  '@next': 'The element after, or null.',
};

interface ContextReference {
  readonly token: string;
  /** How many arrays out from the innermost; `root` for the outermost. */
  readonly outward: number | 'root';
}

/** Reads `#parent.index` and the like. */
export function parseContextToken(name: string): ContextReference | undefined {
  const levels = name.slice(1).split('.');
  const token = name[0] + levels.pop();
  if (!Object.hasOwn(CONTEXT_TOKENS, token)) return undefined;
  return { token, outward: levels[0] === 'root' ? 'root' : levels.length };
}
