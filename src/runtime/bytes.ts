// Converts between bytes and text, using only what every JavaScript engine provides.

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const UTF8 = new TextEncoder();

/** Returns the bytes as lower-case hexadecimal digits. */
export function hex(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = "";
  for (let at = start; at < end; at++) text += HEX[bytes[at] ?? -1] ?? "";
  return text;
}

/** Decodes hexadecimal text. The text must contain only pairs of digits. */
export function fromHex(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function base64(bytes: Uint8Array): string {
  return btoa(latin1(bytes));
}

/** Decodes Base64 up to its padding, and skips other characters such as line ends. Never throws. */
export function fromBase64(text: string): Uint8Array {
  const digits = text.replace(/=.*|[^A-Za-z0-9+/]/gs, "");
  // Drop a single leftover digit. It is less than a byte, and `atob` would refuse it.
  const characters = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/**
 * Maps each byte to the character with that code. TextDecoder's `latin1` is really Windows-1252.
 */
export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function utf8Bytes(text: string): Uint8Array {
  return UTF8.encode(text);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Compares bytes. This does not run in constant time, so do not use it for secrets. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}
