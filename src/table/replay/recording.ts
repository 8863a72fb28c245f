/** One binding of a formula, which serves every row whose steps have the same outcomes. */
import { type Bound, type Call, mapChildren } from '../../bind/bound';
import { Builder } from '../../bind/builder';
import type { Settings } from '../../bind/dialect';
import type { Template } from '../template';
import type { Script } from './steps';
import { templateOf } from './templates';

/** What a use of a cell as a number makes of its recording. */
interface NumberUse {
  readonly recording: Recording;
  /** The nodes for other entries that the use goes on to. */
  readonly reached: readonly Bound[];
}

export class Recording {
  readonly isConstant: boolean;
  private numberUse: NumberUse | undefined;
  private made: { readonly template: Template | undefined } | undefined;

  /** @param tree That of the recorded row, in which the steps' results are `Recorded`. */
  constructor(
    readonly script: Script,
    readonly tree: Bound,
    readonly settings: Settings,
  ) {
    this.isConstant = tree.kind === 'constant';
  }

  get template(): Template | undefined {
    const { script, tree, settings } = this;
    this.made ??= { template: templateOf(script, tree, settings) };
    return this.made.template;
  }

  /** One row may be used as a number and the next not, so a copy of the tree is marked. */
  get asNumber(): NumberUse {
    this.numberUse ??= this.markCopy();
    return this.numberUse;
  }

  private markCopy(): NumberUse {
    const { script, settings } = this;
    const copies = new Map<Bound, Bound>();
    const reached: Bound[] = [];
    const reach = (node: Bound): Bound[] => {
      reached.push(node);
      return [];
    };
    const copyOf = (node: Bound): Bound => {
      const known = copies.get(node);
      if (known) return known;
      const copy = { ...mapChildren(node, copyOf) };
      copies.set(node, copy);
      if (typeof node.origin === 'object') copy.origin = copyOf(node.origin);
      if (typeof node.origin === 'function') copy.origin = () => reach(node);
      return copy;
    };
    const tree = copyOf(this.tree);
    new Builder(settings).useAsNumber(tree);
    const isChanged = [...copies].some(
      ([node, copy]) => (node as Call).operation !== (copy as Call).operation,
    );
    const recording = isChanged ? new Recording(script, tree, settings) : this;
    return { recording, reached };
  }
}
