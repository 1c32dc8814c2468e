/**
 * The solution of a square system in integers, by Bareiss's elimination, times the size of its determinant. Each row ends
 * with its right side. Undefined if it is singular.
 */
export function scaledSolution(system: readonly (readonly bigint[])[]): bigint[] | undefined {
  const rows = system.map((row) => row.slice());
  const n = rows.length;
  let determinant = 1n;
  for (let step = 0; step < n; step++) {
    const chosen = rows.findIndex((row, index) => index >= step && row[step] !== 0n);
    if (chosen < 0) return undefined;
    const pivot = rows[chosen];
    [rows[chosen], rows[step]] = [rows[step], pivot];
    for (const row of rows.slice(step + 1))
      for (let place = step + 1; place <= n; place++)
        row[place] = (row[place] * pivot[step] - pivot[place] * row[step]) / determinant;
    determinant = pivot[step];
  }
  const scale = determinant < 0n ? -determinant : determinant;
  const solution = rows.map(() => 0n);
  for (let step = n - 1; step >= 0; step--) {
    let rest = scale * rows[step][n];
    for (let place = step + 1; place < n; place++) rest -= rows[step][place] * solution[place];
    solution[step] = rest / rows[step][step];
  }
  return solution;
}
