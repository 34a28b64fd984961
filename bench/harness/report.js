import { topFunctions } from './profile.js';

export const format = (number) => (number >= 100 ? Math.round(number).toLocaleString('en') : number.toPrecision(3));

function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
    console.log(`  ${cells.join('   ')}`);
  }
}

function printFigures(contestants) {
  const [first] = contestants;
  const [main, ...others] = Object.keys(first.medians);
  const rows = contestants.map(({ name, runs, medians }) => {
    const values = runs.map((run) => run[main]);
    return [
      name,
      format(medians[main]),
      `${format(Math.min(...values))} to ${format(Math.max(...values))}`,
      `${(first.medians[main] / medians[main]).toFixed(2)}×`,
      ...others.map((figure) => format(medians[figure])),
    ];
  });
  printTable([['', main, 'range', `${first.name} ÷ this`, ...others], ...rows]);

  const capped = contestants.filter(({ medians }) => medians['wrk CPU %'] > 95).map(({ name }) => name);
  if (capped.length > 0)
    console.log(`  wrk saturated its core, so these servers may be faster than shown: ${capped.join(', ')}`);
}

function printTarget({ of, against, figure, value, atLeast, atMost, met }) {
  const times = against ? '×' : '';
  const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  const found = `${of}, ${figure}: ${format(value)}${against ? `× ${against}` : ''}`;
  console.log(`  ${met ? 'met   ' : 'MISSED'}  ${found} (target: ${bound}${times})`);
}

export function printResult({ contestants, targets }) {
  if (contestants.length === 0) return console.log('  No contestant ran.');
  printFigures(contestants);
  targets.forEach(printTarget);
  for (const { name, profileFolder } of contestants.filter((contestant) => contestant.profileFolder)) {
    console.log(`\n  CPU time of ${name}, from launch to exit (${profileFolder})`);
    for (const line of topFunctions(profileFolder)) console.log(`  ${line}`);
  }
}
