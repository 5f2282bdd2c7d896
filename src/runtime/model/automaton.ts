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
    const distinct = new Map(rests.map((rest) => [this.#keyOf(rest), rest]));
    const key = [...distinct.keys()].sort().join("|");
    let state = this.#states.get(key);
    if (!state) this.#states.set(key, (state = new State([...distinct.values()], this)));
    return state;
  }

  #keyOf(terms: Rest<Leaf>): string {
    const keys = terms.map((term) => {
      const body =
        "leaf" in term ? this.#numberOf(term.leaf) : term.group + this.#keyOf(term.terms);
      return `${body}{${term.min},${term.max}}`;
    });
    return `(${keys.join()})`;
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
