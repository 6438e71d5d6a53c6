// The vehicle at a glance, driving by hand, and the devices.
import { badge, h, quantity, render, section } from '../dom.js';
import { manualControls } from './manual.js';

const TONES = { online: 'good', degraded: 'warn', connecting: 'warn', offline: 'bad', failed: 'bad' };
const STAGES = { joining: 'Joining the route', driving: 'On the route', finished: 'Finished', failed: 'Found no way' };

export function drivePanel() {
  const figures = h('dl.figures');
  const stage = h('p.between');
  const bar = h('progress', { max: 1, value: 0, 'aria-label': 'Progress on the route' });
  const restraint = h('p.hint.one-line');
  const devices = h('ul.list');
  const manual = manualControls();

  function update(vehicle) {
    const { pose, progress, missed_cycles, devices: all } = vehicle.status;
    manual.serve(vehicle);
    render(figures, {
      Speed: quantity(pose?.speed, 2, 'm/s'),
      Course: pose ? `${Math.round(450 - pose.heading * 180 / Math.PI) % 360}°` : '–',
      Uncertainty: quantity(pose?.position_sigma, 2, 'm'),
      East: quantity(pose?.x, 2, 'm'),
      North: quantity(pose?.y, 2, 'm'),
      'Missed cycles': missed_cycles,
    }, it => Object.entries(it).map(([name, value]) => h('div', h('dt', name), h('dd', value))));

    const lap = progress?.laps ? `lap ${progress.laps + 1}, ` : '';
    const distance = progress?.length ? `${lap}${Math.min(progress.along, progress.length).toFixed(0)} of ${progress.length.toFixed(0)} m` : '';
    const toGoal = vehicle.route?.tolerance && ['joining', 'driving'].includes(progress?.stage);
    render(stage, [toGoal ? 'On the way to a goal' : STAGES[progress?.stage] ?? 'No route', distance], it => it.map(text => h('span', text)));
    bar.value = progress?.stage === 'finished' ? 1 : progress?.length ? progress.along / progress.length : 0;
    render(restraint, vehicle.status.restraint, it => `Guard: ${it ?? 'free to drive'}`);

    render(devices, Object.entries(all).map(([name, it]) => [name, it.driver, it.state, it.reason]), rows =>
      rows.map(([name, driver, health, reason]) => h('li',
        h('div.between', h('span', h('strong', name), ' ', h('small', driver)), badge(health, TONES[health])),
        reason && h('p.hint', reason))));
  }

  return {
    title: 'Drive',
    content: [h('section', figures, stage, bar, restraint), section('By hand', manual.element), section('Devices', devices)],
    update,
    close: () => manual.serve(null),
  };
}
