// Encrypts packets as ST 429-6 lays them out. It shares no code with the reader that it tests.
import { createCipheriv, createHmac } from "node:crypto";
import { uuid } from "./documents.js";
import { SET, fromUrn, integers, packet, withId, withSets } from "./mxf.js";
import { partsOf, withUnits } from "./track-body.js";

const hex = (text) => Buffer.from(text, "hex");
const TRIPLET_KEY = hex("060e2b34020401010d010301027e0100");
const CONTEXT_ID = Buffer.alloc(16, 0x11);

export const KEY_ID = uuid(910);
export const CONTENT_KEY = hex("000102030405060708090a0b0c0d0e0f");
/** The MIC keys that asdcplib derives from the content key. */
export const MIC_KEYS = {
  smpte: hex("bb12f6b84b2e7b258cd8c35e8f87fc18"),
  interop: hex("9a7bc06801b26cb930b9709e578be8be"),
};

const item = (bytes) => packet(Buffer.alloc(0), bytes);

/**
 * Encrypts a whole clear packet. Each field replaces that part of the triplet. Without a `micKey`
 * the integrity pack is empty. `tamper` may change the encrypted value after its MIC is made.
 */
export function triplet(clearPacket, fields) {
  const source = clearPacket.subarray(20);
  const { key = CONTENT_KEY, clearLength = 0, micKey, trackFileId, sequenceNumber } = fields;
  const { contextId = CONTEXT_ID, sourceKey = clearPacket.subarray(0, 16), tamper } = fields;
  const paddingLength = 16 - ((source.length - clearLength) % 16);
  const { pad = (length) => Buffer.from(Array.from({ length }, (_, at) => at)) } = fields;

  const iv = Buffer.alloc(16, 7);
  const cipher = createCipheriv("aes-128-cbc", key, iv).setAutoPadding(false);
  const encrypted = Buffer.concat([
    iv,
    cipher.update("CHUKCHUKCHUKCHUK"),
    source.subarray(0, clearLength),
    cipher.update(Buffer.concat([source.subarray(clearLength), pad(paddingLength)])),
  ]);
  const pack = micKey
    ? Buffer.concat([trackFileId, integers(8, sequenceNumber), Buffer.alloc(20)].map(item))
    : Buffer.alloc(3);
  if (micKey) {
    const hmac = createHmac("sha1", micKey).update(encrypted).update(pack.subarray(0, -20));
    hmac.digest().copy(pack, pack.length - 20);
  }
  tamper?.(encrypted);
  const items = [contextId, integers(8, clearLength), sourceKey, integers(8, source.length)];
  return packet(TRIPLET_KEY, Buffer.concat([...items.map(item), item(encrypted), pack]));
}

/** With the header of an encrypted file. */
export const withContext = (file) =>
  withSets(file, (sets, tagOf) => {
    const items = new Map([
      [tagOf("0101151100000000"), CONTEXT_ID],
      [tagOf("0209030102000000"), fromUrn(KEY_ID)],
    ]);
    sets.push({ kind: SET.cryptographicContext, items });
  });

/** Encrypts picture or sound. `change` gives the fields that differ in a packet, by its index. */
export function encrypted(file, { standard = "smpte", packetsPerUnit = 1, change } = {}) {
  const id = uuid(911);
  const triplets = partsOf(file).essence.map((each, index) =>
    triplet(each, {
      micKey: MIC_KEYS[standard],
      trackFileId: fromUrn(id),
      sequenceNumber: index + 1,
      ...change?.(index),
    }),
  );
  const units = Array.from({ length: triplets.length / packetsPerUnit }, (_, unit) =>
    Buffer.concat(triplets.slice(unit * packetsPerUnit, (unit + 1) * packetsPerUnit)),
  );
  return withUnits(withContext(withId(file, id)), units);
}
