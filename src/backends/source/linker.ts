import type { Call } from '../../bind/bound';

type Helper =
  | 'inherited'
  | 'resume'
  | 'resumeSum'
  | 'isRecordList'
  | 'isCollection'
  | 'inElement'
  | 'readFrom'
  | 'holderOf'
  | 'blame';

/** How emitted code reaches what is outside it. Each gives an expression. */
export interface Linker {
  helper(name: Helper): string;
  callee(call: Call): string;
  object(value: unknown): string;
  slot(index: number): string;
}
