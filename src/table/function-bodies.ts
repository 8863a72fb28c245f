/** Parses each distinct text of a table's functions once, with its spans in a range of their own. */
import type { Settings } from '../bind/dialect';
import type { Node } from '../syntax/ast';
import { asFault, type Fault } from '../syntax/fault';
import { parseRecovering } from '../syntax/parse';
import { walk } from '../syntax/walk';
import { FIRST_POSITION, type FunctionText, shifted } from './function-texts';

/** What the functions with the same name, parameters and formula share, as a sheet's rows do. */
export interface Body {
  readonly text: FunctionText;
  /** The position of the formula, which follows the name and the parameters in the text. */
  readonly offset: number;
  readonly ast: Node | undefined;
  readonly nodes: number;
  readonly syntaxFaults: readonly Fault[];
}

/** Each changed function takes new positions. Past this one, it is time to start again. */
const LAST_POSITION = FIRST_POSITION * 1.5;

/** A fault may point just past the end of a text, so one position is left after it. */
const endOf = ({ start, source }: FunctionText): number => start + source.length + 1;

export function parseFormulaOf(
  formula: string,
  { language, limits }: Settings,
  faults: Fault[],
): Node | undefined {
  try {
    return parseRecovering(formula, language.syntax, limits, faults);
  } catch (thrown) {
    faults.push(asFault(thrown));
    return undefined;
  }
}

export class Bodies {
  private readonly bySource = new Map<string, Body>();
  private readonly earlier = new Map<string, FunctionText>();
  private next = FIRST_POSITION;

  /**
   * @param earlier The texts of the table that this one is a change to. Each keeps its positions,
   * so that the code of its callers can be kept too.
   */
  constructor(
    private readonly settings: Settings,
    earlier: readonly FunctionText[] = [],
  ) {
    const last = earlier.at(-1);
    if (!last || last.start > LAST_POSITION) return;
    for (const text of earlier) this.earlier.set(text.source, text);
    this.next = endOf(last);
  }

  /** The texts so far, in the order of their positions. */
  texts(): FunctionText[] {
    const texts = Array.from(this.bySource.values(), ({ text }) => text);
    return texts.sort((one, other) => one.start - other.start);
  }

  of(name: string, parameters: readonly string[], formula: string): Body {
    const source = `${name}(${parameters.join(', ')}): ${formula}`;
    let body = this.bySource.get(source);
    if (!body) {
      body = this.parse(this.place(source), formula);
      this.bySource.set(source, body);
    }
    return body;
  }

  private place(source: string): FunctionText {
    const text = this.earlier.get(source) ?? { start: this.next, source };
    this.next = Math.max(this.next, endOf(text));
    return text;
  }

  private parse(text: FunctionText, formula: string): Body {
    const offset = text.start + text.source.length - formula.length;
    const syntaxFaults: Fault[] = [];
    const ast = parseFormulaOf(formula, this.settings, syntaxFaults);
    let nodes = 0;
    if (ast) {
      walk(ast, (node) => {
        nodes++;
        Object.assign(node, { span: shifted(node.span, offset) });
      });
    }
    for (const fault of syntaxFaults) fault.span &&= shifted(fault.span, offset);
    return { text, offset, ast, nodes, syntaxFaults };
  }
}
