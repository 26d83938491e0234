// count-tests.js FOLDER [FAILED LEG...]: prints the closing line of a CI run, from each leg's Vitest report in FOLDER.
// Whatever did not pass has failed, a skip included, unless it is in the Windows leg and .ci/windows-skips.txt lists it.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const [folder, ...failedLegs] = process.argv.slice(2);
const allowedSkips = readFileSync(new URL('../.ci/windows-skips.txt', import.meta.url), 'utf8')
  .split('\n')
  .map((line) => line.replace(/#.*/, '').trim().split(/\s+/));

const isAllowed = (file, need) =>
  allowedSkips.some(([path, ...needs]) => file.startsWith(path) && needs.includes(need));

function outcomesOf(leg) {
  const { testResults } = JSON.parse(readFileSync(join(folder, `${leg}.json`), 'utf8'));
  if (testResults.length === 0) return [{ leg, status: 'failed', title: 'no test ran' }];
  return testResults.flatMap(({ name, status, assertionResults }) => {
    const file = name.slice(name.lastIndexOf('/tests/') + 1);
    if (status === 'failed' && assertionResults.length === 0) return [{ leg, status, title: file }];
    return assertionResults.map(({ status, fullName, meta: { missing = [] } = {} }) => {
      const isExcused = leg === 'windows' && missing.length > 0 && missing.every((need) => isAllowed(file, need));
      const title = `${file}: ${fullName}${missing.length > 0 ? ` (needs ${missing.join(', ')})` : ''}`;
      return { leg, status: isExcused ? 'excused' : status, title };
    });
  });
}

const outcomes = readdirSync(folder).flatMap((name) => outcomesOf(basename(name, '.json')));
const count = (status) => outcomes.filter((outcome) => outcome.status === status).length;
const failures = outcomes.filter(({ status }) => status !== 'passed' && status !== 'excused');
for (const leg of failedLegs) {
  if (!failures.some((failure) => failure.leg === leg)) failures.push({ leg, status: 'failed', title: 'see above' });
}
for (const { leg, status, title } of failures) console.log(`${leg}: ${status}: ${title}`);
if (count('excused') > 0) console.log(`${count('excused')} listed tests cannot run under Wine`);
console.log(`${count('passed')} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
