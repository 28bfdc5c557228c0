const MAX_REMEMBERED = 100;

/** Lines already entered, as a shell keeps them. */
export class History {
  private lines: string[] = [];
  /** How many lines back the one on show is; 0 is the line being typed. */
  private depth = 0;
  private draft = '';

  add(line: string): void {
    this.lines = [line, ...this.lines.filter((other) => other !== line)].slice(0, MAX_REMEMBERED);
    this.rewind();
  }

  rewind(): void {
    this.depth = 0;
  }

  step(older: 1 | -1, shown: string): string {
    if (this.depth === 0) this.draft = shown;
    this.depth = Math.min(Math.max(this.depth + older, 0), this.lines.length);
    return this.lines[this.depth - 1] ?? this.draft;
  }
}
