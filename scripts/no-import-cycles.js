// An ESLint rule. The published ones pass over imports of types, which tangle files for a reader just as much.
const fs = require('node:fs');
const path = require('node:path');
const { preProcessFile } = require('typescript');

function importsOf(file, text = fs.readFileSync(file, 'utf8')) {
  return preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      file: path.resolve(file, '..', `${fileName.replace(/\.js$/, '')}.ts`),
      pos,
    }))
    .filter((imported) => fs.existsSync(imported.file));
}

const known = new Map();

/** The files on a way from one file to another, if there is one. */
function wayBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  if (!known.has(from)) known.set(from, importsOf(from));
  for (const { file } of known.get(from)) {
    const way = wayBetween(file, to, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

module.exports = {
  create: ({ filename, sourceCode, report, cwd }) => ({
    Program() {
      for (const { file, pos } of importsOf(filename, sourceCode.text)) {
        const way = wayBetween(file, filename)?.map((each) => path.relative(cwd, each));
        if (way) {
          report({
            loc: sourceCode.getLocFromIndex(pos),
            message: `Import cycle: ${way.join(' → ')}`,
          });
        }
      }
    },
  }),
};
