// W1 --2E-1>--1SW--<2W-- B1 --11E>-- B2 --<12W|12E>-- B3 --2E>--1SW--<2W-1-- E1 --<21W|21E>-- FAR
// W2 --2E-2>--'                                                  '---<2W-2-- E2
import { blockLine } from '@highball/testing';
import { Desk } from '../testing/desk';

const open = () => new Desk(undefined, blockLine());
const waiting = () => open().place('P1', 'W1', 'east').fault('stall', 'P1');
const send = (desk, type, target, rest = {}) => desk.direct({ type, number: 7, target, ...rest });
const claims = (desk, id) => desk.railroad.save().controllers[id].state.claims;

describe('a permit past a signal at Stop', () => {
  const permit = (desk, signal = 'A.2E-2') => send(desk, 'permit', signal, { exit: 'B1' });

  it('needs its train there and its way lined, and then holds that way as a route would', () => {
    const desk = open();
    expect(permit(desk)).toEqual({ name: 'no-train-there', object: 'W2' });
    desk.place('P1', 'W2', 'east').fault('stall', 'P1');
    expect(permit(desk)).toEqual({ name: 'not-lined', object: 'A.1SW' });
    desk.do('throw A.1SW reverse').fault('false-occupancy', 'B1');
    expect(permit(desk)).toBeUndefined();
    desk.play({ mend: 'B1' }).fault('restart', 'A').hold({ 'A.2E-2': 'stop' }, 300);
    expect(desk.ask('throw A.1SW normal')).toMatchObject({ name: 'route-locked', by: 'A.2E-2' });
    expect(desk.ask('route B.2W-2 B3')).toMatchObject({ name: 'traffic-opposed' });
    expect(send(desk, 'protect', 'B2', { number: 8 })).toMatchObject({ name: 'route-locked' });
    desk.play({ remove: 'P1' }).wait(6);
    send(desk, 'lift', 'A.2E-2');
    desk.do('throw A.1SW normal');
  });

  it('is refused against an opposing route, and into a protected track', () => {
    expect(permit(waiting().do('route B.2W-2 B3'), 'A.2E-1')).toMatchObject({ name: 'traffic-opposed' });
    const desk = waiting();
    send(desk, 'protect', 'B2', { number: 8 });
    expect(permit(desk, 'A.2E-1')).toEqual({ name: 'protected', object: 'B2' });
  });

  it('is given in a shared mode only to a stored move', () => {
    const desk = new Desk('2').place('F1', 'YARD', 'north').fault('stall', 'F1');
    const ask = () => send(desk, 'permit', 'CP211.10N', { exit: 'RUN' });
    expect(ask()).toMatchObject({ name: 'one-class-only' });
    desk.do('route CP211.10N RUN').until({ 'CP211.10N': 'clear' });
    expect(ask()).toMatchObject({ name: 'signal-clear' });
    desk.fault('false-occupancy', 'RUN');
    expect(ask()).toBeUndefined();
  });

  it('keeps its train stored, whatever is cancelled or released', () => {
    const desk = new Desk('2').place('F1', 'YARD', 'north').fault('stall', 'F1');
    desk.do('route CP211.10N RUN').until({ 'CP211.10N': 'clear' }).fault('false-occupancy', 'RUN', 10);
    expect(send(desk, 'permit', 'CP211.10N', { exit: 'RUN' })).toBeUndefined();
    const stored = () => claims(desk, 'CP211').filter(({ purpose }) => purpose.class === 'freight');
    desk.wait(20).do('cancel CP211.10N').wait(100).do('release CP211.10N').wait(200);
    expect(stored()).toHaveLength(1);
    send(desk, 'lift', 'CP211.10N');
    desk.wait(62);
    expect(stored()).toEqual([]);
  });

  it('is not given to a second train on the stored move of the first', () => {
    const desk = new Desk('2').freightOnRun().place('F2', 'YARD', 'north').fault('stall', 'F2');
    expect(send(desk, 'permit', 'CP211.10N', { exit: 'RUN' })).toMatchObject({ name: 'one-class-only' });
  });

  it('is called off by a lift that overtakes it', () => {
    const desk = waiting();
    const name = { number: 7, target: 'A.2E-1' };
    desk.railroad.control('A', { type: 'permit', ...name, exit: 'B1' }, () => undefined);
    desk.railroad.control('A', { type: 'lift', ...name }, () => undefined);
    expect(claims(desk.wait(3), 'A')).toEqual([]);
  });
});

describe('a permit that has been granted', () => {
  const granted = (desk = waiting()) => {
    expect(send(desk, 'permit', 'A.2E-1', { exit: 'B1' })).toBeUndefined();
    expect(offered(desk)).toBe(7);
    return desk;
  };
  const offered = ({ railroad }) => railroad.live.get('A').driven.permits?.['A.2E-1'];
  const lifted = (desk) => {
    send(desk, 'lift', 'A.2E-1');
    expect(desk.railroad.indications('A').protections ?? []).toEqual([]);
    return desk;
  };

  it('serves one train only, even where no circuit beyond can show that train', () => {
    expect(offered(granted().fault('false-occupancy', 'A.1T', 1).wait(10))).toBeUndefined();

    const desk = granted(waiting().fault('false-occupancy', 'A.1T').fault('false-occupancy', 'B1'));
    desk.play({ remove: 'P1' }).wait(6).place('P2', 'W1', 'east');
    send(desk, 'permit', 'A.2E-1', { exit: 'B1' });
    expect(offered(desk)).toBeUndefined();
  });

  it('is withdrawn while a hand switch ahead is forced', () => {
    const desk = granted();
    desk.railroad.world.state.machines.SPUR.toward = 'reverse';
    expect(offered(desk.play({ mend: 'SPUR' }).wait(1))).toBeUndefined();
  });

  it('runs time when it is lifted in front of its train', () => {
    const desk = lifted(granted());
    expect(offered(desk)).toBeUndefined();
    expect(desk.wait(58).ask('throw A.1SW reverse')).toMatchObject({ name: 'time-running' });
    desk.wait(3).do('throw A.1SW reverse');
  });

  it('keeps its locks, when lifted, while its train is in the interlocking, or until a timed release', () => {
    const desk = lifted(granted().fault('false-occupancy', 'A.1T').play({ remove: 'P1' })).wait(600);
    expect(desk.ask('route B.2W-2 B3')).toMatchObject({ name: 'traffic-opposed' });
    expect(send(desk, 'protect', 'B1', { number: 8 })).toMatchObject({ name: 'route-locked' });
    desk.do('release A.2E-1').wait(121).do('route B.2W-2 B3');
  });

  it('frees itself past the failed circuit that it was given for, and meanwhile bars no permit for the next train', () => {
    const desk = lifted(granted(waiting().fault('false-occupancy', 'A.1T')));
    expect(desk.wait(100).ask('route B.2W-2 B3')).toMatchObject({ name: 'traffic-opposed' });
    lifted(granted(desk)).wait(121).do('route B.2W-2 B3');
  });
});
