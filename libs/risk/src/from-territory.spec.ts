import { PASSING_SIDING, passingSiding, territoryFrom } from '@highball/testing';
import { assess, corridorOf, JournalVisits, readSimulation } from '.';

const RATES = { passengerRate: 1e-7, freightRate: 1e-6, brakeFailure: 0, humanFailure: 0, carLength: 60 };
const TRIPS = [
  ['F1', 'freight', 'east', 'SIDING', 0, 900],
  ['P1', 'passenger', 'west', 'MAIN', 100, 160],
  ['P2', 'passenger', 'east', 'MAIN', 500, 560],
  ['P3', 'passenger', 'west', 'MAIN', 900, 960],
  ['P4', 'passenger', 'east', 'MAIN', 2000, 2060],
] as const;

function simulated(changes = {}) {
  const trips = TRIPS.map(([id, kind, heading, track, fromS, toS]) => ({
    id,
    class: kind,
    heading,
    tracks: [{ track, fromS, toS }],
  }));
  const json = JSON.stringify({ format: 1, territory: 'siding', days: 2, trips, ...changes });
  return readSimulation({ file: 's.json', bytes: Buffer.from(json) }, passingSiding());
}
const risksOf = (movements) =>
  assess(corridorOf(passingSiding(), movements, { ...RATES, centers: 15 })).segments;

describe('risk on a territory', () => {
  it('counts the meets and passes of a simulation, from each track toward the other', () => {
    const [siding, main] = risksOf(simulated());
    expect(siding).toMatchObject({
      segment: 'SIDING toward MAIN',
      fromMilepost: 1.06,
      toMilepost: 1.94,
      trainsPerDay: 0.5,
      meetsPerTrain: 1,
      passesPerTrain: 1,
      closeWithoutDetection: true,
    });
    expect(siding.meetPresence).toBeCloseTo(((0.7333 * 65 ** 2) / 4.5 + 200 + 60) / (0.88 * 5280), 9);
    expect(main).toMatchObject({
      trainsPerDay: 2,
      meetsPerTrain: 0.25,
      passesPerTrain: 0.25,
      derailmentPerTrainMile: 1e-7,
    });
  });

  it('finds the same in a journal', () => {
    const visits = new JournalVisits();
    const events = TRIPS.flatMap(([trainId, kind, heading, track, fromS, toS]) => [
      { atS: fromS, change: 'entered', train: { trainId, heading, tracks: [track] } },
      { atS: toS, change: 'stepped', train: { trainId, class: kind, heading, tracks: ['B.1T'] } },
      { atS: toS + 9, change: 'left', train: { trainId, class: kind, heading, tracks: ['B.1T'] } },
    ]).sort((one, other) => one.atS - other.atS);
    for (const { atS, ...event } of events)
      visits.add({ type: 'train', time: new Date(atS * 1000).toISOString(), ...event } as never);
    expect(risksOf(visits.movements(0, 2 * 86_400_000))).toEqual(risksOf(simulated()));
  });

  it('says why a record without meets shows no risk', () => {
    const notesOf = (changes) =>
      corridorOf(passingSiding(), simulated(changes), { ...RATES, centers: 15 }).notes.join();
    expect(notesOf({ trips: [] })).toContain('No meet or pass');
    expect(notesOf({})).not.toContain('No meet or pass');
  });

  it('cuts segments where the track centers change', () => {
    const territory = territoryFrom(`${PASSING_SIDING}trackCenters:
  - {from: 0, to: 3, feet: 14}
  - {from: 1.5, to: 2, tracks: [main, SIDING], feet: 25, barrier: true, higher: siding}`);
    const { segments } = assess(corridorOf(territory, simulated(), { ...RATES, barrierFailure: 0.5 }));
    const [near, far] = segments.filter(({ segment }) => segment.startsWith('SIDING'));
    expect(near).toMatchObject({ toMilepost: 1.5, centersFt: 14, closeWithoutDetection: true });
    expect(far).toMatchObject({ fromMilepost: 1.5, factors: { elevation: 1 }, closeWithoutDetection: false });
    expect(far.intrusion).toBeCloseTo(0.559985 / 2, 6);
  });

  it('refuses track centers that cannot be', () => {
    const text = `${PASSING_SIDING}trackCenters:
  - {from: 0, to: 3, tracks: [MAIN, WEST], feet: 14}
  - {from: 0, to: 2, feet: 14, higher: MAIN}
  - {from: 1, to: 3, feet: 14}`;
    expect(() => territoryFrom(text)).toThrow(/do not lie alongside.*\n.*MAIN is not among.*\n.*overlap/);
  });

  it('names all that is missing, and refuses the wrong simulation', () => {
    expect(() => corridorOf(passingSiding(), simulated(), {})).toThrow(
      /--passenger-rate[^]*track centers[^]*--car-length[^]*--brake-failure[^]*--human-failure[^]*--freight-rate/,
    );
    expect(() => simulated({ territory: 'other' })).toThrow('is of other');
    expect(() => simulated({ violations: [{}] })).toThrow('ended early, in a violation');
    expect(() => simulated({ trips: [{}] })).toThrow('"trips.0.id" is missing');
  });
});
