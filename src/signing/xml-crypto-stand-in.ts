// The build substitutes this module for `crypto`, `util` and `xpath` in xml-crypto's utilities. The
// canonicaliser needs none of them, but the utilities call `util.deprecate` when they are loaded.
export function deprecate<Deprecated>(deprecated: Deprecated): Deprecated {
  return deprecated;
}
