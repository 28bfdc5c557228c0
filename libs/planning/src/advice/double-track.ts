// The clear distance that a passenger train needs to run round a freight on the other main.
import type { Heading } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { reversesOf } from '../running';
import { overtakeDistances, type Overtake } from './distances';
import { crossoversOf, milepostOf, milesAhead, plainRoutes } from './sidings';
import { averageMph } from './single-track';
import { sayMiles } from './words';

export interface OvertakeAdvice {
  entrance: string;
  heading: Heading;
  overtake?: Overtake;
  sentence: string;
}

/** One answer for each signal at which a train can cross over. */
export function overtakesOf(territory: Territory): OvertakeAdvice[] {
  const crossovers = crossoversOf(territory);
  const routes = plainRoutes(territory);
  // It can come back wherever two tracks lead onto one, the end of double track included.
  const returns = routes.filter(
    (route) =>
      reversesOf(territory, [route]) > 0 &&
      routes.some(
        (other) =>
          other.exit === route.exit && other.heading === route.heading && other.entrance !== route.entrance,
      ),
  );
  return Object.values(territory.headings).flatMap((heading) => {
    const facing = crossovers.filter((crossover) => crossover.heading === heading);
    const ours = [...new Map(facing.map((crossover) => [crossover.into.entrance, crossover])).values()];
    if (ours.length === 0) return [];
    const [passengerMph, freightMph] = [
      averageMph(territory, 'passenger', heading),
      averageMph(territory, 'freight', heading),
    ];
    return ours.map(({ into: { entrance }, milepost }) => {
      const crossoverMiles = returns
        .filter((route) => route.heading === heading)
        .map((route) => milesAhead(territory, heading, milepost, milepostOf(territory, route.entrance)));
      const overtake = overtakeDistances({ passengerMph, freightMph, crossoverMiles });
      const speeds = `At ${Math.round(passengerMph)} mph against ${Math.round(freightMph)}`;
      const sentence = overtake
        ? `${speeds}, an overtake from ${entrance} takes ${sayMiles(overtake.passMiles)}. The other track must be clear of passenger trains for ${sayMiles(overtake.clearMiles.passenger)}, and of freights for ${sayMiles(overtake.clearMiles.freight)}.`
        : `${speeds}, no crossover lies far enough beyond ${entrance} to overtake a freight without slowing it.`;
      return { entrance, heading, overtake, sentence };
    });
  });
}
