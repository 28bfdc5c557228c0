// The places where a train has a choice of two tracks, found from the routes.
import type { Heading } from '@highball/contracts';
import { beyondExit, get, type Route, type Territory } from '@highball/territory';
import { courseOver, reversesOf, roomFt } from '../running';

export interface Siding {
  track: string;
  heading: Heading;
  /** The routes from one signal into it and along the main beside it. */
  into: Route;
  past: Route;
  milepost: number;
  /** The longest train that stands clear in it. */
  roomFt: number;
}

export const milepostOf = ({ places, signals }: Territory, signal: string): number =>
  get(places, get(signals, signal).place).milepost;

/** Miles ahead of a milepost on a heading: negative behind it. */
export const milesAhead = ({ headings }: Territory, heading: Heading, from: number, to: number): number =>
  heading === headings.increasing ? to - from : from - to;

export const plainRoutes = ({ routes }: Territory): Route[] =>
  Object.values(routes).filter(({ plain }) => plain);

/** Each siding of single track once for each heading, in the order that trains meet them. */
export const sidingsOf = (territory: Territory): Siding[] =>
  choices(territory).filter((choice) => !isDouble(territory, choice));

/** Where a train on double track can cross to the other main. */
export const crossoversOf = (territory: Territory): Siding[] =>
  choices(territory).filter((choice) => isDouble(territory, choice));

function choices(territory: Territory): Siding[] {
  const routes = plainRoutes(territory).filter(({ entrance }) => !isFreightLead(territory, entrance));
  const endOf = (route: Route) => {
    const { next } = beyondExit(territory, route);
    return next === undefined ? undefined : get(territory.signals, next).controlPoint;
  };
  // A track that is called a siding is one, even if the switch lies normal for it.
  const aside = (route: Route) =>
    /siding/i.test(get(territory.tracks, route.exit).name ?? '') ? Infinity : reversesOf(territory, [route]);
  return routes
    .flatMap((into): Siding[] => {
      const past = routes.find(
        (other) =>
          other.entrance === into.entrance &&
          other.exit !== into.exit &&
          endOf(other) === endOf(into) &&
          aside(other) < aside(into),
      );
      if (!past || endOf(into) === undefined) return [];
      const [milepost, room] = [
        milepostOf(territory, into.entrance),
        roomFt(territory, courseOver(territory, [into])),
      ];
      return [{ track: into.exit, heading: into.heading, into, past, milepost, roomFt: Math.floor(room) }];
    })
    .sort(
      (a, b) =>
        a.heading.localeCompare(b.heading) || milesAhead(territory, a.heading, b.milepost, a.milepost),
    );
}

const isFreightLead = ({ tracks, signals }: Territory, signal: string) =>
  get(tracks, get(signals, signal).approach).reserved === 'freight';

/** The other track has a main of its own leading onto it. */
const isDouble = (territory: Territory, { into }: Siding) =>
  plainRoutes(territory).some(
    ({ entrance, exit, heading }) =>
      exit === into.exit &&
      heading === into.heading &&
      entrance !== into.entrance &&
      !isFreightLead(territory, entrance),
  );
