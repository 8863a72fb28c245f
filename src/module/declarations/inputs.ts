/** Writes the types of inputs: those of the whole table, and those that one function takes. */
import { formatPath } from '../../analysis/paths';
import { type Need, needOf } from '../../types/demands';
import type { Either } from '../../types/trees';
import type { Type } from '../../types/type';
import { literal } from '../../backends/source/literal';
import { typeText } from './type-text';

/** Each choice doubles TypeScript's work. The names past these have to be in the elements. */
const MOST_CHOICES = 6;

export const AS_INPUT = { isInput: true };

export const isOptional = ({ members }: Type): boolean =>
  [...members!.values()].every(({ optional }) => optional);

/** The type of some inputs, with a choice for each name that may be in either of two places. */
export function inputsText(need: Need, eithers: readonly Either[], indent?: string): string {
  const distinct = new Map(eithers.map((either) => [literal(either), either]));
  const open = [...distinct.values()].filter(
    (paths) => !paths.some((path) => need.isRequiredAt(path)),
  );
  for (const [path] of open.splice(MOST_CHOICES)) need.add({ path, excused: 0 });
  // An element lists all of its fields, or TypeScript would refuse the others in a literal.
  const having = (path: Either[number]): string => {
    const demands = [
      { path: path.slice(0, 1), whole: true },
      { path, excused: 0 },
    ];
    return typeText(needOf(demands, need.shape, need).type(), AS_INPUT);
  };
  const choices = open.map((paths) => ` & (${paths.map(having).join(' | ')})`);
  return typeText(need.type(), { ...AS_INPUT, indent }) + choices.join('');
}

/** The members of `Settable` for what lies inside an input. */
export function settable(type: Type, name: string): string[] {
  const line = (path: string, text: string): string => {
    const pattern = path.replace(/[`\\$]/g, '\\$&').replace(/\0(\w+)\0/g, '$${$1}');
    return `  ${path.includes('\0') ? `[path: \`${pattern}\`]` : literal(path)}: ${text};\n`;
  };
  const within = (path: string, inner: Type, isPartial: boolean): string[] => [
    line(path, typeText(inner, AS_INPUT)),
    ...(isPartial ? [] : settable(inner, path)),
  ];
  const lines = [...(type.members ?? [])].flatMap(([key, member]) => {
    const step = formatPath([key]);
    const path = name === '' || step.startsWith('[') ? name + step : `${name}.${step}`;
    // Setting one field of an absent object would make it without the others.
    const isPartial = member.optional && member.type.members && !isOptional(member.type);
    return within(path, member.type, Boolean(isPartial));
  });
  const isOpen = type.keyed ?? (type.members?.size === 0 || type.simple?.includes('unknown'));
  if (isOpen && name) lines.push(line(`${name}.\0string\0`, 'unknown'));
  if (type.element) lines.push(...within(`${name}[\0number\0]`, type.element, false));
  return lines;
}
