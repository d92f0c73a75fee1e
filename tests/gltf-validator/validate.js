// Validates each GLB named on the command line, and prints a line for each error.
const { readFileSync } = require('node:fs');
const { basename } = require('node:path');
const { validateBytes } = require('gltf-validator');

async function main() {
  for (const file of process.argv.slice(2)) {
    const report = await validateBytes(new Uint8Array(readFileSync(file)), { maxIssues: 0, writeTimestamp: false });
    for (const issue of report.issues.messages.filter((message) => message.severity === 0)) {
      console.log(`${basename(file)}: ${issue.code} at ${issue.pointer ?? issue.offset}: ${issue.message}`);
    }
  }
}

main().catch((error) => {
  console.log(`The validator failed: ${error}`);
  process.exitCode = 1;
});
