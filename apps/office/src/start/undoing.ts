type Undo = () => Promise<void> | void;

/** Each step of a start says how it is undone. Closing, or a failure part-way, undoes them last first. */
export class Undoing {
  private readonly undos: Undo[] = [];
  private running: Promise<void> | undefined;

  readonly add = (undo: Undo): void => void this.undos.push(undo);
  readonly run = (): Promise<void> => (this.running ??= this.undoAll());

  private async undoAll(): Promise<void> {
    for (const undo of this.undos.toReversed()) await undo();
  }
}
