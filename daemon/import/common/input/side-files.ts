/** Undoes the escapes of a URI, where they are well formed. */
export function decodeUri(uri: string): string {
  return uri.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const text = Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
    return text.includes('\ufffd') ? escapes : text;
  });
}

/** The bytes of a `data:` URI, or undefined for any other kind. */
export function dataOfUri(uri: string): Uint8Array | undefined {
  const header = /^data:[^,]*,/i.exec(uri)?.[0];
  if (header === undefined) return undefined;
  const data = uri.slice(header.length);
  return header.endsWith(';base64,') ? Buffer.from(data, 'base64') : Buffer.from(decodeUri(data));
}
