import type { Model } from '../../deck/model';
import { type DeckNode, identityOf, lastDefinition } from '../../deck/node';
import { itemsOf, spotOf } from '../../deck/values';
import { meshFields } from '../../geos/fields';
import { BY_OCTOBER_2024 } from '../../geos/releases';
import { EVENTS } from '../../geos/tags';
import { fieldNamed, ownFields } from '../../model/fields';
import { runningObjects, splitTarget } from '../../model/schedule';
import { timelineOf } from '../../model/time/timeline';
import { isSlip } from '../../text/nearest';
import { valueOf } from '../../xml/tree';
import { defineRules } from '../engine/rule';

const isRun = (model: Model, node: DeckNode): boolean => runningObjects(model).has(node);

function collectionsOf(model: Model, history: DeckNode): DeckNode[] {
  return itemsOf(history, 'sources')
    .flatMap((path) => model.named('Tasks', splitTarget(path)[1]) ?? [])
    .filter(({ tag }) => tag === 'PackCollection');
}

/** A data set is named after the field and the set, but not after the region. */
function dataSetsOf(collection: DeckNode): string[] {
  const sets = itemsOf(collection, 'setNames');
  return (sets.length > 0 ? sets : ['']).map((set) =>
    `${valueOf(collection, 'fieldName')} ${set}`.trim(),
  );
}

const FILE_ATTRIBUTES = { TimeHistory: 'filename', VTK: 'plotFileRoot' };

/** Each output that writes the file of an earlier one which an event runs. */
function sharingFiles(
  model: Model,
  tag: keyof typeof FILE_ATTRIBUTES,
): { earlier: DeckNode; later: DeckNode; file: string }[] {
  const writers = new Map<string, DeckNode>();
  return model
    .tagged([tag])
    .filter((output) => isRun(model, output))
    .flatMap((later) => {
      const file = model.valueOf(later, FILE_ATTRIBUTES[tag]) ?? '';
      const key = `${valueOf(later, 'childDirectory')}/${file}`;
      const earlier = writers.get(key);
      writers.set(key, later);
      return earlier ? [{ earlier, later, file }] : [];
    });
}

/** The first data set of the earlier history that is gone once the later has made the file anew. */
function lostDataSet(model: Model, earlier: DeckNode, later: DeckNode): string | undefined {
  const kept = collectionsOf(model, later).flatMap(dataSetsOf);
  return collectionsOf(model, earlier)
    .filter((collection) => isRun(model, collection))
    .flatMap(dataSetsOf)
    .find((name) => !kept.includes(name));
}

export const OUTPUT_RULES = defineRules({
  'output-never-written': {
    code: 'event-schedule',
    geos: 'runs',
    needs: ['whole-deck', 'sound-names'],
    summary: 'No event runs any output, or one half of a history and its collection.',
    check(model, report) {
      if (!model.has(EVENTS) || model.hasNovelty('Events')) return;
      const hintFor = (section: string, node: DeckNode): { hint: string } => ({
        hint: `give an event target="/${section}/${identityOf(node)}"`,
      });
      const [plot] = model.tagged(['VTK', 'Silo']);
      if (plot && !model.objectsIn('Outputs').some((output) => isRun(model, output))) {
        report(
          lastDefinition(plot),
          'no event runs this output or any other, so the run writes nothing',
          hintFor('Outputs', plot),
        );
      }
      for (const history of model.tagged(['TimeHistory'])) {
        const collections = collectionsOf(model, history);
        if (isRun(model, history)) {
          for (const idle of collections.filter((collection) => !isRun(model, collection))) {
            report(
              lastDefinition(idle),
              `no event runs this collection, so the history ${identityOf(history)} has no rows of it`,
              hintFor('Tasks', idle),
            );
          }
        } else if (collections.some((collection) => isRun(model, collection))) {
          report(
            lastDefinition(history),
            'no event runs this history, so what is collected for it is not written',
            hintFor('Outputs', history),
          );
        }
      }
    },
  },
  'collection-without-history': {
    code: 'event-schedule',
    geos: 'stops',
    needs: ['whole-deck', 'sound-names'],
    summary: 'An event runs a collection that no `<TimeHistory>` lists.',
    check(model, report) {
      if (model.hasNovelty('Outputs')) return;
      const listed = new Set(
        model.tagged(['TimeHistory']).flatMap((history) => collectionsOf(model, history)),
      );
      for (const collection of model.tagged(['PackCollection'])) {
        if (!listed.has(collection) && timelineOf(model).times.has(collection)) {
          report(
            lastDefinition(collection),
            'an event runs this collection, but no <TimeHistory> lists it',
            { hint: `add /Tasks/${identityOf(collection)} to the sources of one` },
          );
        }
      }
    },
  },
  'history-folder': {
    code: 'event-schedule',
    geos: 'stops',
    summary: 'A history is written into a folder that nothing makes.',
    check(model, report) {
      for (const history of model.tagged(['TimeHistory'])) {
        const folder = /^(?:\.\/)*(.*)\//.exec(valueOf(history, 'filename') ?? '')?.[1];
        if (folder && folder !== '.' && !folder.startsWith('/')) {
          report(
            spotOf(history, 'filename'),
            `GEOS does not make the folder ${folder}, so the history is not written unless it is in the output folder`,
            { mayRun: true },
          );
        }
      }
    },
  },
  'outputs-share-file': {
    code: 'event-schedule',
    geos: 'runs',
    summary: 'Two outputs write one file, so that what the first wrote is lost.',
    check(model, report) {
      const histories = sharingFiles(model, 'TimeHistory').filter(
        ({ earlier, later }) => lostDataSet(model, earlier, later) === undefined,
      );
      for (const { earlier, later, file } of [...histories, ...sharingFiles(model, 'VTK')]) {
        const name = later.tag === 'VTK' ? FILE_ATTRIBUTES.VTK : FILE_ATTRIBUTES.TimeHistory;

        report(
          spotOf(later, name),
          `this output and ${identityOf(earlier)} both write "${file}", so one overwrites the other`,
          { hint: `give each its own ${name}` },
        );
      }
    },
  },
  'history-data-set': {
    code: 'event-schedule',
    geos: 'stops',
    summary:
      'A history would hold one data set twice, or loses one to another history of the same file. GEOS of 2023 runs on after the second.',
    check(model, report) {
      for (const { earlier, later, file } of sharingFiles(model, 'TimeHistory')) {
        const lost = lostDataSet(model, earlier, later);
        if (lost !== undefined) {
          report(
            spotOf(later, 'filename'),
            `this history makes "${file}" anew, so ${identityOf(earlier)} does not find its data set "${lost}" there`,
            { hint: 'give each its own filename', stopsIn: { since: BY_OCTOBER_2024 } },
          );
        }
      }
      for (const history of model.tagged(['TimeHistory'])) {
        const names = collectionsOf(model, history).flatMap(dataSetsOf);
        const repeated = names.find((name, index) => names.indexOf(name) < index);
        if (repeated !== undefined) {
          report(
            spotOf(history, 'sources'),
            `two of these sources would both be the data set "${repeated}"`,
            { hint: 'give each a <TimeHistory> with its own filename' },
          );
        }
      }
    },
  },
  'plot-field': {
    code: 'event-schedule',
    geos: 'runs',
    summary: "A plot lists a field whose name is a slip for one of GEOS's.",
    check(model, report) {
      const known = [...meshFields(), ...ownFields(model)];
      for (const plot of model.tagged(['VTK'])) {
        for (const name of itemsOf(plot, 'fieldNames').filter((each) => !known.includes(each))) {
          const meant =
            known.find((each) => each.toLowerCase() === name.toLowerCase()) ??
            known.find((each) => isSlip(name, each));
          if (meant && !fieldNamed(model, name).material) {
            report(
              spotOf(plot, 'fieldNames'),
              `no field ${name} is known, and GEOS plots nothing for a name that it lacks`,
              { hint: `did you mean "${meant}"?` },
            );
          }
        }
      }
    },
  },
});
