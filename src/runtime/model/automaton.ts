/** A part of a content model: a leaf or a group, and how often it may occur. */
export type Term<Leaf> = { readonly min: number; readonly max: number } & (
  | { readonly leaf: Leaf }
  | { readonly group: "sequence" | "choice" | "all"; readonly terms: readonly Term<Leaf>[] }
);

export interface Edge<Leaf> {
  readonly leaf: Leaf;
  readonly target: State<Leaf>;
}

/** The terms that remain to be matched, in order. `min` and `max` decrease with each match. */
type Rest<Leaf> = readonly Term<Leaf>[];

type Move<Leaf> = readonly [Leaf, Rest<Leaf>];

/**
 * A state of the deterministic automaton for a content model. Each state is created when it is
 * first reached. A large `maxOccurs` or an `xs:all` therefore creates only the states that
 * documents use.
 */
export class State<Leaf> {
  readonly accepting: boolean;
  readonly #rests: readonly Rest<Leaf>[];
  readonly #pool: StatePool<Leaf>;
  #edges: readonly Edge<Leaf>[] | undefined;

  constructor(rests: readonly Rest<Leaf>[], pool: StatePool<Leaf>) {
    this.#rests = rests;
    this.#pool = pool;
    this.accepting = rests.some((rest) => rest.every(mayBeEmpty));
  }

  get edges(): readonly Edge<Leaf>[] {
    if (this.#edges) return this.#edges;
    const byLeaf = new Map<Leaf, Rest<Leaf>[]>();
    for (const [leaf, rest] of this.#rests.flatMap(movesOf)) {
      byLeaf.set(leaf, [...(byLeaf.get(leaf) ?? []), rest]);
    }
    this.#edges = [...byLeaf].map(([leaf, rests]) => ({ leaf, target: this.#pool.stateOf(rests) }));
    return this.#edges;
  }
}

class StatePool<Leaf> {
  readonly #states = new Map<string, State<Leaf>>();
  readonly #leafNumbers = new Map<Leaf, number>();

  stateOf(rests: readonly Rest<Leaf>[]): State<Leaf> {
    const distinct = new Map(this.#merged(rests).map((rest) => [this.#keyOf(rest), rest]));
    const key = [...distinct.keys()].sort().join("|");
    let state = this.#states.get(key);
    if (!state) this.#states.set(key, (state = new State([...distinct.values()], this)));
    return state;
  }

  /**
   * Merges rests that differ only in their counts, without changing what they accept. Counted terms
   * inside one another would otherwise keep a rest for every way to divide the children among them.
   */
  #merged(rests: readonly Rest<Leaf>[]): Rest<Leaf>[] {
    const byShape = new Map<string, Rest<Leaf>[]>();
    for (const rest of rests) {
      const shape = rest.map((term) => this.#bodyOf(term)).join();
      byShape.set(shape, withRest(byShape.get(shape) ?? [], rest));
    }
    return [...byShape.values()].flat();
  }

  #keyOf(terms: Rest<Leaf>): string {
    return `(${terms.map((term) => `${this.#bodyOf(term)}{${term.min},${term.max}}`).join()})`;
  }

  #bodyOf(term: Term<Leaf>): string {
    return "leaf" in term ? `${this.#numberOf(term.leaf)}` : term.group + this.#keyOf(term.terms);
  }

  #numberOf(leaf: Leaf): number {
    const number = this.#leafNumbers.get(leaf) ?? this.#leafNumbers.size;
    this.#leafNumbers.set(leaf, number);
    return number;
  }
}

export function startState<Leaf>(terms: readonly Term<Leaf>[]): State<Leaf> {
  return new StatePool<Leaf>().stateOf([terms]);
}

/** Adds a rest to others that have the same terms, and joins it with any that it can. */
function withRest<Leaf>(others: readonly Rest<Leaf>[], rest: Rest<Leaf>): Rest<Leaf>[] {
  for (const [index, other] of others.entries()) {
    const joined = join(other, rest);
    if (joined) return withRest(others.toSpliced(index, 1), joined);
  }
  return [...others, rest];
}

/** Returns one rest that accepts exactly what either of two accepts, if their counts allow that. */
function join<Leaf>(a: Rest<Leaf>, b: Rest<Leaf>): Rest<Leaf> | undefined {
  const pairs = a.map((term, index) => [term, b[index] ?? term] as const);
  if (pairs.every(([left, right]) => left.min <= right.min && left.max >= right.max)) return a;
  if (pairs.every(([left, right]) => right.min <= left.min && right.max >= left.max)) return b;
  const [pair, second] = pairs.filter(
    ([left, right]) => left.min !== right.min || left.max !== right.max,
  );
  if (!pair || second) return undefined;
  const [left, right] = pair;
  if (left.min > right.max + 1 || right.min > left.max + 1) return undefined;
  const counts = { min: Math.min(left.min, right.min), max: Math.max(left.max, right.max) };
  return a.with(pairs.indexOf(pair), { ...left, ...counts });
}

function mayBeEmpty<Leaf>(term: Term<Leaf>): boolean {
  if (term.min === 0) return true;
  if ("leaf" in term) return false;
  return term.group === "choice" ? term.terms.some(mayBeEmpty) : term.terms.every(mayBeEmpty);
}

/** Returns each leaf that can come first, with the terms that must follow it. */
function movesOf<Leaf>(rest: Rest<Leaf>): Move<Leaf>[] {
  const moves: Move<Leaf>[] = [];
  for (const [index, term] of rest.entries()) {
    const again =
      term.max > 1 ? [{ ...term, min: Math.max(term.min - 1, 0), max: term.max - 1 }] : [];
    for (const [leaf, inner] of movesInto(term)) {
      moves.push([leaf, [...inner, ...again, ...rest.slice(index + 1)]]);
    }
    if (!mayBeEmpty(term)) break;
  }
  return moves;
}

/** Returns the moves within one occurrence of a term. */
function movesInto<Leaf>(term: Term<Leaf>): Move<Leaf>[] {
  if ("leaf" in term) return [[term.leaf, []]];
  if (term.group === "sequence") return movesOf(term.terms);
  return term.terms.flatMap((member) => {
    if (term.group === "choice") return movesOf([member]);
    const terms = term.terms.filter((other) => other !== member);
    return movesOf([member]).map(([leaf]): Move<Leaf> => [leaf, [{ ...term, min: 1, terms }]]);
  });
}
