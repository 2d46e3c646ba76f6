// Runs files of model code in Node.js, printing as run-script does.
const fs = require('fs'), util = require('util'), vm = require('vm');

const lines = [];
const log = (...values) => lines.push(util.formatWithOptions({ breakLength: Infinity, compact: true }, ...values));
for (const path of process.argv.slice(2)) {
  lines.push(`# ${path}`);
  try {
    vm.runInNewContext(`(function (g0, g1, g2, g3) {${fs.readFileSync(path, 'utf8')}\n})()`, { console: { log } });
  } catch (error) {
    lines.push(`error: ${error}`);
  }
}
process.stdout.write(lines.join('\n') + '\n');
