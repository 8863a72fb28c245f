/**
 * Finds where a table's formulas name an entry or an input. It works on syntax trees, since in a
 * bound tree a constant cell is already folded away, and parses only the formulas that it is asked of.
 */
import { isAccess, isReference, nameOf, type Path, stepOf, unwind } from '../analysis/paths';
import type { Node, Reference } from '../syntax/ast';
import { parseRecovering } from '../syntax/parse';
import { walk } from '../syntax/walk';
import { Entry, type Pattern } from '../table/entry';
import type { Program } from '../table/program';
import { patternOf } from '../table/resolve/patterns';

/** A part of an entry's formula. */
export interface Site {
  readonly entry: Entry;
  readonly node: Node;
  readonly parent: Site | undefined;
}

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

/** Joins the mentions of each path, so that a thousand readers of a group are looked at once. */
function gather(mentions: readonly Mention[]): Mention[] {
  const byPath = new Map<string, Mention>();
  for (const { sites, patterns } of mentions) {
    const spelling = JSON.stringify(patterns, (_, key: unknown) => (key === undefined ? {} : key));
    if (!byPath.has(spelling)) byPath.set(spelling, { sites: [], patterns });
    for (const site of sites) byPath.get(spelling)!.sites.push(site);
  }
  return [...byPath.values()];
}

/** The objects that an entry stands in, from its own group out to the root. */
const scopesOf = ({ path }: Entry): Path[] =>
  path.flatMap((key, depth) => (typeof key === 'string' ? [path.slice(0, depth)] : [])).reverse();

/** A key in the form in which the table's dialect compares names. */
export function spellingOf(key: unknown, { settings }: Program): string {
  return settings.dialect.notation.caseBlind ? String(key).toLowerCase() : String(key);
}

export class References {
  private readonly parsed = new Map<Entry, Parsed>();
  private readonly gathered = new Map<Entry | Path, Mention[]>();
  /** By an entry's number, the entries that use it. */
  private readonly readersOf: Entry[][] = [];

  constructor(readonly loaded: Program) {
    for (const entry of loaded.entries) {
      for (const { to } of entry?.edges ?? []) (this.readersOf[to] ??= []).push(entry);
    }
  }

  /** The syntax tree of an entry that is a formula. */
  syntaxOf(entry: Entry): Node {
    return this.parse(entry).root;
  }

  /** Where formulas name an entry or an input. */
  to(target: Entry | Path): Mention[] {
    const isEntry = target instanceof Entry;
    const path = isEntry ? target.path : target;
    const junctions = isEntry ? this.usersOf(target).filter(({ isJunction }) => isJunction) : [];
    return [target, ...junctions]
      .flatMap((used) => this.mentionsAround(used))
      .filter(({ patterns }) => patterns.some((pattern) => this.reaches(pattern, path)));
  }

  /** The places that the first name of a path may mean, the nearest first. */
  placesOf(entry: Entry, root: Reference): Path[] {
    if (root.type === 'ContextToken') {
      const element = entry.path.slice(0, entry.path.lastIndexOf(null) + 1);
      return root.name.startsWith('@') ? [element] : [];
    }
    const name = nameOf(root);
    if (root.type === 'RootPath') return [[name]];
    const places = scopesOf(entry).map((scope) => [...scope, name]);
    if (root.type === 'RelativePath') return [places[root.path.split('/').length - 1] ?? [name]];
    const defined = places.find((place) => this.loaded.keys.at(place));
    return defined ? [defined] : places;
  }

  /** Whether two keys are one, as the dialect compares names. */
  private isSame(one: Pattern[number], other: Pattern[number]): boolean {
    return spellingOf(one, this.loaded) === spellingOf(other, this.loaded);
  }

  private usersOf(target: Entry | Path): Entry[] {
    if (target instanceof Entry) return this.readersOf[target.index] ?? [];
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
    let at = 0;
    for (const key of path) {
      const wanted = pattern[at];
      const isIndex = typeof key !== 'string';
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
    const { language, limits } = this.loaded.settings;
    const root = parseRecovering(entry.source, language.syntax, limits, [])!;
    const sites = new Map<Node | undefined, Site>();
    const mentions: Mention[] = [];
    walk(root, (node, above) => {
      if (above?.type === 'CallExpression' && above.callee === node) return false;
      const site = { entry, node, parent: sites.get(above) };
      sites.set(node, site);
      const isPartOfPath = above && isAccess(above) && above.object === node;
      const patterns = isPartOfPath ? [] : this.patternsOf(site);
      if (patterns.length > 0) mentions.push({ sites: [site], patterns });
      return true;
    });
    this.parsed.set(entry, { root, mentions });
    return { root, mentions };
  }

  private patternsOf({ entry, node }: Site): Pattern[] {
    const { root, accesses } = unwind(node);
    if (!isReference(root)) return [];
    const rest = patternOf(accesses.map(stepOf));
    return this.placesOf(entry, root).map((place) => [...place, ...rest]);
  }
}
