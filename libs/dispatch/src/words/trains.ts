import { latenessS, type DescribedTrain, type Equipment } from '@highball/contracts';

/** The track that a train's id is shown on. */
export const headOf = ({ tracks }: DescribedTrain) => tracks.at(-1) ?? '';

export function conditionOf({ lost, inSpur, switching }: DescribedTrain): string | undefined {
  if (lost) return 'lost';
  if (inSpur) return 'in the spur';
  return switching ? 'switching' : undefined;
}

export const EQUIPMENT_NAMES: Record<Equipment, string> = { 'cab-signals': 'cab signals', acses: 'ACSES' };

export function sayTrain(train: DescribedTrain): string {
  const { heading, engine, crew } = train;
  return [
    `${train.class ?? 'class not known,'} on ${headOf(train)}`,
    heading && `${heading}ward`,
    train.exit && `bound for ${train.exit}`,
    conditionOf(train),
    ...(train.cutOut ?? []).map((equipment) => `${EQUIPMENT_NAMES[equipment]} cut out`),
    engine && `engine ${engine}`,
    crew && `crew ${crew}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** In whole minutes. Empty for a train that runs to no time. */
export function sayLateness(train: DescribedTrain, nowMs: number): string {
  const seconds = latenessS(train, nowMs);
  if (seconds === undefined) return '';
  const minutes = Math.trunc(seconds / 60);
  return minutes === 0 ? 'on time' : `${Math.abs(minutes)} min ${minutes > 0 ? 'late' : 'early'}`;
}
