/** A cell's part in a recording: the results of its steps, from which the rest is made on demand. */
import { type Bound, mapChildren } from '../../bind/bound';
import type { Binding, Edge, InputRead } from '../binding';
import type { Key } from '../document';
import type { Entry } from '../entry';
import type { Template } from '../template';
import type { Recording } from './recording';
import { type Recorded, stepOf } from './steps';
import { isRowHolder } from './templates';

export class Replay implements Binding {
  private made: Bound | undefined = undefined;
  private madeEdges: readonly Edge[] | undefined = undefined;
  private isNumber = false;

  /** @param results For each step, the value that it gave, or the formula cell that it found. */
  constructor(
    private recording: Recording,
    private readonly rowKey: Key,
    private readonly results: readonly unknown[],
    readonly targets: readonly number[],
  ) {}

  get identity(): object {
    return this.recording.script;
  }

  get isConstant(): boolean {
    return this.recording.isConstant;
  }

  get impure(): boolean {
    return this.recording.script.impure;
  }

  get readsDocument(): boolean {
    return this.recording.script.readsDocument;
  }

  get edges(): readonly Edge[] {
    const { edges } = this.recording.script;
    this.madeEdges ??= edges.map((edge, at) => ({ ...edge, to: this.targets[at] }));
    return this.madeEdges;
  }

  get template(): Template | undefined {
    return this.recording.template;
  }

  get tree(): Bound {
    this.made ??= this.fill(this.recording.tree);
    return this.made;
  }

  get outline(): Bound {
    return this.isConstant ? this.tree : this.recording.tree;
  }

  get reads(): readonly InputRead[] {
    const { reads, rowReads } = this.recording.script;
    if (rowReads.size === 0) return reads;
    return reads.map((read) =>
      rowReads.has(read) ? { ...read, pattern: read.pattern.with(1, this.rowKey) } : read,
    );
  }

  /** Gives the nodes for the other entries that are then used as numbers too. */
  useAsNumber(): readonly Bound[] {
    if (this.isNumber) return [];
    const { recording, reached } = this.recording.asNumber;
    this.isNumber = true;
    this.recording = recording;
    this.made = undefined;
    return reached.map((node) => {
      const step = stepOf(node);
      return step === undefined ? { ...node } : this.cellAt(step).reference();
    });
  }

  private cellAt(step: number): Entry {
    return this.results[step] as Entry;
  }

  /** A part of the recorded tree with this row's results. */
  private fill(node: Recorded): Bound {
    const { step } = node;
    if (step === undefined) {
      if (!isRowHolder(node, this.recording.script)) {
        return mapChildren(node, (child) => this.fill(child));
      }
      return { ...node, path: [node.path[0], this.rowKey] };
    }
    const { type, exact, elementwise, isSheet, shape } = node;
    if (node.kind === 'constant') {
      const value = this.results[step];
      return { kind: 'constant', type, exact, elementwise, isSheet, shape, value };
    }
    const { index } = this.cellAt(step);
    return { kind: 'slot', type, exact, elementwise, isSheet, shape, index };
  }
}
