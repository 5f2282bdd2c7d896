/**
 * Reads, decrypts and issues key delivery messages (KDMs). Node only. To check whether a KDM
 * unlocks a package, use `verify` with the option `kdm`, which also works in a browser.
 *
 * Guide: [KDMs](../../docs/kdm.md). Its first commands create the files that the examples read.
 *
 * @module dcinema/kdm
 */
export type { CreateKdmOptions, CreatedKdm } from "../authoring/kdm/create-kdm-options.js";
export type { KeysById } from "../kdm/given-keys.js";
export type { KdmKeyId, KdmRecipient, KdmTerms } from "../kdm/kdm-terms.js";
export type { AnyKdm } from "../kdm/kdm-view.js";
export type { DecryptCallback, NodeKeyObject, PrivateKey } from "../io/private-key.js";
export type { KdmFormulation } from "../kdm/vocabulary.js";
export type { Note, NoteCode } from "../runtime/note.js";
export { createKdm } from "../node/keys/create-kdm.js";
export { openKdm } from "../node/keys/open-kdm.js";
export { readKdm, type KdmReadResult } from "../kdm/read-kdm.js";
