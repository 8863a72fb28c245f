/** Writes an inferred type as TypeScript. */
import { type Member, MOST_DEPTH, type Type } from '../../types/type';
import { literal } from '../../backends/source/literal';

export const propertyName = (key: string): string =>
  /^[a-z_]\w*$/i.test(key) ? key : literal(key);

/** How a type is written. An input's arrays are read-only, so that any array will do. */
export interface Layout {
  readonly isInput?: boolean;
  /** Absent for a type on one line. */
  readonly indent?: string;
}

function objectText(members: ReadonlyMap<string, Member>, layout: Layout, depth: number): string {
  if (members.size === 0) return 'object';
  const { indent } = layout;
  const inner = { ...layout, indent: indent === undefined ? undefined : `${indent}  ` };
  const lines = [...members].map(
    ([key, { type, optional }]) =>
      `${propertyName(key)}${optional ? '?' : ''}: ${typeText(type, inner, depth + 1)};`,
  );
  if (indent === undefined) return `{ ${lines.join(' ')} }`;
  return `{\n${lines.map((line) => `${inner.indent}${line}\n`).join('')}${indent}}`;
}

export function typeText(type: Type, layout: Layout = {}, depth = 0): string {
  const { element, members, keyed } = type;
  if (depth > MOST_DEPTH || type.simple?.includes('unknown')) return 'unknown';
  const parts: string[] = [...(type.simple ?? [])];
  if (members) parts.unshift(objectText(members, layout, depth));
  if (keyed) parts.unshift(`{ readonly [key: string]: ${typeText(keyed, layout, depth + 1)} }`);
  if (element) {
    const inner = typeText(element, layout, depth + 1);
    const isWord = /^\w+$/.test(inner);
    if (layout.isInput) parts.push(isWord ? `readonly ${inner}[]` : `ReadonlyArray<${inner}>`);
    else parts.push(isWord ? `${inner}[]` : `Array<${inner}>`);
  }
  return parts.join(' | ') || 'never';
}
