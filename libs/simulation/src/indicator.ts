// The desk's picture of a simulated railroad, brought up to date in place when somebody looks.
import type { Indications } from '@highball/contracts';
import { emptyPicture, Translator, type Picture } from '@highball/dispatch';
import type { Railroad } from '@highball/railroad';

export class Indicator {
  private readonly picture: Picture;
  private readonly translator: Translator;
  private readonly heard = new Map<string, Indications>();
  private version = -1;

  constructor(private readonly railroad: Railroad) {
    this.picture = emptyPicture(railroad.territory);
    this.translator = new Translator(railroad.territory, this.picture);
  }

  readonly look = (): Picture => {
    const { railroad, picture } = this;
    if (railroad.version === this.version) return picture;
    this.version = railroad.version;
    for (const id of Object.keys(railroad.territory.controlPoints)) {
      const indications = railroad.indications(id);
      if (!indications || indications === this.heard.get(id)) continue;
      this.heard.set(id, indications);
      for (const event of this.translator.heard(id, indications, railroad.nowMs)) {
        if (event.type === 'state') picture.objects[event.id] = event;
        else if (event.type === 'control-point') picture.controlPoints[event.id] = event;
      }
    }
    return picture;
  };
}
