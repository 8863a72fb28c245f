/** Writes the type of each function that `get` gives: the inputs that it needs, and its result. */
import type { Path } from '../../analysis/paths';
import type { Callable } from '../../table/callables';
import type { Entry } from '../../table/entry';
import type { Program } from '../../table/program';
import { type Need, needOf, schemaOf } from '../../types/demands';
import { Inference, isConstant, THE_INPUTS } from '../../types/inference';
import { askedBy, eithersOf, inputsNeed } from '../../types/inputs';
import { EVERYTHING, NOTHING, type Request, Requests } from '../../types/requests';
import type { Inferred } from '../../types/trees';
import type { Type } from '../../types/type';
import { AS_INPUT, inputsText, isOptional } from './inputs';
import { typeText } from './type-text';

/**
 * Past this many formulas, listing the inputs of each would take too much space. A sheet's cells
 * then go by their columns. If as many are outside sheets, those take all the inputs.
 */
const MOST_DETAILED = 300;

/** In a table past that size, a function with more demands than this takes all the inputs. */
const MOST_DEMANDS = 200;

const RESERVED = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false
  finally for function if import in instanceof new null return super switch this throw true try
  typeof var void while with yield let static implements interface package private protected public
  await arguments eval inputs`.split(/\s+/),
);

const parameterName = (name: string, at: number): string =>
  /^[a-z_]\w*$/i.test(name) && !RESERVED.has(name) ? name : `$${at + 1}`;

/** Some of the inputs, as a type and as its text. */
interface Part {
  readonly type: Type;
  readonly text: string;
}

export class Signatures {
  /** The text of the type `Inputs`. */
  readonly inputs: string;
  readonly scope: Type;
  readonly giving: Inference;
  readonly requests: Requests;
  /** Whether each cell of a sheet asks for its own inputs, and not for those of its column. */
  readonly detailsCells: boolean;
  private readonly detailsEntries: boolean;
  private readonly asking: Inference;
  private readonly all: Need;
  private readonly parts = new Map<Request, Part>();
  private readonly texts = new WeakMap<Type, string>();

  constructor(
    private readonly program: Program,
    isInSheet: (path: Path) => unknown,
  ) {
    this.asking = new Inference(program, THE_INPUTS);
    this.all = inputsNeed(program, this.asking);
    this.inputs = inputsText(this.all, eithersOf(this.asking), '');
    this.scope = this.all.type();
    this.giving = new Inference(program, this.scope);

    const formulas = program.defined.filter((entry) => !isConstant(entry));
    this.detailsCells = formulas.length <= MOST_DETAILED;
    this.detailsEntries =
      formulas.filter(({ definition }) => !isInSheet(definition.path)).length <= MOST_DETAILED;
    this.requests = new Requests(program, this.asking, this.detailsCells ? Infinity : MOST_DEMANDS);
  }

  /** The signature of an entry or a group outside sheets. */
  ofPath(path: Path): string {
    return this.signature(this.requestAt(path), this.resultAt(path));
  }

  /** The type of what `get` gives for a path. */
  resultAt(path: Path, indent?: string): string {
    const value = this.giving.plain(this.giving.at(path));
    return typeText(path.includes(null) ? { element: value } : value, { indent });
  }

  signature(request: Request, result: string): string {
    return `(${this.parameter(request)}) => ${result}`;
  }

  /** What `get` of a sheet's cell needs. */
  requestOf(cell: Entry): Request {
    const { requests, asking } = this;
    if (!asking.inferred[cell.index]) return NOTHING;
    return requests.join([requests.of(cell), requests.toGive(asking.valueOf(cell))]);
  }

  /** The type of a sheet's cell. */
  textOf(cell: Entry): string {
    const type = this.giving.valueOf(cell);
    if (!this.texts.has(type)) this.texts.set(type, typeText(this.giving.plain(type)));
    return this.texts.get(type)!;
  }

  /** A function may read inputs that no entry does, so `Inputs` alone may not be enough for it. */
  ofFunction(callable: Callable): string {
    const asked = askedBy(callable, this.asking);
    const request = this.requests.reachedBy(callable.entry, asked);
    const isWhole = request === EVERYTHING;
    const { type, text } = isWhole ? this.partWith(asked) : this.partFor(request);
    let inputs = request === NOTHING ? 'object | undefined' : `Reading<${text}>`;
    if (isWhole) inputs = `Inputs & ${text}`;
    else if (request !== NOTHING && isOptional(type)) inputs += ' | undefined';

    const args = callable.parameters.map(
      ({ name }, at) => `${parameterName(name!, at)}: ${typeText(asked.args[at], AS_INPUT)}`,
    );
    const mayBeLeftOut = args.length === 0 && inputs.endsWith('| undefined');
    const parameters = [`inputs${mayBeLeftOut ? '?' : ''}: ${inputs}`, ...args];
    const result = this.giving.inferCall(callable, asked.args, type).type;
    return `(${parameters.join(', ')}) => ${typeText(this.giving.plain(result))}`;
  }

  private requestAt(path: Path): Request {
    const { requests, asking } = this;
    const starts = [...this.program.keys.touchedBy(path)].filter((entry) => !isConstant(entry));
    if (starts.length === 0) return NOTHING;
    if (!this.detailsEntries) return EVERYTHING;
    const computing = starts.map((entry) => requests.of(entry));
    return requests.join([...computing, requests.toGive(asking.at(path))]);
  }

  private parameter(request: Request): string {
    if (request === NOTHING) return 'inputs?: object';
    if (request === EVERYTHING) return `inputs${isOptional(this.scope) ? '?' : ''}: Inputs`;
    const { type, text } = this.partFor(request);
    return `inputs${isOptional(type) ? '?' : ''}: ${text} | Inputs`;
  }

  private partFor(request: Request): Part {
    if (!this.parts.has(request)) {
      this.parts.set(request, this.partWith(this.requests.contentsOf(request)));
    }
    return this.parts.get(request)!;
  }

  private partWith({ demands, eithers }: Pick<Inferred, 'demands' | 'eithers'>): Part {
    const need = needOf(demands, schemaOf(this.program), this.all);
    const text = inputsText(need, eithers);
    return { text, type: need.type() };
  }
}
