// A unit on a test bench. Its train keeps whatever speed it is given, until the penalty brake takes it down.
import type { TrainClass } from '@highball/contracts';
import { feetPerSecond, type Territory } from '@highball/territory';
import { enforcedAt, overspeedAt } from '../brake';
import type { CabInputs, Fit, Unit } from '../state';
import { cutOut, newUnit, scanUnit, stateOfUnit } from '../unit';

export class Bench {
  readonly fit: Fit;
  unit: Unit;
  inputs: CabInputs = { nowMs: 0, odometerFt: 0, milepost: 1, speedMph: 0, acknowledge: true };

  constructor(
    { cabSignals, acses }: Territory,
    trainClass: TrainClass = 'passenger',
    fit: Partial<Fit> = {},
  ) {
    const { system, chart, reactionS, safetyFactor } = cabSignals!;
    this.fit = {
      class: trainClass,
      lengthFt: 500,
      maxMph: 160,
      restrictedMph: system === 'e-atc' ? 10 : 20,
      braking: { brakeMphPerS: 2, safetyFactor, reactionS },
      system,
      chart,
      acses: acses && { end: acses.end, everywhere: true },
      ...fit,
    };
    this.unit = newUnit(this.fit);
  }

  /** One scan. Inputs stay as they are given, other than transponders and the radio. */
  scan(changes: Partial<CabInputs> = {}): this {
    this.unit = scanUnit(this.fit, this.unit, { ...this.inputs, ...changes });
    this.inputs = { ...this.inputs, ...changes, readings: undefined, radio: undefined };
    return this;
  }

  run(seconds: number, until: (bench: this) => boolean = () => false): this {
    for (let tick = 0; tick < seconds * 4 && !until(this); tick++) {
      const { nowMs, odometerFt } = this.inputs;
      const speedMph = Math.max(0, this.inputs.speedMph - (this.state === 'penalty' ? 0.5 : 0));
      this.scan({ nowMs: nowMs + 250, speedMph, odometerFt: odometerFt + feetPerSecond(speedMph) / 4 });
    }
    return this;
  }

  cutOut(equipment): this {
    this.unit = cutOut(this.unit, equipment, this.inputs);
    return this.scan();
  }

  get state() {
    return stateOfUnit(this.unit);
  }

  get shown() {
    const { display, supervision } = this.unit;
    const { odometerFt } = this.inputs;
    return {
      ...display,
      enforcedMph: enforcedAt(supervision, odometerFt),
      overspeedMph: overspeedAt(supervision, odometerFt),
    };
  }

  recorded(kind: string): string[] {
    return this.unit.records.filter((entry) => entry.kind === kind).map(({ text }) => text);
  }
}
