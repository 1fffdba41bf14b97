import type { Model } from '../deck/model';
import { type DeckNode, identityOf, lastDefinition, placeOf } from '../deck/node';
import { attributeAsWritten, rounded } from '../deck/values';
import { EVENTS } from '../geos/tags';
import { eventsOf, targetOf } from '../model/schedule';
import { timelineOf } from '../model/time/timeline';
import { isText } from '../text/guards';
import { shortList } from '../text/words';
import { attributeOf, valueOf } from '../xml/tree';
import type { Certainty, Schedule, ScheduledOutput } from './account';

/** One cause of doubt gives a bound. Causes that pull both ways leave an estimate. */
function certaintyOf(doubts: readonly (Certainty | false)[]): Certainty {
  const [first = 'exact', second] = new Set(doubts.filter((doubt) => doubt !== false));
  return second ? 'estimated' : first;
}

export function scheduleOf(model: Model): Schedule {
  const {
    start,
    end,
    cycles,
    steps,
    solverChooses,
    endsByCycles,
    followedUntil,
    conditional,
    times,
  } = timelineOf(model);
  const section = model.section('Events');
  const halts = conditional.some(({ tag }) => tag === 'HaltEvent');
  const byFunction = conditional.filter((event) => valueOf(event, 'function'));
  const isCutOff = followedUntil !== undefined;
  const hasStrangers =
    model.allIn('Events').some((event) => !model.knows(event)) ||
    model.tagged(EVENTS).some((event) => {
      const target = targetOf(model, event);
      return target ? !model.knows(target) : valueOf(event, 'target');
    });
  const lacksInclude = model.deck.inclusions.some(({ target }) => target.kind === 'absent');
  const isEndless = !endsByCycles && !(section && attributeAsWritten(section, 'maxTime'));
  const common = [
    halts && 'at-most',
    (hasStrangers || lacksInclude || isEndless) && 'estimated',
  ] as const;
  const scheduled = (node: DeckNode): ScheduledOutput => {
    const events = eventsOf(model, node);
    const countIs = certaintyOf([
      ...common,
      solverChooses && (endsByCycles ? 'estimated' : 'at-least'),
      isCutOff && 'at-least',
      events.some((event) => conditional.includes(event)) && (halts ? 'estimated' : 'at-most'),
    ]);
    return {
      name: identityOf(node),
      tag: node.tag,
      times: times.get(node) ?? [],
      countIs: events.length === 0 && !hasStrangers && !lacksInclude ? 'exact' : countIs,
      at: placeOf(lastDefinition(node)),
    };
  };
  const movesSteps = byFunction.some(
    (event) => attributeOf(event, 'timeFrequency') ?? event.children[0],
  );
  return {
    start,
    end,
    cycles,
    cyclesAre: certaintyOf([
      ...common,
      solverChooses && !endsByCycles && 'at-least',
      (isCutOff || movesSteps) && 'estimated',
    ]),
    steps: cycles > 0 ? steps : undefined,
    caveats: [
      solverChooses &&
        `a solver may shorten the steps${endsByCycles ? ', and so end earlier' : ''}`,
      isEndless && 'no maxTime is set, and this end is the default of GEOS of July 2025',
      halts && 'the wall clock may end the run early',
      byFunction.length > 0 &&
        `a function decides whether to run ${shortList(byFunction.map(identityOf))}`,
      isCutOff &&
        `the steps after ${rounded(followedUntil)} s are estimated, and what they write is not listed`,
      hasStrangers && 'an event or its target is not understood',
      lacksInclude && 'a missing file may hold more events',
    ].filter(isText),
    outputs: model
      .objectsIn('Outputs')
      .filter((node) => model.knows(node))
      .map(scheduled),
    tasks: model
      .objectsIn('Tasks')
      .filter((node) => model.knows(node))
      .map(scheduled),
  };
}
