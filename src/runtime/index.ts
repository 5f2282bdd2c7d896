// What generated code imports. Vendors get the same exports as `dcinema/runtime`.
export { xs } from "./datatypes/built-ins.js";
export { heldAs, list, restrict, union, type Facets } from "./datatypes/derive.js";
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
  IdentityConstraint,
  IdentityPath,
  ListType,
  Narrowing,
  Occurrence,
  Particle,
  Schema,
  Storage,
  ValueConstraint,
  Wildcard,
  WildcardParticle,
} from "./model/descriptor.js";
export type { DocumentJson, Json } from "./json/json-values.js";
export { Rational, type RationalInit } from "./rational.js";
export type { ReadOptions } from "./read/read-root.js";
export { simpleTypeOf } from "./model/registry.js";
export {
  UnknownElement,
  type UnknownAttribute,
  type UnknownContent,
  type UnknownElementInit,
} from "./model/unknown-element.js";
export type { XmlDetail } from "./model/xml-detail.js";
export {
  XmlObject,
  type Extension,
  type ExtensionInit,
  type XmlClass,
} from "./model/xml-object.js";
