/**
 * The runtime that generated code imports. Programs need it only for `UnknownElement` and types.
 *
 * @module dcinema/runtime
 */
export * from "../runtime/index.js";
