// npm run rules [-- --check]
// Writes docs/rules.md from the rules of `check`. With --check it only tells whether the page is up to date.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const top = path.join(__dirname, '..');
const PAGE = path.join(top, 'docs', 'rules.md');

const INTRODUCTION = `# The rules of \`check\`

Each finding names its rule, and you can [allow](check.md#allow-a-finding) a rule by that name. The word in brackets is
the rule's [code](problems.md), which several rules may share.

Where "GEOS stops", the finding is an error, except in the cases that its line names, and wherever we cannot be sure.
Where "GEOS runs", it is a warning. A rule with no date holds for all the releases that we know, though the
[builds that proved them](evidence.md) go back only to September 2023. Some rules are tables whose rows have
dates of their own; the message gives those.

<!-- Written by "npm run rules". Edit the rules in src/check/rules/, not this page. -->`;

function loadSource() {
  const contents = `export { RULE_GROUPS } from './check/rules/rules'; export { describeHolds } from './geos/releases';`;
  const outfile = path.join(top, 'node_modules', '.cache', 'geos-deck', 'rules.js');
  esbuild.buildSync({
    stdin: { contents, resolveDir: path.join(top, 'src') },
    bundle: true,
    platform: 'node',
    packages: 'external',
    outfile,
  });
  return require(outfile);
}

function pageText() {
  const { RULE_GROUPS, describeHolds } = loadSource();
  const lineOf = ({ id, code, summary, geos, holds, needs = [], isOnlyRead }) => {
    const facts = [
      `GEOS ${geos}${holds ? `, ${describeHolds(holds)}` : ''}.`,
      needs.includes('schema') && 'Only with a schema.',
      needs.includes('no-schema') && 'Only with no schema.',
      isOnlyRead && "Only read in GEOS's source; no GEOS has run it.",
    ];
    return `- **\`${id}\`** [${code}]: ${summary} _${facts.filter(Boolean).join(' ')}_`;
  };
  const groups = Object.entries(RULE_GROUPS).map(
    ([title, rules]) => `## ${title}\n\n${rules.map(lineOf).join('\n')}`,
  );
  return `${[INTRODUCTION, ...groups].join('\n\n')}\n`;
}

if (!process.argv.includes('--check')) fs.writeFileSync(PAGE, pageText());
else if (fs.readFileSync(PAGE, 'utf8') !== pageText()) {
  console.error('docs/rules.md is out of date; run "npm run rules"');
  process.exitCode = 1;
}
