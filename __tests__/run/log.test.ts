import { failureOf } from '../../src/run/log/failure';
import { LogReader } from '../../src/run/log/reader';
import { describeReport, textOfReport, withLastNames } from '../../src/run/log/report';

const logOf = (...lines) => {
  const log = new LogReader();
  log.write(lines.join('\n'));
  return log.end();
};
const failure = (...lines) => failureOf({ exitCode: 1, signal: null }, logOf(...lines));

const LAYOUTS = {
  old: (text, place = 'Pump.cpp:12') => [
    '***** ERROR',
    `***** LOCATION: /src/${place}`,
    '***** Controlling expression (should be false): true',
    `***** Rank 0: pump (case.xml, l.7): ${text}`,
    '',
    '** StackTrace of 2 frames **',
    'Frame 0: geos::Pump::check(double) ',
    '=====',
  ],
  new: (text, place = 'Pump.cpp:12') => [
    '***** Error',
    `***** LOCATION: /src/${place}`,
    '***** Error cause: true',
    '***** Rank 0',
    '***** Message from pump (case.xml, l.7):',
    text,
    '',
    '***** StackTrace of 2 frames',
    '  - Frame  0:  geos::Pump::check(double) ',
    '*****',
  ],
};

describe.each(Object.entries(LAYOUTS))('the %s layout', (_, report) => {
  test.each(['', '0: ', '[1,0]<stdout>:'])('is read with "%s" before each line', (prefix) => {
    const lines = ['Time: 2.00e+02 s, dt: 100 s, Cycle: 2', ...report('too low')].map(
      (line) => `${prefix}${line}\r`,
    );
    const { error } = logOf(...lines);
    expect(error).toMatchObject({
      kind: 'error',
      source: 'Pump.cpp:12',
      time: '2.00e+02 s',
      deckLines: [{ file: 'case.xml', line: 7 }],
      frames: ['geos::Pump::check(double)'],
    });
    expect(textOfReport(error)).toBe('pump (case.xml, l.7): too low');
  });

  test('tells failures apart by their words, but not by numbers and paths', () => {
    const keyOf = (text) => failure(...report(text)).key;
    expect(keyOf('-1.5e3 is low in /a/b.csv')).toBe(keyOf('7 is low in data/c.csv'));
    expect(keyOf('it is low')).not.toBe(keyOf('it is high'));
    expect(keyOf('refused:\ntable1')).not.toBe(keyOf('refused:\ntable2'));
    expect(keyOf('no x\nAll available tags are: a, b')).toBe(
      keyOf('no x\nAll available tags are: a'),
    );
    expect(keyOf('low')).not.toBe(failure(...report('low', 'Pump.cpp:40')).key);
  });
});

test('a signal is the same in both layouts', () => {
  const newer = (text) =>
    failure('***** ExternalError', '***** Rank 0', '***** Message from Signal:', text);
  expect(newer('Floating point error encountered:')).toEqual(
    failure('Received signal 8: Floating point exception'),
  );
  expect(newer('Signal encountered (no. 11): Segmentation fault').words).toBe('the signal 11');
});

test("crashes differ by GEOS's top frames", () => {
  const crash = (top) =>
    failure(
      'Received signal 11: x',
      '** StackTrace of 3 frames **',
      'Frame 0: /lib/libc.so.6',
      `Frame 1: geos::${top}(int)`,
    );
  expect(crash('read')).toMatchObject({ words: 'the signal 11 in geos::read', isVague: false });
  expect(crash('read').key).not.toBe(crash('write').key);
});

test("a library's exception has no source line, and goes by its message", () => {
  const thrown = (text) => failure('***** Exception', '***** Rank 0', '***** Message :', text);
  expect(thrown('map::at').words).toBe("GEOS's exception: map::at");
  expect(thrown('map::at').key).not.toBe(thrown('bad_alloc').key);
});

test('a warning is no failure, and ends with its own text', () => {
  const log = logOf(
    '***** WARNING',
    '***** LOCATION: a.cpp:1',
    '***** Rank 0: odd',
    'Solvers: adding x',
    '',
    '***** LOCATION: b.cpp:2',
    '***** Rank 0: bad',
  );
  expect([...log.warnings, log.error].map(({ kind, message }) => [kind, ...message])).toEqual([
    ['warning', 'odd'],
    ['exception', 'bad'],
  ]);
});

describe.each(Object.entries(LAYOUTS))('in the %s layout', (_, report) => {
  const REMARK = [
    '***** Error',
    '***** Rank 0',
    '***** Message from post GEOS loading:',
    'a library chats',
    '',
    '*****',
  ];

  test("a library's remark is the failure only if nothing else is, and GEOS did not go on", () => {
    expect(failure(...REMARK, ...report('too low'))).toEqual(failure(...report('too low')));
    expect(failure(...Array(50).fill(REMARK).flat(), ...report('too low')).words).toContain(
      'too low',
    );
    expect(failure(...REMARK).words).toContain('a library chats');
    expect(failure(...REMARK, 'Time: 0 s, dt: 1 s').words).toBe('exit code 1');
  });

  test('a place inside a path, and a list of names, are no part of the failure', () => {
    const keyOf = (line, names) =>
      failure(
        ...report(
          `Group /domain/rock(case.xml,l.${line})/block has no wrapper named head\nThe wrappers of block are: { ${names} }`,
        ),
      ).key;
    expect(keyOf(29, 'a, b')).toBe(keyOf(3, 'a'));
  });

  test('a failed step comes with its time, its residuals and the warning before it', () => {
    const warned = [
      '***** WARNING',
      '***** LOCATION: /src/Pump.cpp:3',
      'Warning!',
      'z is not held',
    ];
    const log = logOf(
      'Time: 5 s, dt: 1 s',
      ...warned,
      '  ( Rflow ) = ( 9 )',
      ...warned,
      '  ( Rflow ) = ( 2 )',
      ...report('Nonconverged step'),
    );
    expect(describeReport(log.error)).toBe(
      'pump: Nonconverged step. This is in the step at t = 5 s. The last residuals: ( Rflow ) = ( 2 ). Before it, GEOS warned: z is not held',
    );
    expect(log.warnings.map(textOfReport)).toEqual(['z is not held']);
  });
});

test('an error keeps the one that is nested in it', () => {
  const { error } = logOf(
    '***** ERROR',
    '***** LOCATION: /a.cpp:1',
    '***** Rank 0: table t: ',
    '***** LOCATION: /b.hpp:2',
    '***** Rank 0: x.csv is no numbers',
  );
  expect(describeReport(error)).toBe('table t: x.csv is no numbers');
});

test('only the last name of a path is published', () => {
  expect(
    withLastNames("well/radius in kg/m3: no '/home/me/x.csv', ../secret/y.csv or own/z.csv"),
  ).toBe("well/radius in kg/m3: no 'x.csv', y.csv or z.csv");
});
