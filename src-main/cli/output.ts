/** What a command has to say. The shell prints `json` or `lines`, and exits with `exitCode`. */
export interface Output {
  exitCode: 0 | 1;
  json: object;
  lines: string[];
  /** Lines for standard error, where standard output is a table that another program may read. */
  asides?: string[];
}

/** Columns padded to their widest cell. The first is aligned left, and the rest right. */
export function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  '),
  );
}

export const warningLines = (warnings: readonly string[]): string[] => warnings.map((warning) => `Note: ${warning}`);
