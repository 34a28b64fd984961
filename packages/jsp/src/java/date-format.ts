/** Java's `Date.toString`. */
export function dateToString(date: Date): string {
  const [weekday, month, day, year, time] = date.toString().split(' ');
  return [weekday, month, day, time, 'UTC', year].join(' ');
}
