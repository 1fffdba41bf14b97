// For each path on stdin, prints one line of JSON: what src/mesh/ reads from that file, or why it reads nothing.
const fs = require('node:fs');
const path = require('node:path');
const readline = require('node:readline');
const { buildSync } = require('esbuild');

const outfile = path.join(__dirname, '..', '..', 'build', 'mesh-reader.js');
const contents = ['read', 'model', 'numbers']
  .map((name) => `export * from '../../src/mesh/${name}';`)
  .join('');
buildSync({ stdin: { contents, resolveDir: __dirname }, bundle: true, platform: 'node', outfile });
const { allOf, MeshFault, Misreading, readMesh, WHOLE } = require(outfile);

function meshFile(name) {
  const bytes = fs.readFileSync(name);
  return {
    extension: path.extname(name),
    size: bytes.length,
    async *range(start, end) {
      if (end > start) yield bytes.subarray(start, end);
    },
    piece(other) {
      const piece = path.resolve(path.dirname(name), other);
      return fs.statSync(piece, { throwIfNoEntry: false })?.isFile() ? meshFile(piece) : undefined;
    },
  };
}

async function valuesIn(arrays) {
  const values = {};
  for (const [name, array] of arrays) if (!array.isPassedOver) values[name] = await allOf(array);
  return values;
}

async function read(name) {
  try {
    const { points, types, offsets, connectivity, cellData, pointData } = (
      await readMesh(meshFile(name))
    ).get(WHOLE);
    const geometry = await valuesIn(Object.entries({ points, types, offsets, connectivity }));
    return {
      mesh: {
        ...geometry,
        cellData: await valuesIn(cellData.arrays),
        pointData: await valuesIn(pointData.arrays),
      },
    };
  } catch (cause) {
    if (!(cause instanceof MeshFault)) throw cause;
    return { [cause instanceof Misreading ? 'misread' : 'unread']: cause.message };
  }
}

(async () => {
  for await (const name of readline.createInterface(process.stdin)) {
    console.log(JSON.stringify(await read(name)));
  }
})();
