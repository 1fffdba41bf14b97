export function startsLikeZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}

export function startsLikeGzip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 3) === '\x1f\x8b\x08';
}
