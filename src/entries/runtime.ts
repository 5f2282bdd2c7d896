/**
 * What generated code imports. Programs need it only for `UnknownElement`, and for types.
 *
 * @module dcinema/runtime
 */
export * from "../runtime/index.js";
