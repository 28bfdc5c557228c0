/** A window that is covered draws no frames, and its alarms must still sound. */
const LONGEST_WAIT_MS = 100;

/** Gathers what comes between two frames, so that it is taken in once, just before it can be seen. */
export class EachFrame<Item> {
  private items: Item[] = [];
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly take: (items: Item[]) => void,
    private readonly draw: () => void,
  ) {}

  add(items: Item[]): void {
    this.items.push(...items);
    // A hidden tab's timers may wait a whole minute.
    if (document.hidden) this.flush();
    else if (this.timer === undefined) {
      this.timer = setTimeout(() => this.flush(), LONGEST_WAIT_MS);
      this.frame = requestAnimationFrame(() => {
        this.flush();
        this.draw();
      });
    }
  }

  flush(): void {
    const { items } = this;
    this.drop();
    if (items.length > 0) this.take(items);
  }

  drop(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.timer = undefined;
    this.items = [];
  }
}
