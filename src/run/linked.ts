/** What instances need of a table. A live table and a built module each supply it. */
import type { Edge, InputRead } from '../table/entry';
import type { RunnableEntry, Task } from '../table/run';
import type { KeyTree } from '../table/tree';
import type { Runnable } from './evaluation';
import type { Getter } from './running';

export type Read = Pick<InputRead, 'pattern' | 'pinned'>;

export interface LinkedEntry extends RunnableEntry {
  readonly edges: readonly Omit<Edge, 'shift'>[];
  readonly reads: readonly Read[];
  readonly impure: boolean;
}

/** A table whose entries say what they use. */
export interface Linked extends Runnable {
  readonly entries: readonly LinkedEntry[];
  readonly defined: readonly LinkedEntry[];
  readonly units: readonly Task[];
  readonly keys: KeyTree<LinkedEntry>;
}

/** What a compiled table and a built module each do in their own way for their instances. */
export interface Host {
  readonly inputs: readonly string[];
  readonly logger: { warn(message: string): void };
  readonly caseBlind?: boolean;
  readonly contextKeys?: readonly string[];
  /** Whether an entry's own formula may take long, as one that calls a plugin may. */
  isCostly(entry: number): boolean;
  /** The table's function for an entry or a group, if an instance may call it. */
  get(name: string): Getter | undefined;
}
