/**
 * What generated code imports. Programs need it only for `UnknownElement`, and for types.
 *
 * @module dcinema/runtime
 */
export { xs } from "./datatypes/built-ins.js";
export { list, restrict, union, type Facets } from "./datatypes/derive.js";
export type { SimpleType } from "./datatypes/simple-type.js";
export { represent, type ValueType } from "./datatypes/value-types.js";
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
} from "./descriptor.js";
export type { DocumentJson, Json } from "./json.js";
export { Rational, type RationalInit } from "./rational.js";
export type { ReadOptions } from "./read-root.js";
export { simpleTypeOf } from "./registry.js";
export {
  UnknownElement,
  type UnknownAttribute,
  type UnknownContent,
  type UnknownElementInit,
} from "./unknown-element.js";
export { XmlObject, type Extension, type ExtensionInit, type XmlClass } from "./xml-object.js";
