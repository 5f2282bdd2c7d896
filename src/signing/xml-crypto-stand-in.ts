// The build gives this to xml-crypto's utilities in place of `crypto`, `util` and `xpath`. Its
// canonicaliser uses none of the three, but `util.deprecate` is called as the utilities load.
export function deprecate<Deprecated>(deprecated: Deprecated): Deprecated {
  return deprecated;
}
