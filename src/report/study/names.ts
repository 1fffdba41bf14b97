import { Destinations, keptInside } from '../../bundle/plan/destinations';
import { realLocation } from '../../files/disk';
import { groupByKey } from '../../text/group';

/** The steps of the path that a run was named by, the last first. */
function stepsOf(name: string): string[] {
  const path = /(^|\/)\.\.?\/*$/.test(name)
    ? realLocation(name)
    : name.replace(/\.(xml|zip)$/i, '');
  const steps = path.split(/[/:]/).filter((step) => !/^\.*$/.test(step));
  return steps.length > 0 ? steps.reverse() : ['run'];
}

/** A folder for each run, named as it was. Those that clash get as much of their paths as tells them apart. */
export function runFolders(names: readonly string[], reserved: readonly string[]): string[] {
  const runs = names.map((name) => ({ steps: stepsOf(name), depth: 1 }));
  const nameOf = ({ steps, depth }: (typeof runs)[number]): string =>
    steps.slice(0, depth).reverse().join('-');
  for (let isSettled = false; !isSettled;) {
    const groups = groupByKey(runs.map((run) => [nameOf(run).toLowerCase(), run]));
    const clashing = [...groups.values()].filter(
      (group) => new Set(group.map(({ steps }) => steps.join('/'))).size > 1,
    );
    const longer = clashing.flat().filter(({ steps, depth }) => depth < steps.length);
    for (const run of longer) run.depth++;
    isSettled = longer.length === 0;
  }
  const destinations = new Destinations(reserved);
  return runs.map((run) => destinations.claim(keptInside(nameOf(run))));
}
