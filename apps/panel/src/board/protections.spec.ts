import { sayProtections } from './protections';

test('what is held is told once for each directive, by its number', () => {
  expect(
    sayProtections([
      { type: 'protect', number: 300115003, target: 'TK1' },
      { type: 'restrict', number: 300115004, target: 'TK2', fromMilepost: 0.1 + 0.2, toMilepost: 2, mph: 25 },
      { type: 'protect', number: 300115003, target: 'CP242.1SW' },
    ]),
  ).toEqual(['Form D 0115-3: TK1 protected; CP242.1SW protected', 'Form D 0115-4: TK2 25 mph, MP 0.3 to 2']);
});
