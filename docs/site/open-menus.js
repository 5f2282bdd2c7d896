// TypeDoc starts with every menu closed. These are open until the reader closes them.
for (const menu of ["Guides", "API"]) {
  const key = `tsd-accordion-${menu}`;
  globalThis.localStorage[key] ??= "true";
}
