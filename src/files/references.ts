/**
 * Finds where a table's formulas name an entry or an input. It works on syntax trees, since in a
 * bound tree a constant cell is already folded away, and parses only the formulas that it is asked of.
 */
import { functionOf } from '../analysis/language';
import { isAccess, isReference, nameOf, type Path, stepOf, unwind } from '../analysis/paths';
import type { Node, Reference } from '../syntax/ast';
import { Entry, type Pattern } from '../table/entry';
import type { Program } from '../table/program';
import { Readers } from '../table/readers';
import { patternOf } from '../table/resolve/patterns';
import { isSheet } from './sheet-rows';
import { type Site, sitesOf } from './sites';

/** The parts of some formulas that are one and the same path. */
export interface Mention {
  readonly sites: Site[];
  /** Each place from the root that the path may mean, the nearest first. */
  readonly patterns: readonly Pattern[];
}

interface Parsed {
  readonly root: Node;
  readonly mentions: readonly Mention[];
}

const spell = (pattern: Pattern): string =>
  JSON.stringify(pattern.map((key) => (key === undefined ? [] : key)));

/** Joins the mentions of each path, so that a thousand readers of a group are looked at once. */
function gather(mentions: readonly Mention[]): Mention[] {
  const byPath = new Map<string, Mention>();
  for (const { sites, patterns } of mentions) {
    const spelling = patterns.map(spell).join();
    if (!byPath.has(spelling)) byPath.set(spelling, { sites: [], patterns });
    for (const site of sites) byPath.get(spelling)!.sites.push(site);
  }
  return [...byPath.values()];
}

/** The objects that a key stands in, from its own group out to the root. */
const scopesOf = (path: Path): Path[] =>
  path.flatMap((key, depth) => (typeof key === 'string' ? [path.slice(0, depth)] : [])).reverse();

/** A key in the form in which the table's dialect compares names. */
export function spellingOf(key: unknown, { settings }: Program): string {
  return settings.dialect.notation.caseBlind ? String(key).toLowerCase() : String(key);
}

export class References {
  private readonly parsed = new Map<Entry, Parsed>();
  private readonly gathered = new Map<Entry | Path, Mention[]>();
  private readonly filed = new Map<Entry, Map<string, Mention[]>>();
  private readonly endings = new Map<Mention[], Map<string, Mention[]>>();
  private readonly sites = new Map<Node, Site>();
  private readonly patterns = new Map<Site, Pattern[]>();
  private readers: Readers | undefined;

  constructor(readonly loaded: Program) {}

  /** Every path in the formula of an entry. */
  mentionsIn(entry: Entry): readonly Mention[] {
    return this.parse(entry).mentions;
  }

  /** The syntax tree of an entry that is a formula. */
  syntaxOf(entry: Entry): Node {
    return this.parse(entry).root;
  }

  /** The site of a node of a tree that `syntaxOf` or `to` gave. */
  siteOf(node: Node): Site {
    return this.sites.get(node)!;
  }

  /** Where formulas name an entry or an input. */
  to(target: Entry | Path): Mention[] {
    const isEntry = target instanceof Entry;
    const path = isEntry ? target.path : target;
    const junctions = isEntry ? this.usersOf(target).filter(({ isJunction }) => isJunction) : [];
    return [target, ...junctions]
      .flatMap((used) => this.mentionsFor(used, path))
      .filter(({ patterns }) => patterns.some((pattern) => this.reaches(pattern, path)));
  }

  /**
   * The mentions around a junction that may be of a path. Each row of a large sheet mentions its
   * own cells, so they are filed by their row.
   */
  private mentionsFor(used: Entry | Path, path: Path): Mention[] {
    if (!(used instanceof Entry && used.isJunction)) return this.mentionsAround(used);
    const fileOf = (keys: Pattern): string => {
      const [first, second] = keys;
      const isOfRow = keys.length > 2 && this.isRow(first, second);
      return isOfRow ? JSON.stringify([first, String(second)]) : spellingOf(first, this.loaded);
    };
    let files = this.filed.get(used);
    if (!files) {
      files = new Map();
      for (const mention of this.mentionsAround(used)) {
        for (const file of new Set(mention.patterns.map(fileOf))) {
          if (!files.has(file)) files.set(file, []);
          files.get(file)!.push(mention);
        }
      }
      this.filed.set(used, files);
    }
    const wanted = new Set([fileOf(path), fileOf(path.slice(0, 1))]);
    return [...wanted].flatMap((file) => this.endingLike(path, files.get(file)));
  }

  /** Leaves out the mentions that end in another name, which is the same for a whole column. */
  private endingLike(path: Path, mentions: Mention[] = []): Mention[] {
    const name = path.at(-1);
    if (path.length < 3 || typeof name !== 'string' || mentions.length < 2) return mentions;
    const byName = this.endings.get(mentions) ?? new Map<string, Mention[]>();
    this.endings.set(mentions, byName);
    if (!byName.has(name)) {
      byName.set(
        name,
        mentions.filter((each) => this.mayEndIn(each, name)),
      );
    }
    return byName.get(name)!;
  }

  /** Whether a mention's last key is a name, or is computed. */
  mayEndIn({ patterns }: Mention, name: string): boolean {
    return patterns.some((keys) => keys.at(-1) === undefined || this.isSame(keys.at(-1), name));
  }

  /** The places that the first name of a path may mean, the nearest first. */
  placesOf(root: Reference): Path[] {
    const { home } = this.siteOf(root);
    if (root.type === 'ContextToken') {
      const element = home.slice(0, home.lastIndexOf(null) + 1);
      return root.name.startsWith('@') ? [element] : [];
    }
    const name = nameOf(root);
    if (root.type === 'RootPath') return [[name]];
    const places = scopesOf(home).map((scope) => [...scope, name]);
    if (root.type === 'RelativePath') return [places[root.path.split('/').length - 1] ?? [name]];
    const defined = places.find((place) => this.loaded.keys.at(place));
    return defined ? [defined] : places;
  }

  private isRow(sheet: Pattern[number], key: Pattern[number]): boolean {
    if (key == null || !isSheet(this.loaded.list, sheet)) return false;
    const rows = this.loaded.keys.child(sheet!);
    return (rows?.child(key) ?? rows?.child(String(key))) !== undefined;
  }

  /** Whether two keys are one, as the dialect compares names. */
  private isSame(one: Pattern[number], other: Pattern[number]): boolean {
    return spellingOf(one, this.loaded) === spellingOf(other, this.loaded);
  }

  private usersOf(target: Entry | Path): Entry[] {
    if (target instanceof Entry) {
      const { compiled } = this.loaded;
      this.readers ??= new Readers(compiled);
      return this.readers.of(target.index).map((index) => compiled[index]);
    }
    return this.loaded.defined.filter(({ reads }) =>
      reads.some(({ pattern }) => this.isSame(pattern[0], target[0])),
    );
  }

  /** Every path in the formulas that use an entry or an input. */
  private mentionsAround(target: Entry | Path): Mention[] {
    if (!this.gathered.has(target)) {
      const formulas = [...new Set(this.usersOf(target))].filter(({ isFormula }) => isFormula);
      this.gathered.set(target, gather(formulas.flatMap((user) => this.parse(user).mentions)));
    }
    return this.gathered.get(target)!;
  }

  /** Whether a pattern reads the value at a path, alone or as an element of an array. */
  private reaches(pattern: Pattern, path: Path): boolean {
    // A sheet's rows are its elements too, unless the pattern names one of them.
    const namesRow = pattern.length > 2 && this.isRow(pattern[0], pattern[1]);
    const rowDepth = !namesRow && isSheet(this.loaded.list, path[0]) ? 1 : -1;
    let at = 0;
    for (const [depth, key] of path.entries()) {
      const wanted = pattern[at];
      const isIndex = typeof key !== 'string' || depth === rowDepth;
      if (isIndex && (at === pattern.length || typeof wanted === 'string')) continue;
      const isAnyIndex = wanted === null || key === null || Number(wanted) < 0;
      const fits = wanted === undefined || (isIndex && isAnyIndex) || this.isSame(wanted, key);
      if (!fits) return false;
      at++;
    }
    return at === pattern.length;
  }

  private parse(entry: Entry): Parsed {
    const known = this.parsed.get(entry);
    if (known) return known;
    const sites = sitesOf(entry, this.loaded);
    for (const site of sites) this.sites.set(site.node, site);
    const mentions = sites.flatMap((site) => {
      const above = site.parent?.node;
      const isPartOfPath = above && isAccess(above) && above.object === site.node;
      const isPath = isAccess(site.node) || (isReference(site.node) && !site.local);
      // Local names are worked out in the order written, so that a long run of them needs no stack.
      const patterns = isPartOfPath || !(isPath || site.uses) ? [] : this.patternsOf(site);
      return isPath && patterns.length > 0 ? { sites: [site], patterns } : [];
    });
    this.parsed.set(entry, { root: sites[0].node, mentions });
    return this.parsed.get(entry)!;
  }

  /** The places that a part's value may come from, as `x.price` does from `bag[*].price`. */
  private patternsOf(site: Site): Pattern[] {
    if (!this.patterns.has(site)) {
      const { root, accesses } = unwind(site.node);
      const start = this.siteOf(root);
      const rest = patternOf(accesses.map(stepOf));
      const isField = isReference(root) && !start.local;
      const places = isField ? this.placesOf(root) : this.originsOf(start);
      // An index into what `filter` or `sort` gives may be any element of the data.
      const picks = typeof rest[0] !== 'string' && !start.local?.isElement;
      const onwards = (place: Pattern): Pattern => {
        if (isField || place.at(-1) !== null || rest.length === 0) return [...place, ...rest];
        // A name is read from each element anyway, and a list of groups has no index of its own.
        const steps = rest.slice(Number(picks));
        return [...(typeof steps[0] === 'string' ? place.slice(0, -1) : place), ...steps];
      };
      const distinct = new Map(places.map((place) => [spell(place), onwards(place)]));
      this.patterns.set(site, [...distinct.values()]);
    }
    return this.patterns.get(site)!;
  }

  /** The same for a local name, or for what hands a value or its elements on. */
  private originsOf({ node, local, body, children }: Site): Pattern[] {
    const [first, second] = children;
    const elementsOf = (list: Site): Pattern[] =>
      this.patternsOf(list).map((place) => (place.at(-1) === null ? place : [...place, null]));
    if (local) return local.isElement ? elementsOf(local.value) : this.patternsOf(local.value);
    if (node.type === 'ArrayLiteral') return children.flatMap(elementsOf);
    if (body) return this.patternsOf(body);
    if (node.type === 'BinaryOp' && node.op === '??' && node.left.type !== 'BinaryOp') {
      return this.patternsOf(first);
    }
    if (node.type !== 'CallExpression' || !first) return [];
    const { lambda, looksAt, returns } =
      functionOf(node.callee, this.loaded.settings.language) ?? {};
    if (lambda === 'value') return returns === 'array' ? elementsOf(second.children[0]) : [];
    return lambda || looksAt === 'element' ? elementsOf(first) : [];
  }
}
