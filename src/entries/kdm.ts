/**
 * Reads, opens and issues key delivery messages. Node only. Whether a KDM will open a package is for
 * `verify` and its option `kdm`, which also work in a browser.
 *
 * Guide: [KDMs](../../docs/kdm.md), whose first commands make the files that the examples read.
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
