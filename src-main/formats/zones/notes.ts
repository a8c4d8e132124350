const NAMES_SHOWN = 3;

function firstNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, NAMES_SHOWN).map((name) => `"${name}"`);
  return distinct.length > NAMES_SHOWN ? `${shown.join(', ')} and others` : shown.join(', ');
}

/** Notes on the features of one file. Those that say the same thing become one line. */
export class Notes {
  private readonly skips = new Map<string, string[]>();
  private readonly remarks = new Map<string, string[]>();

  /** `reason` is a lower-case clause. */
  skip(name: string, reason: string): void {
    this.file(this.skips, reason, name);
  }

  /** `predicate` completes a sentence that begins with the zone's name. */
  remark(name: string, predicate: string): void {
    this.file(this.remarks, predicate, name);
  }

  lines(): string[] {
    const subject = (names: string[], several: string): string =>
      names.length === 1 ? firstNames(names) : `${several} (${firstNames(names)})`;
    return [
      ...[...this.skips].map(
        ([reason, names]) => `Skipped ${subject(names, `each of ${names.length} features`)}: ${reason}.`,
      ),
      ...[...this.remarks].map(
        ([predicate, names]) => `${subject(names, `Each of ${names.length} zones`)} ${predicate}`,
      ),
    ];
  }

  private file(groups: Map<string, string[]>, text: string, name: string): void {
    const names = groups.get(text) ?? [];
    names.push(name);
    groups.set(text, names);
  }
}
