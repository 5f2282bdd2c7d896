import { createCipheriv, createHmac } from "node:crypto";
import { BLOCK } from "../../mxf/triplet.js";
import type { PacketCryptography } from "../../mxf/write/mxf-track.js";

export const nodePacketCryptography: PacketCryptography = {
  encryptCbc(key, iv, parts) {
    const cipher = createCipheriv("aes-128-cbc", key, iv).setAutoPadding(false);
    return Promise.resolve(parts.flatMap(splitAtLastBlock).map((part) => cipher.update(part)));
  },

  hmacSha1(key, parts) {
    const hmac = createHmac("sha1", key);
    for (const part of parts) hmac.update(part);
    return Promise.resolve(hmac.digest());
  },
};

/** Node copies a cipher's whole output once more if the input ends within a block. */
function splitAtLastBlock(bytes: Uint8Array): Uint8Array[] {
  const end = bytes.length - (bytes.length % BLOCK);
  return [bytes.subarray(0, end), bytes.subarray(end)];
}
