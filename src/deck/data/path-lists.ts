import { trimSpaces } from '../../geos/attributes/value-syntax';
import { isList } from '../meaning/spelling';

/** Rewrites each path in a value, one or a list, and leaves the layout around them. */
export function mapPaths(value: string, rewrite: (path: string, index: number) => string): string {
  let index = 0;
  return value.replace(isList(value) ? /[^{},]+/g : /[^]+/, (item) => {
    const path = trimSpaces(item);
    return path === '' ? item : item.replace(path, () => rewrite(path, index++));
  });
}

export function pathsIn(value: string): string[] {
  const paths: string[] = [];
  mapPaths(value, (path) => String(paths.push(path)));
  return paths;
}
