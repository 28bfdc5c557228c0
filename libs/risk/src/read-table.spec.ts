import { ROOT } from '@highball/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assess, readSegmentTable, riskPage } from '.';

const EXAMPLE = readFileSync(join(ROOT, 'deploy/risk.example.csv'), 'utf8');
const read = (text, given = {}, encoding: BufferEncoding = 'utf8') =>
  assess(readSegmentTable({ file: 't.csv', bytes: Buffer.from(text, encoding) }, given));
const problemsIn = (text) => {
  try {
    read(text);
  } catch (error) {
    return error.message.split('\n');
  }
  return [];
};

describe('a table of segments', () => {
  it('is worked out, scored, ranked and flagged', () => {
    const { segments } = read(EXAMPLE);
    const quarry = segments[0];
    const swept = (0.7333 * 65 ** 2) / 2.1 + 600 + 55;
    const hit = (miles) => 1 - (1 - swept / (miles * 5280)) * 0.9999 * 0.999;
    const presence = 1 - (1 - 0.6 * hit(4)) * (1 - 0.4 * hit(6));
    expect(quarry.segment).toBe('Quarry siding');
    expect(quarry.accidentPerTrainMile / (2e-6 * 0.722792 * presence)).toBeCloseTo(1, 5);
    expect(quarry.accidentsPerYear / quarry.accidentPerTrainMile).toBeCloseTo(2 * 6 * 365, 6);
    expect(Object.fromEntries(segments.map((each) => [each.segment, each.factors]))).toEqual({
      'Terminal approach': { curve: 1, structure: 1, speed: -1, detection: -1 },
      'Mill curve': { curve: 1, grade: 1, elevation: 1 },
      'Highway bridge': { structure: 1, speed: 1, detection: -1 },
      'Long tangent': { speed: 1 },
      'Quarry siding': { grade: 1, elevation: -1, speed: 1 },
      'River flats': { speed: 1 },
    });
    const flagged = (text) =>
      read(text).segments.flatMap((each) => (each.closeWithoutDetection ? [each.segment] : []));
    expect(flagged(EXAMPLE)).toEqual(['Quarry siding', 'Mill curve']);
    expect(flagged(EXAMPLE.replace('11,13,15', '11,13,17'))).toEqual(['Mill curve']);
  });

  it('reads the same as a European spreadsheet saves it', () => {
    const saved = EXAMPLE.replaceAll(',', ';')
      .replaceAll('.', ',')
      .replaceAll('\n', '\r\n;;\r\n')
      .replaceAll('yes', 'TRUE');
    expect(read(`\uFEFFStudy;;\r\n${saved}`, {}, 'utf16le').segments).toEqual(read(EXAMPLE).segments);
  });

  it('has no default for a rate, and takes one for every row', () => {
    const text = EXAMPLE.replace('freight rate', 'notes').replace('yes,0.1', 'yes,');
    expect(problemsIn(text)).toEqual([
      expect.stringMatching(/^t.csv:2: There is no column "freight rate".*--freight-rate/),
      expect.stringMatching(/^t.csv:5: "barrier failure" is empty.*--barrier-failure/),
    ]);
    expect(
      read(text, { freightRate: 3e-6, barrierFailure: 0 }).segments[0].derailmentPerTrainMile,
    ).toBeCloseTo(3e-6, 12);
  });

  it('tells every problem at once, and guesses at none', () => {
    const text = EXAMPLE.replace('curve (deg)', 'curve (m)')
      .replace('13.5', 'wide')
      .replace('60,600,50,2', '60,"1,600",50,0.1')
      .replace('lower', 'odd');
    expect(problemsIn(text)).toEqual([
      expect.stringContaining(':2: The column "curve (m)" is not understood'),
      expect.stringContaining(':3: "track centers" is "wide"'),
      expect.stringContaining(':4: "adjacent length" is "1,600", which can be read in two ways'),
      expect.stringContaining(':4: The adjacent train cannot stop'),
      expect.stringContaining(':7: "elevation" is "odd"'),
    ]);
    expect(problemsIn(`from,to\n${'1,2\n'.repeat(5001)}`)).toEqual([
      expect.stringContaining('5001 segments'),
    ]);
  });

  it("keeps users' text as text on the page", () => {
    const written = riskPage(read(EXAMPLE.replace('Mill curve', '<script>')));
    expect(written).not.toContain('<script');
    expect(written).toContain('3. &lt;script&gt;');
  });
});
