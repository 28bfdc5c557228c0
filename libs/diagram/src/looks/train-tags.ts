import type { Territory } from '@highball/territory';
import { CHARACTER_PX } from '../layout/figures';
import type { ShownTrain } from './overlay';

const LETTERS = { passenger: 'P', freight: 'F' };
const POINT_PX = 8;
const LETTER_PX = 16;
const GAP_PX = 3;
const TRIM_PX = POINT_PX + LETTER_PX + 8;
const MARK_PX = { auto: 41, cutOut: 59 };
const FEWEST_CHARACTERS = 3;

export interface TrainTag {
  id: string;
  class: string;
  unseen: boolean;
  cutOut: boolean;
  automatic: boolean;
  letter: string;
  text: string;
  /** Its left edge, from that of the first tag. */
  x: number;
  width: number;
  /** With the marks that stand beside it. */
  span: number;
  autoAt: string;
  cutOutAt: string;
  outline: string;
  letterX: number;
  textX: number;
}

export const describeTrain = (train: ShownTrain) =>
  [
    train.heading && `${train.heading}ward`,
    train.class ?? 'train',
    train.id,
    train.unseen && '(not detected)',
    train.cutOut && '(equipment cut out)',
    train.automatic && '(routed automatically)',
  ]
    .filter(Boolean)
    .join(' ');

export const widthOfTags = (tags: TrainTag[]) => tags.reduce((sum, { span }) => sum + span + GAP_PX, 0);

/** Tags in a row, each pointing the way that its train heads. Ids lose their start, which tells least, to fit. */
export function trainTags(
  { increasing }: Pick<Territory['headings'], 'increasing'>,
  trains: readonly ShownTrain[],
  roomPx: number,
  marks: 'above' | 'beside' = 'above',
): TrainTag[] {
  const fit = Math.floor((roomPx / trains.length - TRIM_PX - GAP_PX) / CHARACTER_PX);
  const most = Math.max(fit, FEWEST_CHARACTERS);
  let next = 0;
  return trains.map(
    ({ id, class: trainClass, heading, unseen = false, cutOut = false, automatic = false }) => {
      const text = id.length > most ? `…${id.slice(1 - most)}` : id;
      const [x, width] = [next, text.length * CHARACTER_PX + TRIM_PX];
      const [autoPx, cutOutPx] = [automatic ? MARK_PX.auto : 0, cutOut ? MARK_PX.cutOut : 0];
      const beside = marks === 'beside';
      const span = beside ? width + autoPx + cutOutPx : width;
      next += span + GAP_PX;
      const leftward = heading !== undefined && heading !== increasing;
      const [left, right] = [leftward ? POINT_PX : 0, heading === increasing ? width - POINT_PX : width];
      return {
        id,
        text,
        unseen,
        cutOut,
        automatic,
        x,
        width,
        span,
        autoAt: beside ? `${width + autoPx / 2 + 1} 0` : `${width / 2} ${cutOut ? -31 : -16}`,
        cutOutAt: beside ? `${span - cutOutPx / 2 + 1} 0` : `${width / 2} -16`,
        class: trainClass ?? 'unknown',
        letter: trainClass ? LETTERS[trainClass] : '?',
        outline: `M0 0L${left} -10H${right}L${width} 0L${right} 10H${left}Z`,
        letterX: left + 9,
        textX: (left + LETTER_PX + right) / 2 + 1,
      };
    },
  );
}
