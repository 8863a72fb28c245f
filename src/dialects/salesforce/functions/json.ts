import { readKey } from '../../../library/fields';
import type { Callee, Operation } from '../../../library/operation';
import { isObject } from '../../../library/values';
import { invalid, textArg, type Value } from './values';

/**
 * Parses JSON with each number left as the text it was written as. Malformed text holds nothing.
 */
function parse(text: string): unknown {
  try {
    JSON.parse(text);
    return JSON.parse(
      text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g, (token, number?: string) =>
        number ? `"${number}"` : token,
      ),
    );
  } catch {
    return undefined;
  }
}

const scalarText = (value: unknown): string | null =>
  value == null || isObject(value) ? null : String(value) || null;

/** The value of the shallowest property with this name. */
function findKey(root: unknown, key: string): unknown {
  const queue = [root];
  for (const value of queue) {
    if (!isObject(value)) continue;
    if (!Array.isArray(value) && Object.hasOwn(value, key)) return value[key];
    for (const inner of Object.values(value)) queue.push(inner);
  }
  return undefined;
}

function followPath(call: Callee, root: unknown, path: string): unknown {
  const step = /\.([^.[\]*]+)|\[(?:(\d+)|'([^']*)'|"([^"]*)")\]/y;
  const refuse = (): unknown => invalid(call, 'takes a path such as $.items[0].name.');
  if (!path.startsWith('$')) throw refuse();
  let value = root;
  step.lastIndex = 1;
  while (step.lastIndex < path.length) {
    const match = step.exec(path);
    if (!match) throw refuse();
    if (!isObject(value)) {
      value = undefined;
      continue;
    }
    const key = match.slice(1).find((group) => group !== undefined)!;
    value = readKey(value, key);
  }
  return value;
}

export const jsonFunctions: readonly Operation[] = [
  {
    name: 'JSONVALUE',
    description: 'The value of a key in JSON, as text.',
    example: 'JSONVALUE(\'{"a": 1.50}\', "a") // "1.50"',
    params: { json: 'string', key: 'string' },
    returns: 'string',
    body(json: Value, key: Value) {
      return scalarText(findKey(parse(textArg(this, json)), textArg(this, key)));
    },
  },
  {
    name: 'JSONPATHVALUE',
    description: 'The value at a path in JSON, as text.',
    example: 'JSONPATHVALUE(\'{"a": [7]}\', "$.a[0]") // "7"',
    params: { json: 'string', path: 'string' },
    returns: 'string',
    body(json: Value, path: Value) {
      return path == null
        ? null
        : scalarText(followPath(this, parse(textArg(this, json)), textArg(this, path)));
    },
  },
];
