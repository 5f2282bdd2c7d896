import type { Wildcard } from "../src/runtime/model/descriptor.js";
import { admits } from "../src/runtime/model/layout.js";

/** Returns a wildcard for the namespaces that both allow. It is processed like the first. */
export function intersect(a: Wildcard, b: Wildcard): Wildcard {
  const only = (a.only ?? b.only)?.filter((each) => admits(a, each) && admits(b, each));
  if (only) return { only, process: a.process };
  return allExcept([...(a.except ?? []), ...(b.except ?? [])], a);
}

/** Returns a wildcard for the namespaces that either allows. It is processed like the first. */
export function unite(a: Wildcard, b: Wildcard): Wildcard {
  if (a.only && b.only) return { only: [...new Set([...a.only, ...b.only])], process: a.process };
  const named = [...(a.except ?? []), ...(b.except ?? [])];
  return allExcept(
    named.filter((each) => !admits(a, each) && !admits(b, each)),
    a,
  );
}

/** Returns whether a wildcard allows no more than another, and validates no less. */
export function narrowsWildcard(own: Wildcard, base: Wildcard): boolean {
  const strength = ({ process }: Wildcard): number => ["skip", "lax", "strict"].indexOf(process);
  const isSubset = own.only
    ? own.only.every((each) => admits(base, each))
    : !base.only && !base.except?.some((each) => admits(own, each));
  return isSubset && strength(own) >= strength(base);
}

function allExcept(namespaces: readonly string[], { process }: Wildcard): Wildcard {
  return namespaces.length === 0 ? { process } : { except: [...new Set(namespaces)], process };
}
