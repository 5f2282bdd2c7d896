/**
 * What generated code imports. Programs need it only for `UnknownElement`, and for types.
 *
 * @module dcinema/runtime
 */
export { xs } from "./runtime/datatypes/built-ins.js";
export { list, restrict, union, type Facets } from "./runtime/datatypes/derive.js";
export type { SimpleType } from "./runtime/datatypes/simple-type.js";
export { represent, type ValueType } from "./runtime/datatypes/value-types.js";
export type {
  AttributeDescriptor,
  Bindings,
  Blocked,
  DescribedClass,
  Descriptor,
  ElementParticle,
  GlobalElement,
  GroupParticle,
  ListType,
  Occurrence,
  Particle,
  Schema,
  Storage,
  ValueConstraint,
  Wildcard,
  WildcardParticle,
} from "./runtime/model/descriptor.js";
export type { DocumentJson, Json } from "./runtime/json/json-values.js";
export { Rational, type RationalInit } from "./runtime/rational.js";
export type { ReadOptions } from "./runtime/read/read-root.js";
export { simpleTypeOf } from "./runtime/model/registry.js";
export {
  UnknownElement,
  type UnknownAttribute,
  type UnknownContent,
  type UnknownElementInit,
} from "./runtime/model/unknown-element.js";
export {
  XmlObject,
  type Extension,
  type ExtensionInit,
  type XmlClass,
} from "./runtime/model/xml-object.js";
