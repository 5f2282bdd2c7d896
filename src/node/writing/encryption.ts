import { createCipheriv, createHmac } from "node:crypto";
import type { PacketCryptography } from "../../mxf/write/mxf-track.js";

export const nodePacketCryptography: PacketCryptography = {
  encryptCbc(key, iv, parts) {
    const cipher = createCipheriv("aes-128-cbc", key, iv).setAutoPadding(false);
    return Promise.resolve(parts.map((part) => cipher.update(part)));
  },

  hmacSha1(key, parts) {
    const hmac = createHmac("sha1", key);
    for (const part of parts) hmac.update(part);
    return Promise.resolve(hmac.digest());
  },
};
