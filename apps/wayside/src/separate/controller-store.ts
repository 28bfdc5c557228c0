// What one controller keeps in its data folder, and whether it may work a given railroad with it.
import type { Territory } from '@highball/territory';
import type { SavedController } from '@highball/vital';
import { join } from 'node:path';
import { controllerMisfit, restrictedSpans, type Spans } from '../saved-field';
import { StateFile } from '../state-file';
import type { Welcome } from './messages';

export interface Kept {
  territory: string;
  railroad: string;
  /** Counts the saves. The track remembers it, and so can tell an old copy of the file. */
  revision: number;
  controller: SavedController;
  restricted?: Spans;
}

const START_ANEW =
  'To start a new railroad instead, stop the track and every controller, and empty all their data folders.';

export class ControllerStore {
  kept: Kept | undefined;
  private readonly file: StateFile<Kept> | undefined;

  constructor(
    dataDir: string | undefined,
    private readonly territory: Territory,
    private readonly id: string,
  ) {
    if (dataDir === undefined) return;
    this.file = new StateFile(join(dataDir, `controller-${encodeURIComponent(id)}.json`));
    this.kept = this.file.read();
    const misfit = this.kept && this.misfit(this.kept);
    if (misfit !== undefined) throw this.file.misfit(territory.id, misfit);
  }

  save(railroad: string, controller: SavedController): void {
    if (JSON.stringify(controller) === JSON.stringify(this.kept?.controller)) return;
    const next = {
      territory: this.territory.id,
      railroad,
      revision: (this.kept?.revision ?? 0) + 1,
      controller,
      restricted: restrictedSpans(this.territory, [controller]),
    };
    this.file?.write(next);
    this.kept = next;
  }

  /** Why it must stay dark on this railroad, with the mend. Locks, modes and blocks are never guessed at. */
  objection({ fingerprint, railroad, revision }: Welcome): string | undefined {
    const { kept, file } = this;
    if (fingerprint !== this.territory.fingerprint)
      return 'the track runs another territory, or another version of it. Start both with the same territory file.';
    if (kept && kept.railroad !== railroad)
      return `${file?.path ?? 'what it remembers'} is the state of another railroad than the track's. Start the track with the --data folder that it had. ${START_ANEW}`;
    if ((kept?.revision ?? 0) >= revision) return undefined;
    const lost = file ? `${file.path} is ${kept ? 'an old copy' : 'missing'}` : 'has no --data folder';
    return `it has worked this railroad before, and ${lost}, so its locks, mode and blocks are not known. Start it with the --data folder that it last had. ${START_ANEW}`;
  }

  private misfit({ territory, controller, restricted }: Kept): string | undefined {
    if (territory !== this.territory.id) return `it is of ${territory}`;
    const { controlPoint } = controller.state;
    return controlPoint === this.id
      ? controllerMisfit(this.territory, controller, restricted)
      : `it is of ${controlPoint}`;
  }
}
