// PLANT --6N>--1DR--.                    PAV --2N>--1SW--.
// CAM1 --2N-1>------X--<2S-1-- T1A                       '--<2S-2-- CONN --4N>--3DR--3SW--.
// CAM2 --2N-2>-------X-<2S-2-- T2A                  T1B --2N-1>--1SW----------------------X--5SW--<2S-- SINGLE
//          CP17       '--3DR--<6S-- LEAD            HATCH                CP45              '--7DR--<4S-- ACL
import { overrunFt } from '@highball/territory';
import { shipped } from '@highball/testing';
import { Desk } from '../testing/desk';

const camden = shipped('river-line-camden');

describe('a diamond', () => {
  it('takes one line at a time, and leaves parallel moves free', () => {
    const desk = new Desk('1', camden).do('route CP17.2N-1 T1A', 'route CP17.2S-2 CAM2');
    expect(desk.ask('route CP17.6N LEAD')).toMatchObject({ name: 'route-locked', object: 'CP17.1T' });
  });

  it('has the derails of its other line closed before a signal clears over it, and locked after', () => {
    const desk = new Desk('1', camden).do('throw CP17.1DR reverse', 'throw CP17.3DR reverse').forget();
    desk.do('route CP17.2N-2 T2A').until({ 'CP17.2N-2': 'clear' }, 10);
    expect(desk.changes(/^CP17/).slice(-3)).toEqual([
      'CP17.1DR normal',
      'CP17.3DR normal',
      'CP17.2N-2 clear',
    ]);
    expect(desk.ask('throw CP17.1DR reverse')).toMatchObject({ name: 'route-locked' });
  });

  it('is where two trains meet if both are let onto it', () => {
    const desk = new Desk('1', camden).place('F1', 'PLANT', 'north').do('route CP17.6N LEAD');
    desk
      .until({ 'CP17.2T': 'occupied' })
      .fault('stall', 'F1')
      .place('F2', 'CAM1', 'north')
      .fault('overrun', 'F2');
    desk.until({ F2: 'derailed' }, 120);
    expect(desk.train('F2').mishap).toBe('collided with F1');
  });
});

describe('a handshake', () => {
  const pulledUp = () =>
    new Desk('1', camden)
      .do('route CP45.4N ACL')
      .until({ 'CP45.4N': 'clear' })
      .do('route HATCH.2N CONN')
      .until({ 'HATCH.2N': 'clear' });

  it('waits for the far signal to be clear, not just asked for', () => {
    const desk = new Desk('1', camden).do('route CP45.4N ACL');
    expect(desk.ask('route HATCH.2N CONN')).toEqual({ name: 'handshake', object: 'CP45.4N' });
  });

  it("drops the other desk's signal when the far one is taken away, and both run time", () => {
    const desk = pulledUp().do('cancel CP45.4N').until({ 'HATCH.2N': 'time', 'CP45.4N': 'time' }, 1);
    desk.hold({ 'CP45.3DR': 'reverse' }, 58).until({ 'CP45.3DR': 'normal' }, 10).do('route HATCH.2N DELAIR');
  });

  it('drops it when the link between them fails', () => {
    pulledUp().fault('link-down', 'HATCH').until({ 'HATCH.2N': 'stop' }, 3);
  });
});

it('lets a stored train turn back only where its move says so', () => {
  const desk = new Desk('2', camden).place('F1', 'NORTH', 'south').do('route CP70.2S SIDING');
  desk.until({ SIDING: 'occupied', 'CP70.3DR': 'normal' });
  expect(desk.ask('route CP70.2N-2 NORTH')).toEqual({ name: 'no-reversing', object: 'SIDING' });
});

it('stops a car that finds no cab code within the distance that the checks allow for', () => {
  const grove = shipped('grove');
  const desk = new Desk('2', grove).place('P1', 'BBP1', 'north').fault('overrun', 'P1');
  const { approachMph } = grove.trains.passenger;
  desk.train('P1').speedFps = (approachMph * 5280) / 3600;
  desk.until({ P1: 'tripped' }, 10).wait(30);
  const allowedFt = overrunFt(grove, grove.signals['GROVE.2N-1'], approachMph);
  expect(desk.train('P1').speedFps).toBe(0);
  expect(desk.train('P1').headFt).toBeGreaterThan(allowedFt * 0.9);
  expect(desk.train('P1').headFt).toBeLessThanOrEqual(allowedFt);
});
