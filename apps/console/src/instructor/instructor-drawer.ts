import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { FAULT_TARGETS, TrainClass, type FaultType, type Fitting, type Heading } from '@highball/contracts';
import { FAULT_NAMES } from '@highball/dispatch';
import { equipmentIn, faultsIn } from '../cab/equipment';
import { injectTerritory } from '../office/territory';
import { Instructor } from './instructor';
import { outOfSpur } from './out-of-spur';

const FITTINGS: Record<string, Fitting | undefined> = {
  reckless: { engineer: 'never-brakes' },
  unequipped: { equipped: false },
};

@Component({
  selector: 'hb-instructor-drawer',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'panel', role: 'region', 'aria-label': 'Instructor' },
  templateUrl: './instructor-drawer.html',
  styleUrl: './instructor-drawer.css',
})
export class InstructorDrawer {
  protected readonly instructor = inject(Instructor);
  private readonly territory = injectTerritory();
  private readonly first = viewChild.required<ElementRef<HTMLElement>>('train');

  protected readonly names = FAULT_NAMES;
  protected readonly types = faultsIn(this.territory(), Object.keys(FAULT_NAMES) as FaultType[]);
  protected readonly fitted = equipmentIn(this.territory()).length > 0;
  protected readonly fitting = signal('');
  protected readonly classes = TrainClass.options;
  protected readonly type = signal<FaultType>('shunt-loss');
  protected readonly headings = computed(() => Object.values(this.territory().headings));
  protected readonly standingRoom = computed(() =>
    Object.values(this.territory().tracks)
      .filter(({ interlocked }) => !interlocked)
      .sort((one, other) => Number(other.edge) - Number(one.edge)),
  );
  protected readonly handSwitches = computed(() =>
    Object.values(this.territory().devices).filter(({ hand }) => hand),
  );
  protected readonly targets = computed(() => {
    const { tracks, devices, controlPoints } = this.territory();
    const kind = FAULT_TARGETS[this.type()];
    if (kind === 'train') return this.instructor.truth().trains.map(({ train }) => train);
    return Object.values({ track: tracks, device: devices, 'control-point': controlPoints }[kind])
      .filter(
        (each: object) =>
          this.type() !== 'intrusion' || ('intrusionDetection' in each && each.intrusionDetection),
      )
      .map(({ id }: { id: string }) => id);
  });

  constructor() {
    afterNextRender(() => this.first().nativeElement.focus());
  }

  protected choose(type: string): void {
    this.type.set(type as FaultType);
  }

  protected place(train: string, trainClass: string, track: string, heading: string): void {
    const place = { train, track, class: trainClass as TrainClass, heading: heading as Heading };
    void this.instructor.act({ action: 'place', ...place, ...FITTINGS[this.fitting()] });
  }

  /** The way into the territory from an edge track, which is how a train placed there is wanted. */
  protected inward(id: string, otherwise: string): string {
    const { tracks, signals } = this.territory();
    const facing = Object.values(signals).find(({ approaches }) => approaches.includes(id));
    return tracks[id]?.edge && facing ? facing.governs : otherwise;
  }

  protected spursAt(tracks: string[]): string[] {
    return tracks.flatMap((id) => this.territory().tracks[id]?.handSwitches ?? []);
  }

  protected emerge(train: string, from: string, heading: string): void {
    void this.instructor.act(outOfSpur(this.territory(), from, train, heading as Heading));
  }

  protected inject(target: string, seconds: string): void {
    const lasts = seconds !== '' && this.type() !== 'overrun';
    void this.instructor.act({
      action: 'fault',
      type: this.type(),
      target,
      ...(lasts && { seconds: Number(seconds) }),
    });
  }
}
