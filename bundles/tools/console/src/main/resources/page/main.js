// Puts the page together.
import { connect } from './connection.js';
import { header } from './header.js';
import { createMap } from './map/map.js';
import { drivePanel } from './panels/drive.js';
import { eventsPanel } from './panels/events.js';
import { experimentPanel } from './panels/experiment.js';
import { linksPanel } from './panels/links.js';
import { parametersPanel } from './panels/parameters.js';
import { plotsPanel } from './panels/plots.js';
import { pluginsPanel } from './panels/plugins.js';
import { recordingsPanel } from './panels/recordings.js';
import { routePanel } from './panels/route.js';
import { tabs } from './tabs.js';

// The stop button comes first, so that it works whatever fails after it.
header();
const map = createMap(document.getElementById('map'));
tabs([
  drivePanel(),
  routePanel(map),
  pluginsPanel(),
  parametersPanel(),
  experimentPanel(),
  plotsPanel(),
  eventsPanel(),
  recordingsPanel(),
  linksPanel(),
]);
connect();
