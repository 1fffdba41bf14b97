import type { Digest } from './source';

export const LARGEST_LFS_POINTER = 1024;

export function isLfsPointer(text: string): boolean {
  return /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\//.test(text);
}

/** What a Git LFS pointer records of the file that it stands for. */
export function lfsDigest(text: string): Digest | undefined {
  const [, sha256, size] = /^oid sha256:([0-9a-f]{64})\r?\nsize (\d{1,15})\r?$/m.exec(text) ?? [];
  return sha256 !== undefined && isLfsPointer(text) ? { size: Number(size), sha256 } : undefined;
}
