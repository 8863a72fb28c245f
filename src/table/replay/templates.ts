/** Makes the template of a recording, by putting back the operations that were folded away. */
import {
  type Bound,
  constant,
  type Holder,
  type Local,
  mapChildren,
  SCOPE,
} from '../../bind/bound';
import { Builder } from '../../bind/builder';
import type { Settings } from '../../bind/dialect';
import { memberAt } from '../../library/markers';
import { OWN_ROW, type Parameter, type Template } from '../template';
import type { Script, CellStep, PickStep, Recorded } from './steps';

/**
 * The most results that a template may put back. A constant is copied to wherever its name is used,
 * and a run of them is not cut into links, so nothing else bounds the tree's size or its depth.
 */
const MOST_RESULTS = 400;

export const isRowHolder = (node: Bound, { sheet }: Script): node is Holder =>
  node.kind === 'holder' && node.path.length === 2 && node.path[0] === sheet;

export function templateOf(
  script: Script,
  recorded: Bound,
  settings: Settings,
): Template | undefined {
  const parameters = new Map<string, Parameter>();
  let results = 0;
  let isPossible = true;

  function localFor({ column }: CellStep): Local {
    const name = JSON.stringify(column);
    if (!parameters.has(name)) parameters.set(name, { local: { lazy: true }, column });
    return parameters.get(name)!.local;
  }

  function memberFor({ key, column, site, lookUp: { members } }: PickStep): Bound {
    isPossible &&= members !== undefined;
    const args = [SCOPE, constant(members), constant(site), unfold(key), constant(column)];
    return new Builder(settings).call(memberAt, args, { start: site[1], end: site[2] });
  }

  function unfold(node: Recorded): Bound {
    if (isRowHolder(node, script)) return { ...node, path: [script.sheet, OWN_ROW] };
    if (node.step === undefined) return mapChildren(node, unfold);
    isPossible &&= ++results <= MOST_RESULTS;
    if (!isPossible) return node;
    const step = script.steps[node.step];
    const { type, exact, elementwise, isSheet, shape } = node;
    const facts = { type, exact, elementwise, isSheet, shape };
    switch (step.kind) {
      case 'cell':
        return { kind: 'local', ...facts, local: localFor(step) };
      case 'pick':
        return { ...memberFor(step), ...facts };
      case 'fold':
        return { ...mapChildren(step.node, unfold), ...facts };
      default:
        throw new Error('This step has no result.');
    }
  }

  const tree = unfold(recorded);
  return isPossible ? { tree, parameters: [...parameters.values()] } : undefined;
}
