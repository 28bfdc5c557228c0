// What a dispatcher may do to an id. A string is the reason why not.
import { MAX_TRAINS, type DescribedTrain, type NewTrain, type TrainEdit } from '@highball/contracts';
import { get, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { iso, trackIn } from '../reading';
import { headOf } from './board';
import { classOn } from './naming';

export function nameTrain(
  territory: Territory,
  picture: Picture,
  trainId: string,
  { track, ...given }: NewTrain,
  nowMs: number,
): DescribedTrain | string {
  const trains = Object.values(picture.trains);
  if (trains.length >= MAX_TRAINS) return `There are already ${MAX_TRAINS} trains. Remove one first.`;
  const unknown = trains.find(
    ({ tracks, irregular }) => irregular?.kind === 'unexplained' && tracks.includes(track),
  );
  if (unknown) return editTrain(territory, picture, unknown, given, nowMs);
  const train = {
    trainId,
    name: '',
    class: classOn(territory, picture, track),
    tracks: [],
    since: iso(nowMs),
  };
  return editTrain(territory, picture, train, { track, ...given }, nowMs);
}

export function editTrain(
  territory: Territory,
  picture: Picture,
  before: DescribedTrain,
  edit: TrainEdit,
  nowMs: number,
): DescribedTrain | string {
  const { name = before.name, track, heading = before.heading, switching = before.switching } = edit;
  const twin = (other: DescribedTrain) =>
    other.trainId !== before.trainId && other.name.toLowerCase() === name.toLowerCase();
  if (name !== before.name && Object.values(picture.trains).some(twin)) {
    return `There is already a train ${name}. Choose another name.`;
  }
  if (track !== undefined && trackIn(picture, track)?.state !== 'occupied') {
    return `${track} does not show occupied. Put the id on a track that does.`;
  }
  const kept = (given: string | null | undefined, was: string | undefined) =>
    given === undefined ? was : given === null || given === '' ? undefined : given;
  const dueAt = kept(edit.dueAt, before.dueAt);
  const turned = before.heading !== undefined && heading !== before.heading;
  // To place an id, or to name one that was unexplained, is to account for it.
  const accounted =
    track !== undefined ||
    edit.heading !== undefined ||
    (edit.name !== undefined && before.irregular?.kind === 'unexplained');
  const train: DescribedTrain = {
    ...before,
    name,
    heading,
    class: edit.class ?? before.class,
    tracks: turned ? before.tracks.toReversed() : before.tracks,
    engine: kept(edit.engine, before.engine),
    crew: kept(edit.crew, before.crew),
    exit: kept(edit.exit, before.exit),
    dueAt: dueAt && iso(Date.parse(dueAt)),
    switching: switching ? true : undefined,
    ...(accounted && { irregular: undefined }),
    ...(track !== undefined && { tracks: [track], since: iso(nowMs), lost: undefined, inSpur: undefined }),
  };
  if (switching && !isLockedIn(territory, picture, train)) {
    return `${name} cannot be switching: that is for a freight that stands wholly on one track, stored or at an industry.`;
  }
  const absent = (train.lost ?? train.inSpur) ? true : undefined;
  // One that went in at a hand switch needed no word from the dispatcher, and stays there.
  const inSpur = switching === true || (before.inSpur === true && !before.switching);
  return { ...train, lost: inSpur ? undefined : absent, inSpur: inSpur ? absent : undefined };
}

function isLockedIn(territory: Territory, picture: Picture, train: DescribedTrain): boolean {
  const track = get(territory.tracks, headOf(train));
  const atIndustry = territory.landmarks.some(
    ({ kind, tracks }) => kind === 'industry' && tracks.includes(track.id),
  );
  return (
    train.class === 'freight' &&
    train.tracks.length === 1 &&
    !track.interlocked &&
    (atIndustry || trackIn(picture, track.id)?.stored === 'freight')
  );
}
